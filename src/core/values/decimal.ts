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

/** A whole number of so many digits is exact as a double. */
const SAFE_DIGITS = 15;
const POWERS_OF_TEN = Array.from({ length: SAFE_DIGITS + 1 }, (_, power) => Number(`1e${power}`));
const [MINUS, DOT, ZERO] = [0x2d, 0x2e, 0x30];

/**
 * An exact number that remembers its decimal places: `units` × 10^-`scale`. The units are a double
 * while that is exact, and a BigInt beyond. Decimal libraries drop trailing zeros, and are several
 * times slower at a column's sum.
 */
export class Decimal {
  static readonly ZERO = new Decimal(0, 0);

  constructor(
    readonly units: number | bigint,
    readonly scale: number,
  ) {}

  static isValid(text: string): boolean {
    return /^-?\d+(?:\.\d+)?(?:[eE][+-]?\d{1,3})?$/.test(text);
  }

  /** `text` must be a canonical number. */
  static of(text: string): Decimal {
    return Decimal.ofShort(text) ?? Decimal.ofAny(text);
  }

  /** Undefined for a number with an exponent, or with more digits than a double holds. */
  static ofShort(text: string): Decimal | undefined {
    if (text.length > SAFE_DIGITS) return undefined;
    const isNegative = text.charCodeAt(0) === MINUS;
    let units = 0;
    let scale = 0;
    for (let at = isNegative ? 1 : 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code > ZERO + 9) return undefined;
      if (code === DOT) scale = text.length - at - 1;
      else units = 10 * units + code - ZERO;
    }
    return new Decimal(isNegative ? 0 - units : units, scale);
  }

  private static ofAny(text: string): Decimal {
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
    const sum = this.doubleAt(scale) + other.doubleAt(scale);
    if (Number.isSafeInteger(sum)) return new Decimal(sum, scale);
    return new Decimal(this.unitsAt(scale) + other.unitsAt(scale), scale);
  }

  minus(other: Decimal): Decimal {
    return this.plus(other.negated());
  }

  times(other: Decimal): Decimal {
    const scale = this.scale + other.scale;
    const product = this.doubleAt(this.scale) * other.doubleAt(other.scale);
    if (Number.isSafeInteger(product)) return new Decimal(product, scale);
    return new Decimal(BigInt(this.units) * BigInt(other.units), scale);
  }

  /** Exact where the quotient ends within 20 places, and rounded half up there otherwise. */
  dividedBy(other: Decimal): Decimal {
    const leastScale = Math.max(0, this.scale - other.scale);
    let scale = Math.max(QUOTIENT_PLACES, leastScale);
    let units = roundedQuotient(this.unitsAt(scale + other.scale), BigInt(other.units), 'half-up');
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
    return this.units < 0 ? this.negated() : this;
  }

  round(places: number, rounding: Rounding = 'half-up'): Decimal {
    if (places >= this.scale) return new Decimal(this.unitsAt(places), places);
    const step = shifted(1n, this.scale - places);
    return Decimal.scaled(roundedQuotient(BigInt(this.units), step, rounding), places);
  }

  compare(other: Decimal): number {
    const scale = Math.max(this.scale, other.scale);
    const difference = this.doubleAt(scale) - other.doubleAt(scale);
    const units = Number.isNaN(difference) ? this.minus(other).units : difference;
    return Number(units > 0) - Number(units < 0);
  }

  isZero(): boolean {
    return this.units === 0 || this.units === 0n;
  }

  toString(): string {
    const { units, scale } = this;
    if (scale === 0) return String(units);
    const digits = `${units < 0 ? -units : units}`.padStart(scale + 1, '0');
    return `${units < 0 ? '-' : ''}${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
  }

  private unitsAt(scale: number): bigint {
    return shifted(BigInt(this.units), scale - this.scale);
  }

  /** The same as a double, or NaN where that would not be exact. */
  private doubleAt(scale: number): number {
    if (typeof this.units !== 'number') return NaN;
    if (scale === this.scale) return this.units;
    const units = this.units * (POWERS_OF_TEN[scale - this.scale] ?? NaN);
    return Number.isSafeInteger(units) ? units : NaN;
  }
}
