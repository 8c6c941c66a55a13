import { fromUtf8 } from '../../../base/bytes';
import { LIMITS } from '../../../base/limits';
import { formatCount } from '../../../base/phrases';
import type { Bytes } from '../../../base/ports';
import { Refusal } from '../../../base/refusal';
import { withoutMarks } from '../../../values/typed-cell';
import { chunksOf, Spool } from '../../content';
import { assertDenseEnough, csvLine, inChunks, type SparseCells } from '../csv-text';
import type { Converted, InputFormat, Opening, SourceChoices } from '../format';
import { JsonCursor } from './cursor';
import { cellOf, type Fields, fieldsOf } from './record';
import { MOST_DEPTH, topItems, wrappedItems } from './walk';
import { chooseList, listsOfObjects, surveyWrapper, type Wrapper } from './wrapper';

const LINES_NAME = /\.(?:jsonl|ndjson)(?:\.gz)?$/i;
const JSON_NAME = /\.(?:json|jsonl|ndjson)(?:\.gz)?$/i;
const NAMES_AS_DATA = 'The names in these objects look like data: move them into values.';

function isJson(head: Uint8Array, name: string): boolean {
  const start = fromUtf8(head.subarray(0, 2048).filter((byte) => byte > 0 && byte < 0x80));
  return (JSON_NAME.test(name) ? /^\s*[[{]/ : /^\s*(?:\[\s*)?\{\s*"[^"\n]*"\s*:/).test(start);
}

async function* recordsOf(
  chunks: AsyncIterable<Bytes>,
  list: string | undefined,
  flatten: boolean,
): AsyncGenerator<Fields> {
  const cursor = new JsonCursor(chunks);
  if (list === undefined) {
    for await (const item of topItems(cursor)) yield fieldsOf(item, flatten);
    return;
  }
  await cursor.skip('{');
  for await (const found of wrappedItems(cursor))
    if (found.kind === 'item' && found.path === list) yield fieldsOf(found, flatten);
}

function tooManyNames(): Refusal {
  return new Refusal(
    'limit',
    `The JSON has more names than the limit of ${formatCount(LIMITS.columns)} columns, or of ${formatCount(LIMITS.recordBytes)} characters in all. ${NAMES_AS_DATA}`,
  );
}

/** The header needs every name, and the last record may bring a new one. */
async function surveyRecords(
  records: AsyncIterable<Fields>,
): Promise<{ hasValue: Map<string, boolean>; holdsObject: boolean }> {
  const hasValue = new Map<string, boolean>();
  let [rows, values, characters, holdsObject] = [0, 0, 0, false];
  for await (const fields of records) {
    rows++;
    values += fields.size;
    for (const [name, value] of fields) {
      holdsObject ||= value.startsWith('{');
      const known = hasValue.get(name);
      if (known) continue;
      if (known === undefined) characters += name.length;
      if (hasValue.size > LIMITS.columns || characters > LIMITS.recordBytes) throw tooManyNames();
      // A copy, as a slice would keep its whole chunk in memory.
      hasValue.set(known === undefined ? structuredClone(name) : name, value !== 'null');
    }
  }
  if (hasValue.size > LIMITS.columns) throw tooManyNames();
  assertDenseEnough({ rows, columns: hasValue.size, values }, NAMES_AS_DATA);
  return { hasValue, holdsObject };
}

/** `a` is no column beside `a.b` if it only ever stands for a missing object. */
function withoutEmptyParents(hasValue: ReadonlyMap<string, boolean>): string[] {
  const parents = new Set<string>();
  for (const name of hasValue.keys()) {
    const parts = name.split('.', MOST_DEPTH + 1);
    for (let depth = 1; depth < parts.length; depth++) parents.add(parts.slice(0, depth).join('.'));
  }
  return [...hasValue.keys()].filter((name) => hasValue.get(name) === true || !parents.has(name));
}

async function* linesOf(
  records: AsyncIterable<Fields>,
  header: string[],
): AsyncGenerator<string[]> {
  if (header.length === 0) return;
  const columns = new Map(header.map((name, column) => [name, column]));
  yield [csvLine([...header.map(withoutMarks).entries()], header.length)];
  for await (const fields of records) {
    const cells: SparseCells = [];
    for (const [name, value] of fields) {
      const column = columns.get(name);
      if (column !== undefined) cells.push([column, cellOf(value)]);
    }
    cells.sort(([a], [b]) => a - b);
    yield [csvLine(cells, header.length)];
  }
}

async function convert(
  { content, scratch, keep }: Opening,
  wrapper: Wrapper | undefined,
  { records: wanted, flatten = false }: SourceChoices,
): Promise<Converted> {
  const list = wrapper && chooseList(wrapper, wanted);
  const records = (chunks: AsyncIterable<Bytes>) => recordsOf(chunks, list, flatten);
  const { hasValue, holdsObject } = await surveyRecords(records(chunksOf(content)));
  const header = flatten ? withoutEmptyParents(hasValue) : [...hasValue.keys()];
  const text = new Spool(content, (chunks) => inChunks(linesOf(records(chunks), header)), scratch);
  return {
    text: keep(text),
    json: {
      list,
      lists: wrapper ? listsOfObjects(wrapper) : [],
      unread: wrapper && list !== undefined ? wrapper.paths.filter((path) => path !== list) : [],
      isNested: holdsObject || (flatten && header.some((name) => name.includes('.'))),
    },
  };
}

export const json: InputFormat = {
  id: 'json',
  label: 'JSON',

  async open(head, opening) {
    const { name, content } = opening;
    if (!isJson(head, name)) return undefined;
    // A file of JSON Lines that has one line this month still holds a record, and no wrapper.
    const wrapper = LINES_NAME.test(name)
      ? undefined
      : await surveyWrapper(new JsonCursor(chunksOf(content)));
    return { convert: (choices) => convert(opening, wrapper, choices) };
  },
};
