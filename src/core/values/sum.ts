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
  private readonly parts: (Decimal | undefined)[] = [];
  /** The latest short numbers that have the same places, added up in a double while that is exact. */
  private units = 0;
  private scale = 0;

  /** Takes up a sum again that was stored, or sent between threads, as its result. */
  static from(total: Sum | string): Sum {
    return typeof total === 'string' ? new Sum().add(total) : total;
  }

  /** `value` must be a canonical number. */
  add(value: string): this {
    const short = Decimal.ofShort(value);
    if (!short) return this.addPart(sizeClassOf(value), Decimal.of(value));
    const units = Number(short.units);
    if (short.scale !== this.scale || !Number.isSafeInteger(this.units + units)) {
      if (this.units !== 0 || this.scale > short.scale)
        this.addPart(0, new Decimal(this.units, this.scale));
      this.units = 0;
      this.scale = short.scale;
    }
    this.units += units;
    return this;
  }

  toString(): string {
    return this.parts
      .reduce<Decimal>(
        (total, part) => (part ? total.plus(part) : total),
        new Decimal(this.units, this.scale),
      )
      .toString();
  }

  toJSON(): string {
    return this.toString();
  }

  private addPart(sizeClass: number, value: Decimal): this {
    this.parts[sizeClass] = this.parts[sizeClass]?.plus(value) ?? value;
    return this;
  }
}
