import { Decimal } from './decimal';

/** Up to this many digits, a number's length makes no difference to the cost of adding it. */
const SHORT_DIGITS = 64;

/** 0 for a short number, and one more for each doubling of its digits. */
function sizeClassOf(value: string): number {
  const exponentAt = Math.max(value.indexOf('e'), value.indexOf('E'));
  const digits =
    value.length + (exponentAt < 0 ? 0 : Math.abs(Number(value.slice(exponentAt + 1))));
  return digits <= SHORT_DIGITS ? 0 : Math.ceil(Math.log2(digits / SHORT_DIGITS));
}

/**
 * An exact running sum. Numbers of like length are added to each other, and the parts meet only
 * when the result is asked for, so one very long number does not slow the additions after it.
 */
export class Sum {
  private readonly parts: (Decimal | undefined)[] = [Decimal.ZERO];

  /** Takes up a sum again that was stored, or sent between threads, as its result. */
  static from(total: Sum | string): Sum {
    return typeof total === 'string' ? new Sum().add(total) : total;
  }

  /** `value` must be a canonical number. */
  add(value: string): this {
    const short = Decimal.ofShort(value);
    const sizeClass = short ? 0 : sizeClassOf(value);
    const part = this.parts[sizeClass] ?? Decimal.ZERO;
    this.parts[sizeClass] = part.plus(short ?? Decimal.of(value));
    return this;
  }

  toString(): string {
    return this.parts
      .reduce<Decimal>((total, part) => (part ? total.plus(part) : total), Decimal.ZERO)
      .toString();
  }

  toJSON(): string {
    return this.toString();
  }
}
