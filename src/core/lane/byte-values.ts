import { SPACE } from '../base/bytes';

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
export const LONGEST_BYTE_VALUE = 40;

export function isDigit(byte: number): boolean {
  return byte >= ZERO && byte <= ZERO + 9;
}

export const NumberForm = { none: 0, valid: 1, grouped: 2, fraction: 4 } as const;

/** Unsigned digits with this decimal mark, grouped in threes by the other mark, without leading zeros. */
export function numberForm(bytes: Uint8Array, start: number, end: number, decimal: number): number {
  const group = decimal === DOT ? COMMA : DOT;
  let form: number = NumberForm.valid;
  let at = start;
  while (at < end && isDigit(bytes[at]!)) at++;
  const lead = at - start;
  if (lead === 0 || (lead > 1 && bytes[start] === ZERO)) return NumberForm.none;
  for (; at < end && bytes[at] === group; at += 4) {
    if (lead > 3 || bytes[start] === ZERO || at + 4 > end) return NumberForm.none;
    if (!isDigit(bytes[at + 1]!) || !isDigit(bytes[at + 2]!) || !isDigit(bytes[at + 3]!))
      return NumberForm.none;
    form |= NumberForm.grouped;
  }
  if (at === end) return form;
  if (bytes[at] !== decimal || ++at === end) return NumberForm.none;
  while (at < end && isDigit(bytes[at]!)) at++;
  return at === end ? form | NumberForm.fraction : NumberForm.none;
}

/** Reads `31.12.2024` and `2024-12-31`, with any of `./-`, and a 24-hour time after them. */
export class DateScanner {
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

  scan(bytes: Uint8Array, start: number, end: number): boolean {
    this.at = start;
    const a = this.number(bytes, end);
    const aDigits = this.digits;
    const separator = bytes[this.at++]!;
    if (this.at >= end || (separator !== DOT && separator !== MINUS && separator !== SLASH))
      return false;
    const b = this.number(bytes, end);
    const bDigits = this.digits;
    if (bytes[this.at++] !== separator || bDigits < 1 || bDigits > 2) return false;
    const c = this.number(bytes, end);
    const isYearFirst = aDigits === 4;
    if (
      isYearFirst
        ? bDigits !== 2 || this.digits !== 2
        : aDigits < 1 || aDigits > 2 || this.digits !== 4
    )
      return false;
    this.year = isYearFirst ? a : c;
    this.first = isYearFirst ? b : a;
    this.second = isYearFirst ? c : b;
    this.isYearFirst = isYearFirst;
    this.separator = separator;
    this.isCanonical = isYearFirst && separator === MINUS;
    this.hour = -1;
    return this.at === end || this.scanTime(bytes, end);
  }

  private scanTime(bytes: Uint8Array, end: number): boolean {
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

  private number(bytes: Uint8Array, end: number): number {
    let value = 0;
    let at = this.at;
    for (; at < end && isDigit(bytes[at]!); at++) value = (value * 10 + bytes[at]! - ZERO) | 0;
    this.digits = at - this.at;
    this.at = at;
    return value;
  }
}
