import Big from 'big.js';

export const ROUNDINGS = ['half-up', 'half-even'] as const;
export type Rounding = (typeof ROUNDINGS)[number];

/** An exact number that remembers its decimal places, which big.js alone drops. */
export class Decimal {
  static readonly ZERO = new Decimal(new Big(0), 0);

  private constructor(
    private readonly value: Big,
    private readonly scale: number,
  ) {}

  static isValid(text: string): boolean {
    return /^-?\d+(?:\.\d+)?(?:[eE][+-]?\d{1,3})?$/.test(text);
  }

  /** `text` must be a canonical number. */
  static of(text: string): Decimal {
    const exponentAt = text.search(/[eE]/);
    const end = exponentAt < 0 ? text.length : exponentAt;
    const dot = text.indexOf('.');
    const places = dot < 0 ? 0 : end - dot - 1;
    const exponent = exponentAt < 0 ? 0 : Number(text.slice(exponentAt + 1));
    return new Decimal(new Big(text), Math.max(0, places - exponent));
  }

  plus(other: Decimal): Decimal {
    return new Decimal(this.value.plus(other.value), Math.max(this.scale, other.scale));
  }

  minus(other: Decimal): Decimal {
    return this.plus(other.negated());
  }

  times(other: Decimal): Decimal {
    return new Decimal(this.value.times(other.value), this.scale + other.scale);
  }

  /** Exact where the quotient ends within 20 places, and rounded half up there otherwise. */
  dividedBy(other: Decimal): Decimal {
    const quotient = this.value.div(other.value);
    const places = quotient.c.length - quotient.e - 1;
    return new Decimal(quotient, Math.max(0, places, this.scale - other.scale));
  }

  modulo(other: Decimal): Decimal {
    return new Decimal(this.value.mod(other.value), Math.max(this.scale, other.scale));
  }

  negated(): Decimal {
    return new Decimal(this.value.neg(), this.scale);
  }

  abs(): Decimal {
    return new Decimal(this.value.abs(), this.scale);
  }

  round(places: number, rounding: Rounding = 'half-up'): Decimal {
    const mode = rounding === 'half-up' ? Big.roundHalfUp : Big.roundHalfEven;
    return new Decimal(this.value.round(places, mode), Math.max(0, places));
  }

  compare(other: Decimal): number {
    return this.value.cmp(other.value);
  }

  isZero(): boolean {
    return this.value.c[0] === 0;
  }

  toString(): string {
    return (this.isZero() ? this.value.abs() : this.value).toFixed(this.scale);
  }
}
