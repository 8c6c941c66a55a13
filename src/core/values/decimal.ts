export const ROUNDINGS = ['half-up', 'half-even'] as const;
export type Rounding = (typeof ROUNDINGS)[number];

const QUOTIENT_PLACES = 20;

const magnitudeOf = (value: bigint): bigint => (value < 0n ? -value : value);

function shifted(units: bigint, places: number): bigint {
  return places === 0 ? units : units * 10n ** BigInt(places);
}

function roundedQuotient(dividend: bigint, divisor: bigint, rounding: Rounding): bigint {
  const quotient = dividend / divisor;
  const pastHalf = 2n * magnitudeOf(dividend % divisor) - magnitudeOf(divisor);
  const staysAtHalf = rounding === 'half-even' && quotient % 2n === 0n;
  if (pastHalf < 0n || (pastHalf === 0n && staysAtHalf)) return quotient;
  return quotient + (dividend < 0n === divisor < 0n ? 1n : -1n);
}

/**
 * An exact number that remembers its decimal places: `units` × 10^-`scale`. It rests on BigInt,
 * because decimal libraries drop trailing zeros and are several times slower at a column's sum.
 */
export class Decimal {
  static readonly ZERO = new Decimal(0n, 0);

  private constructor(
    private readonly units: bigint,
    private readonly scale: number,
  ) {}

  static isValid(text: string): boolean {
    return /^-?\d+(?:\.\d+)?(?:[eE][+-]?\d{1,3})?$/.test(text);
  }

  /** `text` must be a canonical number. */
  static of(text: string): Decimal {
    const exponentAt = Math.max(text.indexOf('e'), text.indexOf('E'));
    const digits = exponentAt < 0 ? text : text.slice(0, exponentAt);
    const exponent = exponentAt < 0 ? 0 : Number(text.slice(exponentAt + 1));
    const dot = digits.indexOf('.');
    if (dot < 0) return Decimal.scaled(BigInt(digits), 0 - exponent);
    const units = BigInt(digits.slice(0, dot) + digits.slice(dot + 1));
    return Decimal.scaled(units, digits.length - dot - 1 - exponent);
  }

  /** `scale` may be negative here, as for a number of hundreds. */
  private static scaled(units: bigint, scale: number): Decimal {
    return scale < 0 ? new Decimal(shifted(units, -scale), 0) : new Decimal(units, scale);
  }

  plus(other: Decimal): Decimal {
    const scale = Math.max(this.scale, other.scale);
    return new Decimal(this.unitsAt(scale) + other.unitsAt(scale), scale);
  }

  minus(other: Decimal): Decimal {
    return this.plus(other.negated());
  }

  times(other: Decimal): Decimal {
    return new Decimal(this.units * other.units, this.scale + other.scale);
  }

  /** Exact where the quotient ends within 20 places, and rounded half up there otherwise. */
  dividedBy(other: Decimal): Decimal {
    const leastScale = Math.max(0, this.scale - other.scale);
    let scale = Math.max(QUOTIENT_PLACES, leastScale);
    let units = roundedQuotient(this.unitsAt(scale + other.scale), other.units, 'half-up');
    for (; scale > leastScale && units % 10n === 0n; scale--) units /= 10n;
    return new Decimal(units, scale);
  }

  /** It has the sign of this number. */
  modulo(other: Decimal): Decimal {
    const scale = Math.max(this.scale, other.scale);
    return new Decimal(this.unitsAt(scale) % other.unitsAt(scale), scale);
  }

  negated(): Decimal {
    return new Decimal(-this.units, this.scale);
  }

  abs(): Decimal {
    return new Decimal(magnitudeOf(this.units), this.scale);
  }

  round(places: number, rounding: Rounding = 'half-up'): Decimal {
    if (places >= this.scale) return new Decimal(this.unitsAt(places), places);
    const step = shifted(1n, this.scale - places);
    return Decimal.scaled(roundedQuotient(this.units, step, rounding), places);
  }

  compare(other: Decimal): number {
    const { units } = this.minus(other);
    return Number(units > 0n) - Number(units < 0n);
  }

  isZero(): boolean {
    return this.units === 0n;
  }

  toString(): string {
    const { units, scale } = this;
    if (scale === 0) return String(units);
    const digits = String(magnitudeOf(units)).padStart(scale + 1, '0');
    return `${units < 0n ? '-' : ''}${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
  }

  private unitsAt(scale: number): bigint {
    return shifted(this.units, scale - this.scale);
  }
}
