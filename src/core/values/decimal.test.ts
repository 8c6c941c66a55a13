import Big from 'big.js';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import '../testing/run';
import { Decimal } from './decimal';

const number = fc.stringMatching(/^-?(0|[1-9]\d{0,24})(\.\d{0,7}[05])?(e-?\d)?$/);
const expectEqual = (ours, theirs) =>
  expect(new Big(ours.toString()).toFixed()).toBe(theirs.toFixed());

test('arithmetic agrees with big.js', () => {
  fc.assert(
    fc.property(number, number, fc.integer({ min: -4, max: 10 }), (a, b, places) => {
      const [x, y] = [Decimal.of(a), Decimal.of(b)];
      expectEqual(x.plus(y), Big(a).plus(b));
      expectEqual(x.minus(y), Big(a).minus(b));
      expectEqual(x.times(y), Big(a).times(b));
      expectEqual(x.round(places), Big(a).round(places, Big.roundHalfUp));
      expectEqual(x.round(places, 'half-even'), Big(a).round(places, Big.roundHalfEven));
      expect(x.compare(y)).toBe(Big(a).cmp(b));
      if (y.isZero()) return;
      expectEqual(x.dividedBy(y), Big(a).div(b));
      expectEqual(x.modulo(y), Big(a).mod(b));
    }),
    { numRuns: 2000 },
  );
});

test('decimal places are kept, and zero has no sign', () => {
  const [price, two] = [Decimal.of('1.50'), Decimal.of('2')];
  const results = [
    price.plus(price),
    price.times(two),
    Decimal.of('3.00').dividedBy(two),
    two.round(2),
    Decimal.of('-0.004').round(2),
    Decimal.of('1.5e3'),
  ];
  expect(results.map(String)).toEqual(['3.00', '3.00', '1.50', '2.00', '0.00', '1500']);
});
