import { expect, test } from 'vitest';
import { clean, cleanColumn, lines, parseCsv, refusalOf } from '../../testing/run';

/** What a step makes of each cell of a text column, with `|` between its columns and `!` on a flagged row. */
async function results(step, cells) {
  const { text, summary } = await cleanColumn(cells, { type: 'text' }, { steps: [step] });
  const flagged = summary.problems.flatMap(({ examples }) => examples.map(({ line }) => line - 2));
  return parseCsv(text)
    .slice(1)
    .map((row, at) => row.slice(1).join('|') + (flagged.includes(at) ? '!' : ''));
}

const column = 'x';
const into = ['a', 'b'];

test.for([
  [
    { kind: 'split', column, at: ' ', last: true, into },
    { 'Mary Ann Lee': 'Mary Ann|Lee', Cher: 'Cher|' },
  ],
  [
    { kind: 'split', column, at: '\\s*[/-]\\s*', pattern: true, into },
    { 'a / b - c': 'a|b - c', 'ä-b': 'ä|b' },
  ],
  [
    { kind: 'split', column, at: '(\\D+)(\\d+)', pattern: true, into },
    { AB12: 'AB|12', '12': '12|!' },
  ],
  [
    { kind: 'splitName', column, into },
    {
      'Mary Ann Lee': 'Mary Ann|Lee',
      'Garcia, Maria': 'Maria|Garcia',
      'de la Cruz,Ana Sol': 'Ana Sol|de la Cruz',
      'Ludwig van der Berg': 'Ludwig|van der Berg',
      'Di Wu': 'Di|Wu',
      'Martin King Jr.': 'Martin|King Jr.',
      'Martin King, Jr.': 'Martin|King Jr.',
      'King, Martin, III': 'Martin|King III',
      'Dr. Priya Patel': 'Dr. Priya|Patel',
      Cher: 'Cher|',
      'Ann & Bo Lee': '|Ann & Bo Lee!',
      'Lee, Ann, Sales': '|Lee, Ann, Sales!',
    },
  ],
  [
    { kind: 'splitName', column, into: [...into, 'c'] },
    { 'Prof. Dr. Eva Roth': 'Eva|Roth|Prof. Dr.', 'Ms Patel': '|Patel|Ms', 'Bo Ek': 'Bo|Ek|' },
  ],
  [
    { kind: 'splitUnit', column, into },
    {
      '12 kg': '12|kg',
      '-$5.25': '-5.25|$',
      'EUR 1.200,50': '1200.50|EUR',
      '3,5m²': '3.5|m²',
      '7': '7|',
      '5 %': '5|%',
      '1,250 g': '1,250 g|!',
      heavy: 'heavy|!',
    },
  ],
  [{ kind: 'splitUnit', column, into, decimal: ',' }, { '1,250 g': '1.250|g' }],
  [
    { kind: 'signedAmount', column, name: 'a', decimal: ',' },
    {
      '1.200,50 S': '-1200.50',
      '3,00H': '3.00',
      'Af 2,10': '-2.10',
      '4,00': '4.00',
      '0,00 S': '0.00',
      '5,00 X': '5,00 X!',
    },
  ],
  [
    { kind: 'signedAmount', column, name: 'a', unmarkedDebits: true },
    { '12.50': '-12.50', '$30.00 CR': '30.00', '1.00 Dr.': '-1.00' },
  ],
  [
    { kind: 'toDate', column, from: 'excel' },
    {
      45292: '2024-01-01',
      59: '1900-02-28',
      60: '60!',
      61: '1900-03-01',
      45292.5: '45292.5!',
      '2024-05-06': '2024-05-06',
      99999999: '99999999!',
    },
  ],
  [
    { kind: 'toDate', column, from: 'excel1904', time: true },
    { 43830.333333333: '2024-01-01T08:00:00' },
  ],
  [
    { kind: 'toDate', column, from: 'unix' },
    { 1704067200: '2024-01-01T00:00:00Z', '-0.25': '1969-12-31T23:59:59.75Z', soon: 'soon!' },
  ],
  [
    { kind: 'toDate', column, from: 'unixMs' },
    { 1704067200050: '2024-01-01T00:00:00.050Z', 1704067200000: '2024-01-01T00:00:00Z' },
  ],
  [
    { kind: 'toDate', column, from: 'dayMonth', year: 2023 },
    {
      '05.01.': '2023-01-05',
      'Mar 3rd': '2023-03-03',
      '7 Okt': '2023-10-07',
      '29/2': '29/2!',
      '1.2.2020': '1.2.2020!',
    },
  ],
  [{ kind: 'toDate', column, from: 'monthDay', year: 2024 }, { '2/29': '2024-02-29' }],
  [
    { kind: 'email', column },
    {
      "Pat.O'Neil+x@Example.COM": "Pat.O'Neil+x@example.com",
      'mailto:jö@bücher.example': 'jö@bücher.example',
      'a@example': 'a@example!',
      'a..b@example.com': 'a..b@example.com!',
      'a@x.org, b@x.org': 'a@x.org, b@x.org!',
    },
  ],
  [
    { kind: 'phone', column, country: 'DE' },
    {
      '030 / 23125 000': '+493023125000',
      '0044 20 7946 0958': '+442079460958',
      '+1 (415) 555-0123': '+14155550123',
      1: '1!',
      '+1 415 555 0123 ext. 4': '+1 415 555 0123 ext. 4!',
    },
  ],
  [
    { kind: 'compute', name: column, expression: 'proper(x)' },
    {
      "PAT O'NEIL": "Pat O'Neil",
      'd’angelo-mcdonald': 'D’Angelo-McDonald',
      "joe's 1st, i'll": "Joe's 1st, I'll",
    },
  ],
  [
    { kind: 'tidy', spaces: true, lineBreaks: true, entities: true, unicode: 'NFC' },
    {
      'a \u00a0\tb': 'a b',
      'one \r\n\n two': 'one two',
      'R&amp D&#233 &copy=1': 'R&amp D&#233 &copy=1',
      'R&amp;D&nbsp;&#233;': 'R&D é',
      'e\u0301': 'é',
    },
  ],
])('%j', async ([step, cases]) => {
  expect(await results(step, Object.keys(cases))).toEqual(Object.values(cases));
});

