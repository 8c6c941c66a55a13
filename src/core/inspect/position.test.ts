import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { clean, lines } from '../testing/run';

/** What becomes of a line must not depend on where in the file it stands. */

const range = (length, make) => Array.from({ length }, (_, at) => make(at));
const joinLines = (rows) => `${rows.join('\n')}\n`;

describe.each([
  ['that leaves out a cell', (sum) => `Total,,${sum}`],
  ['that only its sum proves', (sum) => `Total,all,${sum}`],
])('400 joined exports, each with a total %s', (_, total) => {
  const input = joinLines(
    range(400, (part) => [
      'item,shelf,count',
      ...range(40, (at) => `article number ${at},row ${part},${part + at}`),
      total(40 * part + 780),
    ]).flat(),
  );
  test.each([true, false])('lose every total and no record (lane: %s)', async (usesLane) => {
    const { text, ledger, warnings } = await clean(input, {}, { usesLane });
    expect(ledger).toMatchObject({ written: 16_000, setAside: 400 + 399 });
    expect([text.includes('Total'), warnings]).toEqual([false, []]);
  });
});

test('a total is proven by its sum in a file far longer than the sample', async () => {
  const rows = range(30_000, (at) => `article ${at},2`);
  const [sum, other] = await Promise.all(
    [60_000, 7].map((total) => clean(joinLines(['item,count', ...rows, `Total,${total}`]))),
  );
  expect([sum.ledger.setAside, sum.warnings]).toEqual([1, []]);
  expect([other.ledger.setAside, other.file.questions.map(({ subject }) => subject)]).toEqual([
    0,
    ['total'],
  ]);
});

test('a filter before --head waits for its column to show a type', async () => {
  const rows = range(31_000, (id) => `${id},some longer text,${id < 30_000 ? '' : id % 50}`);
  const steps = [
    { kind: 'filter', expression: 'discount > 48' },
    { kind: 'head', rows: 2 },
  ];
  const { text } = await clean(joinLines(['id,note,discount', ...rows]), { steps });
  expect(text).toBe(
    lines('id,note,discount', '30049,some longer text,49', '30099,some longer text,49'),
  );
});

test.each([
  ['blank lines', '\n'],
  ['lines of delimiters', ';;\r\n'],
  ['comments', '# none\n'],
])(
  'a table is found after 300 kB of %s, and its footer before many blank lines',
  async (_, line) => {
    const table = lines('id;name;sum', '1;a;1,5', '2;b;2,5', 'Total;;4,0');
    const count = Math.ceil(300_000 / line.length);
    const { text, ledger } = await clean(line.repeat(count) + table + '\n'.repeat(5000));
    expect(text).toBe(lines('id,name,sum', '1,a,1.5', '2,b,2.5'));
    expect(ledger).toMatchObject({ read: count + 5003, written: 2 });
  },
);

const large = range(20_000, (id) => `${id},item number ${id},${id % 7}`);

test('a line of UTF-16 far past the sample is read, and one of UTF-8 after UTF-16', async () => {
  const table = joinLines(['id,name,n', ...large]).replaceAll('\n', '\r\n');
  const last = '9,Zoë,1\r\n';
  for (const parts of [
    [Buffer.from(table), Buffer.from(last, 'utf16le')],
    [Buffer.from(`\ufeff${table}`, 'utf16le'), Buffer.from(last)],
  ]) {
    const { text, ledger, summary } = await clean(Buffer.concat(parts));
    expect([text.slice(-9), ledger.written, summary.problems]).toEqual(['\n9,Zoë,1\n', 20_001, []]);
  }
});

test('#Fields that change far past the sample start another table', async () => {
  const log = [
    '#Fields: id word n',
    ...large.map((row) => row.replace(/,item number /, ' w').replace(',', ' ')),
    '#Fields: id host n',
    '1 a 2',
  ];
  const { ledger, file } = await clean(joinLines(log));
  expect(ledger.written).toBe(20_000);
  expect((await clean(joinLines(log), { read: file.questions[0].answers[1].settings })).text).toBe(
    lines('id,host,n', '1,a,2'),
  );
});

test('moving an ordinary record to the top or the end does not change its fate', async () => {
  const record = fc.tuple(
    fc.constantFrom(
      'North',
      'Total Care',
      'Sum & Sons',
      'Source: own',
      '#7',
      'Note',
      'n/a',
      'A long name of a firm with many words',
    ),
    fc.constantFrom('12', '0', '', '$-', '< 10', '100+', 'n/a', '-', '?', 'pending'),
    fc.constantFrom('2024-03-01', '', '00.00.0000'),
  );
  await fc.assert(
    fc.asyncProperty(record, fc.integer({ min: 6, max: 12 }), async (odd, size) => {
      const usual = range(size, (at) => `Firm ${'ABCDEFGHIJKL'[at]},${10 + at},2024-01-${10 + at}`);
      const outcomes = [];
      for (const place of [3, 0, size]) {
        const { text, ledger } = await clean(
          lines('name,amount,day', ...usual.toSpliced(place, 0, odd.join())),
        );
        outcomes.push({ ledger, rows: text.split('\n').sort() });
      }
      expect(outcomes[0].ledger.written).toBe(size + 1);
      expect(outcomes.slice(1)).toEqual([outcomes[0], outcomes[0]]);
    }),
  );
});
