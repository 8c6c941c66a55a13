import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { clean, cleanedText, lines } from '../../testing/run';
import { workbookOf } from '../../testing/archives';

const TABLE = lines(
  'id,name,price,day,ok,zip',
  '1,"Zoë, ""Z""",19.99,2024-12-31T00:00:00,true,01067',
  '2,Rope,0.3,2024-02-29T08:30:00,false,10115',
);

test.each(['xlsx', 'json', 'jsonl'])(
  '%s reads back as the table that it was written from',
  async (format) => {
    const { bytes } = await clean(TABLE, { output: { format } });
    expect(await cleanedText({ [`in.${format}`]: bytes })).toBe(TABLE);
  },
);

test('a large sheet, and times of day', async () => {
  const input = lines(
    'id,at',
    ...Array.from({ length: 20_000 }, (_, id) => `${id},10:${String(id % 60).padStart(2, '0')}:00`),
  );
  const { bytes } = await clean(input, {
    columns: [{ name: 'id' }, { name: 'at', type: 'time' }],
    output: { format: 'xlsx' },
  });
  expect((await cleanedText({ 'in.xlsx': bytes })).split('\n')).toEqual(input.split('\n'));
});

const FIXTURES = new URL('fixtures/', import.meta.url);
const fixture = (name) => readFileSync(new URL(name, FIXTURES));

test.each(readdirSync(FIXTURES).filter((name) => !/\.(?:csv|md)$/.test(name)))(
  '%s gives its expected table',
  async (name) => {
    const expected = fixture(name.replace(/\..*/, '.expected.csv')).toString();
    expect(await cleanedText({ [name]: fixture(name) })).toBe(expected);
  },
);

test.each([
  [
    'in.xlsx',
    workbookOf({
      S: [
        ['kg', 'price'],
        [1.234, '1,50'],
        [12.345, '13,20'],
      ],
    }),
  ],
  ['in.jsonl', '{"kg": 1.234, "price": "1,50"}\n{"kg": 12.345, "price": "13,20"}\n'],
])('no culture applies to the numbers of %s', async (name, content) => {
  for (const read of [{}, { culture: 'de-DE' }]) {
    expect(await cleanedText({ [name]: content }, { read })).toBe(
      lines('kg,price', '1.234,1.50', '12.345,13.20'),
    );
  }
});

test('from JSON to JSON, a string stays a string and a number a number', async () => {
  const input = { 'in.json': '[{"zip": "12345", "p": 1e-7}, {"zip": "67890", "p": 2.50}]' };
  expect(await cleanedText(input, { output: { format: 'jsonl' } })).toBe(
    lines('{"zip":"12345","p":1e-7}', '{"zip":"67890","p":2.50}'),
  );
});

test('a formula without a stored value is a problem, with its line', async () => {
  const rows = [
    ['qty', 'total'],
    [2, '<c><f>A2*3</f><v>6</v></c>'],
    [4, '<c><f>A3*3</f></c>'],
  ];
  const { text, summary } = await clean({ 'in.xlsx': workbookOf({ S: rows }) });
  expect(text).toBe(lines('qty,total', '2,6', '4,'));
  expect(summary.problems).toMatchObject([{ count: 1, examples: [{ line: 3 }] }]);
});
