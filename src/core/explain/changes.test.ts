import fc from 'fast-check';
import { expect, test } from 'vitest';
import { clean, lines, parseCsv } from '../testing/run';

const oneOf = fc.constantFrom;
const spellings = [
  ['1.234,50', '7,25', '12', '3,00-', '(4,00)', '0012,50', '5%', '2,4', 'n/a', '€ 5,00', '100+'],
  ['$1,200.00', '$-', '$3.10', "'-1.62", '($8.00)', '.', ' 4.50 ', 'JPY 15'],
  ['1', '2', '14-', '16a', '(1)', '600 555 010', '007', '+3', '?'],
  [
    '14.03.24',
    '31.12.2024',
    '00.00.0000',
    '14MAR2024:08:30:00',
    '2024-03-14 08:30 PST',
    '20240314',
  ],
  ['12,5 %', '-0,4%', '7%', '1.250,5%'],
  ['TRUE', 'false', 'NULL', 'yes'],
];
const column = oneOf(...spellings).chain((cells) =>
  fc
    .subarray(cells, { minLength: 1, maxLength: 4 })
    .chain((some) => fc.array(oneOf(...some), { minLength: 8, maxLength: 8 })),
);

test('no cell changes without a note that names its column', async () => {
  let changed = 0;
  await fc.assert(
    fc.asyncProperty(
      fc.array(column, { minLength: 3, maxLength: 3 }),
      oneOf(';', ','),
      async (columns, delimiter) => {
        const names = ['Amount', 'Date', 'Other'];
        const rows = columns[0].map((_, at) =>
          [at, ...columns.map((cells) => `"${cells[at]}"`)].join(delimiter),
        );
        const { text, summary } = await clean(lines(['id', ...names].join(delimiter), ...rows), {
          read: { header: 1, headerRows: 1 },
        });
        const written = parseCsv(text).slice(1);
        names.forEach((name, at) => {
          const isChanged = columns[at].some((cell, row) => written[row][at + 1] !== cell);
          changed += Number(isChanged);
          expect(summary.changes.some((change) => change.includes(`"${name}"`))).toBe(isChanged);
        });
      },
    ),
    { numRuns: 2 * fc.readConfigureGlobal().numRuns },
  );
  expect(changed).toBeGreaterThan(200);
});

test('the summary covers every file, and says a shared change once', async () => {
  const { summary } = await clean({
    'a.csv': lines('id,sum', '1,2.50'),
    'b.csv': lines('id;sum', '2;1.200,50'),
    'c.csv': lines('id;sum', '3;7,25'),
  });
  expect(summary.changes).toEqual([
    'Semicolons become commas',
    'Numbers such as 1.200,50 become 1200.50 in "sum"',
  ]);
  expect(summary.attention).toBe('');
});

test('the summary leads with what needs the user', async () => {
  const rows = Array.from({ length: 9 }, (_, id) => `${id},${id}.50,03/04/2024`);
  const { summary } = await clean(
    lines('id,sum,day', ...rows, '9,a lot,03/04/2024', '10,some,03/04/2024'),
  );
  expect(summary.attention).toBe('1 question is open and 2 cells have problems.');
});
