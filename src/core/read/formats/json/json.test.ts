import fc from 'fast-check';
import { expect, test } from 'vitest';
import { KiB } from '../../../base/limits';
import { memorySource } from '../../../base/memory';
import { clean, cleanedText, lines, refusalOf } from '../../../testing/run';
import { cellsOf } from '../../../testing/sources';
import { InputFile } from '../../input-file';
import { JsonCursor } from './cursor';
import { wrappedItems } from './walk';

const cleanJson = (json, read = {}) => clean({ 'in.json': json }, { read });

test('JSON keeps digits, gathers names from every object, and keeps nested values as text', async () => {
  const json = '[{"a": 1.50, "__proto__": null},\n {"b": {"c": [1]}, "a": 12345678901234567890.0}]';
  expect((await cleanJson(json)).text).toBe(
    lines('a,__proto__,b', '1.50,,', '12345678901234567890.0,,"{""c"": [1]}"'),
  );
});

test('only a number is marked as one', async () => {
  expect(
    await cellsOf('in.json', '[{"a": -1e-7, "b": "12", "c": "\\ufdd012", "d": true}]'),
  ).toEqual([
    ['a', 'b', 'c', 'd'],
    [-1e-7, '12', '12', 'true'],
  ]);
});

test.each([
  ['[{"a": 1},\n{"a": }]', 'line 2 has an object that is not valid'],
  ['{"data": [{"a": 1},\n\n7]}', 'line 3 has a value that is not an object'],
  ['{"data": [{"a": 1}],\n"next": nul}', 'line 2 has a value that is not valid'],
  ['{"data": [{"a": 1},\n{"a"', 'line 2 is cut short'],
  ['{"data": [{"a": 1}]', 'line 1 is cut short'],
  ['{"data": [{"a": 1}}', 'line 1 is not valid'],
  ['{"a": 1}\n{"a": 1, "a": 2}', 'line 2 has the name "a" twice'],
])('%j is refused with its line', async (json, cause) => {
  expect((await refusalOf({ 'in.json': json })).message).toContain(cause);
});

test.each([
  ['{"@odata.context": "x", "value": [{"id": 1}, {"id": 2}], "tags": ["a"]}', 'value'],
  [
    '{"meta": {"errors": []},\n "result": {"page": {"items": [{"id": 1}, {"id": 2}]}}}',
    'result.page.items',
  ],
])('the records are taken out of %j', async (json, list) => {
  const { text, file, warnings, summary } = await cleanJson(json);
  expect([text, file.json.list, warnings]).toEqual([lines('id', '1', '2'), list, []]);
  expect(summary.notices[0].message).toContain(`taken from "${list}", without`);
});

test('of several lists the longest is read, with a warning, until one is chosen', async () => {
  const json = '{"links": [{"rel": "self"}], "rows": [{"id": 1}, {"id": 2}], "none": []}';
  expect(await cleanJson(json)).toMatchObject({
    text: lines('id', '1', '2'),
    warnings: [expect.stringContaining('also has records in "links"')],
  });
  expect(await cleanJson(json, { records: 'links' })).toMatchObject({
    text: lines('rel', 'self'),
    warnings: [],
  });
  expect((await cleanJson(json, { records: 'none' })).text).toBe('');
  expect((await cleanJson(json, { records: '.' })).file.names).toEqual(['links', 'rows', 'none']);
  expect((await refusalOf({ 'in.json': json }, { read: { records: 'x' } })).message).toContain(
    '"links", "rows" or "."',
  );
});

test.each([
  ['in.json', '{"id": 1, "items": [{"n": 1}]}\n{"id": 2, "items": []}'],
  ['in.jsonl', '{"id": 1, "items": [{"n": 1}]}'],
  ['in.json', '{"id": 1, "items": ["a", "b"]}'],
])('%s with %j holds records, and no wrapper', async (name, json) => {
  expect((await cellsOf(name, json))[0]).toEqual(['id', 'items']);
});

test('a wrapper may be larger than a record', async () => {
  const record = JSON.stringify({ text: 'x'.repeat(1_000_000) });
  const rows = await cellsOf('in.json', `{"data": [${Array(17).fill(record)}], "count": 17}`);
  expect(rows).toHaveLength(18);
});

test('the items of a wrapped list do not depend on where chunks are cut', async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.jsonValue()),
      fc.integer({ min: 1, max: 9 }),
      async (items, size) => {
        const bytes = Buffer.from(JSON.stringify({ 'a"': { list: items }, z: 1 }, null, size % 2));
        async function* chunks() {
          for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
        }
        const cursor = new JsonCursor(chunks());
        await cursor.skip('{');
        const found = [];
        for await (const { kind, text } of wrappedItems(cursor))
          if (kind === 'item') found.push(JSON.parse(text));
        expect(JSON.stringify(found)).toBe(JSON.stringify(items));
      },
    ),
  );
});

test.each([
  [
    '[{"id": 1, "to": {"city": "Ulm", "geo": {"lat": 48.40}}, "tags": ["a"]}, {"id": 2, "to": null}]',
    lines('id,to.city,to.geo.lat,tags', '1,Ulm,48.40,"[""a""]"', '2,,,'),
  ],
  [
    '{"rows": [{"by": "hand"}, {"by": {"tool": "saw"}}, {"by": {}, "n": 1}]}',
    lines('by,by.tool,n', 'hand,,', ',saw,', ',,1'),
  ],
])('%s is flattened on request', async (json, expected) => {
  expect((await cleanJson(json)).file.json.isNested).toBe(true);
  expect(await cleanedText({ 'in.json': json }, { read: { flatten: true } })).toBe(expected);
});

test('flattening never puts two values in one cell', async () => {
  const input = { 'in.json': '[{"a.b": 1, "a": {"b": 2}}]' };
  expect((await refusalOf(input, { read: { flatten: true } })).message).toContain('column "a.b"');
});

const keyed = (count) => Array.from({ length: count }, (_, at) => `{"k${at}":1}\n`).join('');

test('4,000 different names are converted a small chunk at a time', async () => {
  const sizes = [];
  const append = async (bytes) => void sizes.push(bytes.length);
  const scratch = { create: async () => ({ append, read: async () => new Uint8Array(0) }) };
  const file = new InputFile(memorySource('in.jsonl', Buffer.from(keyed(4000))), scratch);
  await (await file.unpacked({})).text.read(0, Infinity);
  expect(sizes.reduce((sum, size) => sum + size)).toBeGreaterThan(4000 ** 2);
  expect(Math.max(...sizes)).toBeLessThan(300 * KiB);
});

test('names that would make a vast empty table, or too many columns, are refused', async () => {
  expect((await refusalOf({ 'in.jsonl': keyed(12_000) })).message).toContain('20,000,000 cells');
  expect((await refusalOf({ 'in.jsonl': keyed(16_385) })).message).toContain('16,384 columns');
});
