import { capitalized, listOf, plural, quoted } from '../base/phrases';
import { type ColumnType, isDateType, isNumberType } from '../base/table';
import { DATE_KINDS, NUMBER_KINDS } from '../inspect/columns/detect';
import type { Plan } from '../plan/plan';
import { type FileReasoning, type Reasoning, usedColumns } from '../plan/reasoning';
import { encodingLabel } from '../read/encodings';
import { parserFor } from '../steps/convert/parse';
import { Kind, Trait } from '../values/kind';
import { formatOf } from '../write';
import { OUTPUT_ENCODINGS, outputDelimiter } from '../write/options';
import { spellerFor } from '../write/spell';
import { COMMON_DELIMITERS, delimiterName } from './terms';

/** What cleaning does to a file, in plain words. */

type UsedColumn = ReturnType<typeof usedColumns>[number];

function delimiterWords(delimiter: string): string {
  const name = delimiterName(delimiter);
  return COMMON_DELIMITERS.includes(delimiter) ? `${name.toLowerCase()}s` : `${name} delimiters`;
}

function textChanges({ inspection }: FileReasoning, { output }: Plan): string[] {
  const { format, isGzip, sheet } = inspection.unpacked;
  const { encoding, dialect } = inspection.reading;
  const target = formatOf(output);
  const changes = isGzip ? ['The file is unpacked'] : [];
  if (format)
    return [
      ...changes,
      `${sheet === undefined ? format.label : `Sheet ${quoted(sheet)}`} becomes ${target.label}`,
    ];
  const isCsv = (output.format ?? 'csv') === 'csv';
  const targetEncoding = OUTPUT_ENCODINGS.find(
    ({ id }) => id === ((isCsv && output.encoding) || 'utf-8'),
  );
  const short = (label = ''): string => label.replace(/ \(.*/, '');
  if (encoding !== targetEncoding?.id)
    changes.push(`${short(encodingLabel(encoding))} becomes ${short(targetEncoding?.label)}`);
  if (!isCsv) return [...changes, `CSV becomes ${target.label}`];
  if (dialect.delimiter !== null && dialect.delimiter !== outputDelimiter(output)) {
    changes.push(
      `${capitalized(delimiterWords(dialect.delimiter))} become ${delimiterWords(outputDelimiter(output))}`,
    );
  }
  const hasNeedlessQuotes = inspection.firstLines.some(({ text }) =>
    /(?:^|[,;\t|])"[^",\r\n]*"(?:[,;\t|]|$)/.test(text),
  );
  if (dialect.wrapped) changes.push('Quotes around whole lines are removed');
  else if (hasNeedlessQuotes && (output.quotes ?? 'needed') === 'needed')
    changes.push('Needless quotes are removed');
  return changes;
}

/** The first cell of these kinds that cleaning spells otherwise. */
function respelling(
  columns: UsedColumn[],
  isOfType: (type: ColumnType) => boolean,
  kinds: number[],
  plan: Plan,
): string | undefined {
  const isCsv = (plan.output.format ?? 'csv') === 'csv';
  for (const { type, feed, settings, evidence } of columns) {
    // A time in UTC is another time, not another spelling.
    if (!isOfType(type) || settings.toUtcFrom !== undefined) continue;
    const parse = parserFor(type, feed, settings);
    const spell = isCsv ? spellerFor(type, plan.output) : undefined;
    for (const example of kinds.flatMap((kind) => evidence.example(kind) ?? [])) {
      const value = parse(example);
      const written = typeof value === 'string' ? (spell?.(value) ?? value) : example;
      if (written !== example) return `such as ${example} become ${written}`;
    }
  }
  return undefined;
}

function valueChanges(columns: UsedColumn[], plan: Plan): string[] {
  const names = (some: UsedColumn[]): string =>
    listOf(
      some.map(({ name }) => quoted(name)),
      3,
    );
  const respellings = [
    ['Numbers', respelling(columns, isNumberType, NUMBER_KINDS, plan)],
    ['Dates', respelling(columns, isDateType, DATE_KINDS, plan)],
    ['Words', respelling(columns, (type) => type === 'boolean', [Kind.boolean], plan)],
  ];
  const changes = respellings.flatMap(([noun = '', change]) => (change ? `${noun} ${change}` : []));
  for (const { name, type, evidence } of columns) {
    const { currencies } = evidence;
    if (isNumberType(type) && currencies.length > 0)
      changes.push(`The ${listOf(currencies)} is dropped from ${quoted(name)}`);
  }
  const zoned = columns.filter(({ settings }) => settings.toUtcFrom !== undefined);
  if (zoned.length > 0) changes.push(`Times become UTC in ${names(zoned)}`);
  const nulled = columns.filter(
    ({ type, evidence }) => type !== 'text' && evidence.count(Kind.nullWord) > 0,
  );
  const nulls = nulled.reduce((sum, { evidence }) => sum + evidence.count(Kind.nullWord), 0);
  const nullWord = nulled[0]?.evidence.example(Kind.nullWord) ?? '';
  if (nulls > 0)
    changes.push(
      `${plural(nulls, 'cell')} such as ${quoted(nullWord)} ${nulls > 1 ? 'become' : 'becomes'} empty in ${names(nulled)}`,
    );
  const trimmed = columns.filter(({ evidence }) => evidence.has(Trait.trimmed));
  if (trimmed.length > 0) changes.push(`Padding is removed in ${names(trimmed)}`);
  return changes;
}

/** `isSound` is false while the recipe has faults, which would make the examples throw. */
export function changesOf(reasoning: Reasoning, file: number, isSound: boolean): string[] {
  const own = reasoning.files[file];
  if (!own) return [];
  const { layout } = own.inspection.reading;
  return [
    ...textChanges(own, reasoning.plan),
    ...(layout.headerLines.length > 1
      ? [`${layout.headerLines.length} header lines become one`]
      : []),
    ...(own.header.names.length < layout.width || layout.trailingDelimiter
      ? ['The delimiter that ends each line is removed']
      : []),
    ...(own.read.mendGarbled ? ['Garbled text is mended'] : []),
    ...(isSound ? valueChanges(usedColumns(reasoning, file), reasoning.plan) : []),
  ];
}
