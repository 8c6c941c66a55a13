import { expect, test } from 'vitest';
import { cleanColumn } from '../../testing/run';

const REJECTED = null;

test.each([
  [
    { type: 'int32' },
    {
      '2147483647': '2147483647',
      '-2147483648': '-2147483648',
      '2147483648': REJECTED,
      '007': '7',
      '1,5': REJECTED,
    },
  ],
  [
    { type: 'int64' },
    { '9223372036854775807': '9223372036854775807', '9223372036854775808': REJECTED },
  ],
  [{ type: 'float' }, { '1.5e300': '1.5e300', '1e999': REJECTED }],
  [
    { type: 'decimal', decimal: '.' },
    { '1.5e3': '1500', '1,234.50': '1234.50', '12,34.5': REJECTED, '5%': REJECTED },
  ],
  [
    { type: 'decimal', decimal: '.', group: '' },
    { '1234.5': '1234.5', '1,234.5': REJECTED },
  ],
  [
    { type: 'decimal', culture: 'de-DE' },
    { '1.250': '1250', '1,250': '1.250' },
  ],
  [
    { type: 'decimal', round: 2 },
    { '2.345': '2.35', '-2.345': '-2.35', '2.5': '2.50', '-0.001': '0.00' },
  ],
  [
    { type: 'decimal', round: 2, rounding: 'half-even', decimal: '.' },
    { '2.345': '2.34', '2.355': '2.36' },
  ],
  [
    { type: 'decimal', percent: true },
    { '12,5 %': '0.125', '100%': '1.00' },
  ],
  [{ type: 'time' }, { '9:05': '09:05:00', '1:30 pm': '13:30:00', '25:00': REJECTED }],
  [{ type: 'boolean' }, { Ja: 'true', NO: 'false', '0 ': 'false', maybe: REJECTED }],
  [
    { type: 'boolean', trueWords: ['x'], falseWords: ['-'] },
    { X: 'true', '-': 'false', yes: REJECTED },
  ],
  [
    { type: 'date', formats: ['yyyyMMdd', 'd/M/yy'] },
    { '20240229': '2024-02-29', '3/4/24': '2024-04-03', '2024-01-01': REJECTED },
  ],
  [{ type: 'date' }, { '31.12.2024 00:00': '2024-12-31', '31.12.2024 08:00': REJECTED }],
  [
    { type: 'datetime', formats: ['M/d/yyyy h:mm tt', 'o'] },
    {
      '3/4/2024 2:05 PM': '2024-03-04T14:05:00',
      '2024-03-04T14:05:09.1234567Z': '2024-03-04T14:05:09.1234567Z',
    },
  ],
  [
    { type: 'datetime', toUtcFrom: 'Europe/Berlin' },
    {
      '01.07.2024 12:00': '2024-07-01T10:00:00Z',
      '31.03.2024 02:30': REJECTED,
      '27.10.2024 02:30': REJECTED,
      '2024-01-01T00:30:00+05:30': '2023-12-31T19:00:00Z',
    },
  ],
  [{ case: 'title' }, { "nORTH wind's END": "North Wind's End" }],
  [
    { nullWords: ['unknown'], default: 'none given' },
    { UNKNOWN: 'none given', '': 'none given', NA: 'NA' },
  ],
  [{ required: true }, { a: 'a', ' ': REJECTED }],
  [
    { type: 'decimal', minimum: '0', exclusiveMaximum: '10.5' },
    { '0.00': '0.00', '-0.01': REJECTED, '10.49': '10.49', '10.50': REJECTED },
  ],
  [
    { type: 'date', exclusiveMinimum: '2024-01-01', maximum: '2024-12-31' },
    { '01.01.2024': REJECTED, '31.12.2024': '2024-12-31' },
  ],
  [
    { minLength: 2, maxLength: 3 },
    { a: REJECTED, '😀😀😀': '😀😀😀', abcd: REJECTED },
  ],
  [
    { type: 'decimal', allowed: ['1.5', 2] },
    { '1.50': '1.50', '2.0': '2.0', '2.5': REJECTED },
  ],
  [{ pattern: '[A-Z]{2}-\\d+' }, { 'AB-12': 'AB-12', 'xAB-12': REJECTED }],
  [{ pattern: '(a+)+$' }, { [`${'a'.repeat(200)}!`]: REJECTED, aa: 'aa' }],
  [
    { type: 'integer', onError: 'empty' },
    { '5 ': '5', five: '' },
  ],
  [
    { type: 'integer', onError: 'keep' },
    { '5 ': '5', five: 'five' },
  ],
])('%j', async (column, results) => {
  const { cells, ledger } = await cleanColumn(Object.keys(results), column, {
    read: { header: 1, headerRows: 1 },
  });
  const kept = Object.values(results).filter((value) => value !== REJECTED);
  expect(cells).toEqual(kept);
  expect(ledger.rejected).toBe(Object.keys(results).length - kept.length);
});

test('a date that waits for an answer is flagged, never rejected', async () => {
  const { cells, summary } = await cleanColumn(['03/04/2024', '05/05/2024'], { type: 'date' });
  expect(cells).toEqual(['03/04/2024', '2024-05-05']);
  expect(summary.problems).toMatchObject([{ code: 'ambiguous', count: 1 }]);
});

test.each([
  [{ type: 'date', formats: ['yyyy-mm-dd'] }, /Column "x".*needs a year \(yyyy\) and a month/],
  [{ type: 'integer', minimum: 'ten' }, /minimum "ten" does not fit/],
  [{ pattern: '(?=a)' }, /no lookahead/],
  [{ type: 'datetime', toUtcFrom: 'Mars/Base' }, /not a time zone/],
])('%j is refused before any row', async (column, message) => {
  await expect(cleanColumn(['1'], column)).rejects.toThrow(message);
});