test.for([
  [
    { kind: 'join', columns: ['b', 'a'], separator: ', ', name: 'c' },
    ['Ann,Lee', ',Roy'],
    ['Lee, Ann', 'Roy'],
  ],
  [
    { kind: 'signedAmount', debit: 'a', credit: 'b', name: 'c' },
    ['12.50,', ',3', '0.00,4.00', '-1.00,', 'ask,2'],
    ['-12.50', '3', '4.00', '1.00', 'ask 2'],
  ],
  [
    { kind: 'signedAmount', debit: 'a', credit: 'b', name: 'c', negativeDebits: true },
    ['-12.50,', ',3'],
    ['-12.50', '3'],
  ],
  [
    { kind: 'signedAmount', column: 'a', sign: 'b', name: 'c' },
    ['1.50,Af', '2.00,Bij', '-3.00,S', '4.00,'],
    ['-1.50', '2.00', '-3.00', '4.00'],
  ],
  [
    { kind: 'signedAmount', column: 'a', sign: 'b', name: 'c', debitWords: ['H'] },
    ['1.50,H', '2.00,CR'],
    ['-1.50', '2.00'],
  ],
])('%j', async ([step, rows, expected]) => {
  const { text } = await clean(lines('a,b', ...rows), {
    read: { header: 1, headerRows: 1 },
    steps: [step],
  });
  expect(parseCsv(text).flat()).toEqual(['c', ...expected]);
});

test('a duplicate needs its key only if the step says so', async () => {
  const input = lines('Name,Email', 'Ann,', 'Bo,', 'Cy,c@x.org', 'Cyril,C@X.org');
  const kept = async (settings) =>
    (await clean(input, { steps: [{ kind: 'dedupe', columns: ['Email'], ...settings }] })).text
      .match(/^\w+/gm)
      .slice(1);
  expect(await kept({})).toEqual(['Ann', 'Cy', 'Cyril']);
  expect(await kept({ skipEmpty: true, loose: true })).toEqual(['Ann', 'Bo', 'Cy']);
});

test.for([
  [{ kind: 'phone', column: 'a', country: 'UK' }, /"UK" is no country/],
  [{ kind: 'toDate', column: 'a', from: 'dayMonth' }, /Enter the year/],
  [
    { kind: 'split', column: 'a', at: '(x)', pattern: true, into: ['c', 'd'] },
    /1 group for 2 columns/,
  ],
  [{ kind: 'signedAmount', debit: 'a', name: 'c' }, /a debit and a credit column/],
  [{ kind: 'tidy' }, /Choose what to tidy/],
])('%j is refused with a remedy', async ([step, message]) => {
  expect((await refusalOf(lines('a,b', '1,2'), { steps: [step] })).message).toMatch(message);
});

test('a column that a step converts is not said to stay as written', async () => {
  const warningsWith = async (steps) =>
    (await clean(lines('Item,Price', 'A,€5.00', 'B,$7.25'), { steps })).summary.notices;
  const step = { kind: 'splitUnit', column: 'Price', into };
  expect(await warningsWith([{ ...step, off: true }])).toMatchObject([{ level: 'warning' }]);
  expect(await warningsWith([step])).toEqual([]);
});
