import { unzipSync } from 'fflate';
import { SaxesParser } from 'saxes';
import { expect, test } from 'vitest';
import { cellsOf } from '../testing/sources';
import { clean, lines, refusalOf } from '../testing/run';
import { SHEET_PART } from './xlsx-parts';

const INPUT = lines(
  'id,__proto__,1 <a&b>,price,big,ok,day,stamp,zip',
  '1,=1+1,"x\x01 max_x0041_ ""q""\r\n😀 <b>",1.50,12345678901234567890,TRUE,31.12.2024,2024-03-31T14:05:09,01067',
  '3000000000,plain,,-0.10,1,false,01.03.1900,2024-03-31T14:05:09.5+02:00,10115',
);
const TEXT = 'x\x01 max_x0041_ "q"\r\n😀 <b>';
const written = (format, input = INPUT, more = {}) => clean(input, { output: { format, ...more } });

/** Every element in document order, as saxes reads it. It throws on XML that is not well-formed. */
function elementsOf(xml) {
  const unescaped = (text) =>
    text.replace(/_x([\dA-F]{4})_/g, (_, unit) => String.fromCharCode(parseInt(unit, 16)));
  const parser = new SaxesParser();
  const all = [];
  const open = [];
  parser.on('opentag', ({ name, attributes }) => {
    open.push({
      tag: unescaped(name),
      name: attributes.N && unescaped(attributes.N),
      attributes,
      text: '',
    });
    all.push(open.at(-1));
  });
  parser.on('text', (text) => open.length > 0 && (open.at(-1).text += unescaped(text)));
  parser.on('closetag', () => open.pop());
  parser.write(xml).close();
  return all;
}

test('JSON keeps digits, booleans, nulls and any name', async () => {
  const { text } = await written('json');
  expect(text).toContain('"price":1.50,"big":12345678901234567890,"ok":true,"day":"2024-12-31"');
  const [first, second] = JSON.parse(text).map((object) => new Map(Object.entries(object)));
  expect([
    first.get('__proto__'),
    first.get('1 <a&b>'),
    first.get('zip'),
    second.get('1 <a&b>'),
  ]).toEqual(['=1+1', TEXT, '01067', null]);
  expect(
    (await written('jsonl')).text
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line)),
  ).toEqual(JSON.parse(text));
  expect(JSON.parse((await written('json', 'a,b\n')).text)).toEqual([]);
});

test('XML is well-formed for any name and character', async () => {
  const elements = elementsOf((await written('xml')).text);
  expect(elements.slice(0, 6).map(({ tag }) => tag)).toEqual([
    'rows',
    'row',
    'id',
    '__proto__',
    '1 <a&b>',
    'price',
  ]);
  expect(elements[4].text).toBe(TEXT);
});

test('CLIXML has typed properties and a type name', async () => {
  const elements = elementsOf((await written('clixml', INPUT, { typeName: 'Shop.Order' })).text);
  const properties = elements.filter(({ name }) => name !== undefined);
  expect(properties.map(({ tag }) => tag).join(' ')).toBe(
    'I32 S S D D B DT DT S I64 S Nil D I32 B DT DT S',
  );
  expect([properties[2].name, properties[2].text, properties[6].text]).toEqual([
    '1 <a&b>',
    TEXT,
    '2024-12-31T00:00:00',
  ]);
  expect(elements.filter(({ tag }) => tag === 'T').map(({ text }) => text)[0]).toBe('Shop.Order');
  expect(
    elements.filter(({ tag }) => tag === 'Obj').map(({ attributes }) => attributes.RefId),
  ).toEqual(['0', '1']);
});

test.each(['a,A', 'a,PSObject'])('CLIXML refuses the names %s', async (header) => {
  expect(
    (await refusalOf(lines(header, '1,2'), { output: { format: 'clixml' } })).message,
  ).toContain('Rename');
});

test('xlsx has typed cells, keeps codes and long numbers as text, and has no formula', async () => {
  const { bytes } = await written('xlsx');
  const data = await cellsOf('out.xlsx', bytes);
  expect(data[1].toSpliced(2, 1).toSpliced(6, 1)).toEqual([
    1,
    '=1+1',
    1.5,
    '12345678901234567890',
    'true',
    '2024-12-31',
    '01067',
  ]);
  expect(data[1][7]).toBe('2024-03-31T14:05:09');
  // Day 45,657 is 31 December 2024 in Excel.
  expect(Buffer.from(unzipSync(bytes)[SHEET_PART]).toString()).toContain('<v>45657</v>');
  expect(data[2][7]).toBe('2024-03-31T14:05:09.5+02:00');
  const parts = Object.values(unzipSync(bytes)).flatMap((part) =>
    elementsOf(Buffer.from(part).toString()),
  );
  expect(parts.filter(({ tag }) => tag === 'f')).toEqual([]);
  expect(parts.map(({ text }) => text)).toContain(TEXT);
});

test('xlsx is the same at any block size', async () => {
  const input = lines(
    'id,name',
    ...Array.from({ length: 9000 }, (_, id) => `${id},item ${id * 7}`),
  );
  const [a, b] = await Promise.all(
    [700, 90_000].map((blockBytes) => clean(input, { output: { format: 'xlsx' } }, { blockBytes })),
  );
  expect(a.bytes.equals(b.bytes)).toBe(true);
});

test("Excel's limits get a clear message", async () => {
  const output = { format: 'xlsx' };
  expect((await refusalOf(lines('id,x', `1,${'x'.repeat(32_768)}`), { output })).message).toMatch(
    /line 2 .*32,767/,
  );
  expect((await refusalOf(`x\n${'1\n'.repeat(1_048_576)}`, { output })).message).toMatch(
    /1,048,576 rows, and line 1,048,577/,
  );
});
