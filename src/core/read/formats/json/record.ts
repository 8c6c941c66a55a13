import { quoted } from '../../../base/phrases';
import { Refusal } from '../../../base/refusal';
import { Decimal } from '../../../values/decimal';
import { numberCell, withoutMarks } from '../../../values/typed-cell';
import { jsonFault, ValueScanner } from './cursor';
import { type Item, MOST_DEPTH, parsed } from './walk';

/** Each value as it is written in the JSON, by the name of its column. */
export type Fields = Map<string, string>;

function stringOf(written: string): string {
  return written.includes('\\') ? (JSON.parse(written) as string) : written.slice(1, -1);
}

/** `text` is a valid object. */
function ownFields(text: string, line: number): Fields {
  const fields: Fields = new Map();
  const scanner = new ValueScanner();
  for (let at = text.indexOf('"'); at >= 0;) {
    const nameEnd = scanner.end(text, at);
    const start = text.indexOf(':', nameEnd) + 1;
    const end = scanner.end(text, start);
    const name = stringOf(text.slice(at, nameEnd));
    if (fields.has(name)) throw jsonFault(line, `has the name ${quoted(name)} twice in one object`);
    fields.set(name, text.slice(start, end).trim());
    at = text.indexOf('"', end);
  }
  return fields;
}

function flattened(record: Fields, line: number): Fields {
  const flat: Fields = new Map();
  function add(fields: Fields, prefix: string, depth: number): void {
    for (const [name, value] of fields) {
      const path = prefix + name;
      const inner = value.startsWith('{') && depth < MOST_DEPTH && ownFields(value, line);
      if (inner && inner.size > 0) add(inner, `${path}.`, depth + 1);
      else if (!flat.has(path)) flat.set(path, inner ? 'null' : value);
      else {
        throw new Refusal(
          'input',
          `Flattening the JSON on line ${line} gives two values for the column ${quoted(path)}. Read it without flattening, or rename one of them.`,
        );
      }
    }
  }
  add(record, '', 0);
  return flat;
}

export function fieldsOf(item: Item, flatten: boolean): Fields {
  const { text, line } = item;
  if (!text.startsWith('{')) throw jsonFault(line, 'has a value that is not an object');
  parsed(item);
  const fields = ownFields(text, line);
  return flatten ? flattened(fields, line) : fields;
}

/** An array or an object stays JSON text. */
export function cellOf(written: string): string {
  if (written === 'null') return '';
  if (written.startsWith('"')) return withoutMarks(stringOf(written));
  return Decimal.isValid(written) ? numberCell(written) : withoutMarks(written);
}
