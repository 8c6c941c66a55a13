import { SPACE } from '../../base/bytes';

/** The commonest spellings of numbers and dates, recognised on bytes. */

export const ZERO = 0x30;
export const MINUS = 0x2d;
export const DOT = 0x2e;
export const COMMA = 0x2c;
export const COLON = 0x3a;
export const LETTER_T = 0x54;
const SLASH = 0x2f;
const LETTER_Z = 0x5a;

/** Longer values take the general path. */
const LONGEST_BYTE_VALUE = 40;

export function isDigit(byte: number): boolean {
  return (byte - ZERO) >>> 0 < 10;
}

export const NumberForm = { none: 0, valid: 1, grouped: 2, fraction: 4 } as const;
const GROUPED = NumberForm.valid | NumberForm.grouped;

/**
 * Reads one column's cell as a number or a date. The survey and the output both need that, so the
 * column keeps its reading until the next record.
 */
export class ByteValue {
  /** The record that was last read. */
  record = -1;

  /** Its `NumberForm` under each decimal mark, with the other mark grouping in threes. */
  withDot = 0;
  withComma = 0;

  /** It is `31.12.2024` or `2024-12-31`, with any of `./-`, and perhaps a 24-hour time. */
  isDate = false;
  year = 0;
  /** The other two fields, in the order written. */
  first = 0;
  second = 0;
  isYearFirst = false;
  separator = 0;
  /** -1 for a date alone. */
  hour = -1;
  /** From the colon after the hour to the end, the time is canonical but for missing seconds. */
  minutesAt = 0;
  hasSeconds = false;
  isCanonical = false;

  private at = 0;
  private digits = 0;

  read(bytes: Uint8Array, start: number, end: number): void {
    this.withDot = this.withComma = NumberForm.none;
    this.isDate = false;
    if (end - start > LONGEST_BYTE_VALUE) return;
    const digitsAt = bytes[start] === MINUS ? start + 1 : start;
    this.at = digitsAt;
    const lead = this.number(bytes, end);
    const leadDigits = this.digits;
    if (leadDigits === 0) return;
    const isPadded = leadDigits > 1 && bytes[digitsAt] === ZERO;
    if (this.at === end) {
      if (!isPadded) this.withDot = this.withComma = NumberForm.valid;
      return;
    }
    const mark = bytes[this.at++]!;
    const next = this.number(bytes, end);
    if (this.digits === 0) return;
    if (this.at < end && this.digits < 3) {
      this.isDate = digitsAt === start && this.readDate(bytes, end, lead, leadDigits, mark, next);
    } else if (!isPadded && (mark === DOT || mark === COMMA)) {
      this.readNumber(bytes, end, mark, leadDigits <= 3 && lead > 0 && this.digits === 3);
    }
  }

  /** Goes on after the digits that follow the first mark. */
  private readNumber(bytes: Uint8Array, end: number, mark: number, mayGroup: boolean): void {
    const asDecimal = this.at === end ? NumberForm.valid | NumberForm.fraction : NumberForm.none;
    let asGroup: number = mayGroup ? GROUPED : NumberForm.none;
    while (asGroup === GROUPED && this.at < end) {
      const other = bytes[this.at++];
      this.number(bytes, end);
      if (other === mark && this.digits === 3) continue;
      const isFraction = other === DOT + COMMA - mark && this.digits > 0 && this.at === end;
      asGroup = isFraction ? GROUPED | NumberForm.fraction : NumberForm.none;
    }
    this.withDot = mark === DOT ? asDecimal : asGroup;
    this.withComma = mark === DOT ? asGroup : asDecimal;
  }

  /** Goes on after the first two fields, `a` and `b`. */
  private readDate(
    bytes: Uint8Array,
    end: number,
    a: number,
    aDigits: number,
    separator: number,
    b: number,
  ): boolean {
    const bDigits = this.digits;
    if (separator !== DOT && separator !== MINUS && separator !== SLASH) return false;
    if (bytes[this.at++] !== separator) return false;
    const c = this.number(bytes, end);
    const isYearFirst = aDigits === 4;
    if (isYearFirst ? bDigits !== 2 || this.digits !== 2 : aDigits > 2 || this.digits !== 4)
      return false;
    this.year = isYearFirst ? a : c;
    this.first = isYearFirst ? b : a;
    this.second = isYearFirst ? c : b;
    this.isYearFirst = isYearFirst;
    this.separator = separator;
    this.isCanonical = isYearFirst && separator === MINUS;
    this.hour = -1;
    return this.at === end || this.readTime(bytes, end);
  }

  private readTime(bytes: Uint8Array, end: number): boolean {
    const gap = bytes[this.at++];
    if (gap !== SPACE && gap !== LETTER_T) return false;
    this.hour = this.number(bytes, end);
    if (this.digits < 1 || this.digits > 2 || this.hour > 23) return false;
    this.isCanonical &&= gap === LETTER_T && this.digits === 2;
    this.minutesAt = this.at;
    if (!this.sixtieths(bytes, end)) return false;
    this.hasSeconds = this.at < end;
    this.isCanonical &&= this.hasSeconds;
    if (!this.hasSeconds) return true;
    if (!this.sixtieths(bytes, end)) return false;
    if (this.at < end && bytes[this.at] === DOT) {
      this.at++;
      this.number(bytes, end);
      if (this.digits < 1 || this.digits > 9) return false;
    }
    return this.at === end || (this.at + 1 === end && bytes[this.at] === LETTER_Z);
  }

  private sixtieths(bytes: Uint8Array, end: number): boolean {
    return bytes[this.at++] === COLON && this.number(bytes, end) < 60 && this.digits === 2;
  }

  /** Passes a run of digits. Its value is right for up to seven of them, and always small. */
  private number(bytes: Uint8Array, end: number): number {
    let value = 0;
    let at = this.at;
    for (; at < end; at++) {
      const byte = bytes[at]!;
      if (!isDigit(byte)) break;
      value = (value * 10 + byte - ZERO) & 0xffffff;
    }
    this.digits = at - this.at;
    this.at = at;
    return value;
  }
}
