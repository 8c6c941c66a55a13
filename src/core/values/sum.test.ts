import Big from 'big.js';
import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { reportOf } from '../explain/report';
import { clean, lines } from '../testing/run';
import { Profiler } from '../workspace/profile';
import { Decimal } from './decimal';
import { Sum } from './sum';

afterEach(() => vi.restoreAllMocks());

test('a sum is exact, whatever the lengths of its numbers', () => {
  const number = fc.stringMatching(/^-?[1-9]\d{0,150}(\.\d{1,150})?(e-?\d{1,3})?$/, {
    size: 'max',
  });
  fc.assert(
    fc.property(fc.array(number), (values) => {
      const sum = values.reduce((total, value) => total.add(value), new Sum());
      const expected = values.reduce((total, value) => total.plus(value), Big(0));
      expect(Big(sum.toString()).toFixed()).toBe(expected.toFixed());
    }),
  );
});

test('short numbers add up exactly past what a double holds, and keep the most places', () => {
  const number = fc.oneof(
    fc.constantFrom('999999999999999', '-99999999999999', '9999999999.9999', '0.00', '0'),
    fc.stringMatching(/^-?[1-9]\d{0,6}(\.\d{1,3})?$/),
  );
  fc.assert(
    fc.property(fc.array(number, { maxLength: 80, size: 'max' }), (values) => {
      const places = Math.max(0, ...values.map((value) => value.split('.')[1]?.length ?? 0));
      const expected = values.reduce((total, value) => total.plus(value), Big(0));
      const sum = values.reduce((total, value) => total.add(value), new Sum());
      expect(sum.toString()).toBe(expected.toFixed(places));
    }),
  );
});

const ZEROS = '0'.repeat(40_000);
const LONG_NUMBERS = [
  ['fraction', `0.${ZEROS}1`, (count) => `${count}.${ZEROS}1`],
  ['whole part', `1${ZEROS}`, (count) => `1${String(count).padStart(ZEROS.length, '0')}`],
];

async function reportedTotal(values) {
  const recipe = { columns: [{ name: 'x', type: 'decimal', decimal: '.' }] };
  const { result } = await clean(lines('x', ...values), recipe, { totals: true, blockBytes: 64 });
  return reportOf(result).columns[0].total;
}

async function summarizedTotal(values) {
  const { text } = await clean(lines('x', ...values), {
    columns: [{ name: 'x', type: 'decimal', decimal: '.' }],
    steps: [{ kind: 'summarize', by: [], measures: [{ measure: 'sum', column: 'x' }] }],
  });
  return text.split('\n')[1];
}

function profiledTotal(values) {
  const profiler = new Profiler('decimal');
  for (const value of values) profiler.add(value);
  return profiler.finish().sum;
}

const CASES = [reportedTotal, summarizedTotal, profiledTotal].flatMap((totalOf) =>
  LONG_NUMBERS.map((number) => [totalOf.name, ...number, totalOf]),
);

test.each(CASES)('%s: a long %s takes part in few additions', async (...row) => {
  const [, , long, expected, totalOf] = row;
  const plus = vi.spyOn(Decimal.prototype, 'plus');
  // Too long for a double, so that each is an addition of decimals.
  const ones = Array(2000).fill('1.000000000000000');
  const total = await totalOf([long, ...ones]);
  expect(total.replace(/\.0+$/, '')).toBe(expected(2000));
  const isLong = ({ value }) => value.scale > 1000 || value.units > 10n ** 1000n;
  expect(plus.mock.calls.length).toBeGreaterThanOrEqual(1999);
  expect(plus.mock.results.filter(isLong).length).toBeLessThan(10);
});
