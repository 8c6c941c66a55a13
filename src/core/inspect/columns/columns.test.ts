import { expect, test } from 'vitest';
import { cleanColumn } from '../../testing/run';

test.each([
  [['1.234,56', '7,5'], ['1234.56', '7.5'], 'decimal'],
  [
    ['1 234,50', '12\u00a0345,00', '1\u202f000\u202f000,1'],
    ['1234.50', '12345.00', '1000000.1'],
    'decimal',
  ],
  [['12,34,567.80', '1,00,000.00'], ['1234567.80', '100000.00'], 'decimal'],
  [['−5.50', '7.25-', '(3.10)'], ['-5.50', '-7.25', '-3.10'], 'decimal'],
  [['EUR 5,50', '7,25 EUR'], ['5.50', '7.25'], 'decimal'],
  [['1,5E-3', '2,25e+10'], ['1.5E-3', '2.25e+10'], 'float'],
  [
    ['123456789012345678901234567890', '9007199254740993'],
    ['123456789012345678901234567890', '9007199254740993'],
    'integer',
  ],
  [['3.1.2024', '31.12.2024'], ['2024-01-03', '2024-12-31'], 'date'],
  [
    ['3 mars 2024', '14 de febrero de 2023', '1 мая 2022', 'Sept 9, 2021'],
    ['2024-03-03', '2023-02-14', '2022-05-01', '2021-09-09'],
    'date',
  ],
  [['2024年3月5日', '2024년 12월 1일'], ['2024-03-05', '2024-12-01'], 'date'],
  [
    ['12/31/2024 12:05 AM', '1/2/2025 1:30:15.25 PM'],
    ['2024-12-31T00:05:00', '2025-01-02T13:30:15.25'],
    'datetime',
  ],
  [
    ['2024-03-31 02:30:00 +0200', '2024-03-31T00:30:00Z'],
    ['2024-03-31T02:30:00+02:00', '2024-03-31T00:30:00Z'],
    'datetime',
  ],
  [['TRUE', 'False'], ['true', 'false'], 'boolean'],
])('%j is converted', async (cells, expected, type) => {
  expect(await cleanColumn(cells)).toMatchObject({ cells: expected, type, warnings: [] });
});

test.each([
  [['$5.00', '€7.50']],
  [['12.5%', '7%']],
  [['007', '12']],
  [['31E4', '12E5']],
  [['yes', 'no']],
  [['1.23.4', '12,34,5']],
  [['NA', 'DE']],
])('%j stays text', async (cells) => {
  expect(await cleanColumn(cells)).toMatchObject({ cells, type: 'text' });
});

test('31.02.2024 is flagged as no date, and costs no row', async () => {
  const { cells, summary } = await cleanColumn(['30.01.2024', '31.02.2024', '15.03.2024']);
  expect(cells).toEqual(['2024-01-30', '31.02.2024', '2024-03-15']);
  expect(summary.problems).toMatchObject([
    { code: 'type', column: 'x', rejected: 0, examples: [{ line: 3, text: '31.02.2024' }] },
  ]);
});

test.each([
  [
    ['03/04/2024', '05/06/2024'],
    [
      ['2024-04-03', '2024-06-05'],
      ['2024-03-04', '2024-05-06'],
    ],
  ],
  [
    ['1.250', '3.400'],
    [
      ['1.250', '3.400'],
      ['1250', '3400'],
    ],
  ],
])('%j stays as written until the question is answered', async (cells, results) => {
  const open = await cleanColumn(cells);
  expect(open.cells).toEqual(cells);
  const answered = open.file.questions[0].answers.map(({ settings }) =>
    cleanColumn(cells, undefined, { read: settings }),
  );
  expect(await Promise.all(answered)).toMatchObject(
    results.map((result) => ({ cells: result, warnings: [] })),
  );
});

test("last month's answer yields to this month's evidence", async () => {
  expect(
    (
      await cleanColumn(['03/04/2024', '04/25/2024'], undefined, {
        read: { assumeDateOrder: 'DMY' },
      })
    ).cells[0],
  ).toBe('2024-03-04');
});
