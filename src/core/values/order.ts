import { ByteWriter } from '../base/byte-writer';
import { fromUtf8 } from '../base/bytes';
import { type ColumnType, isDateType, isNumberType } from '../base/table';
import { DAY_SECONDS, daysSince1970, instantSeconds, toMoment } from './calendar';
import { foldCase } from './text';

/** Keys that order typed values by plain comparison, the same on every machine. */

/**
 * Writes the key of a canonical, non-empty value. Equal values, such as 1.5 and 1.50, get equal
 * keys, and no key is the start of another.
 */
export type KeyWriter = (bytes: Uint8Array, start: number, end: number, out: ByteWriter) => void;

const [MINUS, DOT, ZERO] = [0x2d, 0x2e, 0x30];
/** A key's first byte. Between the two ends lie the magnitudes that need no further bytes. */
const Lead = { zero: 0x80, tiny: 0x81, units: 0xb0, huge: 0xf0 } as const;
const MAGNITUDE_BIAS = 2 ** 31;
/** Keeps the days since 1970 positive, back to the year 0. */
const DAYS_BIAS = 720_000;
const DATE_LENGTH = 10;

/** Two digits to a byte, passing over a dot, without the zeros at the end. A zero byte ends them. */
function writeDigits(bytes: Uint8Array, start: number, given: number, out: ByteWriter): void {
  let end = given;
  while (end > start && (bytes[end - 1] === ZERO || bytes[end - 1] === DOT)) end--;
  for (let at = start; at < end;) {
    if (bytes[at] === DOT) at++;
    const tens = bytes[at++]! - ZERO;
    if (at < end && bytes[at] === DOT) at++;
    out.writeByte(1 + 10 * tens + (at < end ? bytes[at++]! - ZERO : 0));
  }
  out.writeByte(0);
}

const writeNumberKey: KeyWriter = (bytes, start, end, out) => {
  const isNegative = bytes[start] === MINUS;
  let first = -1;
  let dot = -1;
  let at = isNegative ? start + 1 : start;
  for (; at < end && bytes[at]! <= ZERO + 9; at++) {
    if (bytes[at] === DOT) dot = at;
    else if (first < 0 && bytes[at] !== ZERO) first = at;
  }
  if (first < 0) {
    out.writeByte(Lead.zero);
    return;
  }
  if (dot < 0) dot = at;
  const exponent = at < end ? Number(fromUtf8(bytes.subarray(at + 1, end))) : 0;
  const magnitude = exponent + dot - first + (first > dot ? 1 : 0);
  const lead = Math.max(Lead.tiny, Math.min(Lead.huge, Lead.units + magnitude));
  const keyStart = out.size;
  out.writeByte(lead);
  if (lead === Lead.tiny || lead === Lead.huge) out.writeUint32(MAGNITUDE_BIAS + magnitude);
  writeDigits(bytes, first, at, out);
  if (isNegative) out.invertFrom(keyStart);
};

function twoDigits(bytes: Uint8Array, at: number): number {
  return 10 * (bytes[at]! - ZERO) + bytes[at + 1]! - ZERO;
}

/** The seconds since 1970, for a date with at most a time to the second. */
function plainSeconds(bytes: Uint8Array, start: number, hasTime: boolean): number {
  const year = 100 * twoDigits(bytes, start) + twoDigits(bytes, start + 2);
  const days = daysSince1970(year, twoDigits(bytes, start + 5), twoDigits(bytes, start + 8));
  if (!hasTime) return days * DAY_SECONDS;
  const minutes = 60 * twoDigits(bytes, start + 11) + twoDigits(bytes, start + 14);
  return days * DAY_SECONDS + 60 * minutes + twoDigits(bytes, start + 17);
}

const fractionDigits = new ByteWriter();

const writeMomentKey: KeyWriter = (bytes, start, end, out) => {
  const length = end - start;
  const isPlain = (length === DATE_LENGTH || length === 19) && bytes[start + 4] === MINUS;
  const moment = isPlain ? undefined : toMoment(fromUtf8(bytes.subarray(start, end)));
  const seconds = moment
    ? instantSeconds(moment)
    : plainSeconds(bytes, start, length > DATE_LENGTH);
  // Forty bits, of which the first byte never reaches those that mark text.
  const biased = seconds + DAYS_BIAS * DAY_SECONDS;
  out.writeByte(Math.floor(biased / 2 ** 32));
  out.writeUint32(biased >>> 0);
  fractionDigits.size = 0;
  if (moment) fractionDigits.writeText(moment.fraction);
  writeDigits(fractionDigits.bytes, 0, fractionDigits.size, out);
};

/** Undefined for a type whose values have one spelling each, and so are their own keys. */
export function keyWriterFor(type: ColumnType): KeyWriter | undefined {
  if (isNumberType(type)) return writeNumberKey;
  return isDateType(type) || type === 'time' ? writeMomentKey : undefined;
}

const [spelling, keyBytes] = [new ByteWriter(), new ByteWriter()];

/** The same key for a value that is a string, as a string. */
export function valueKey(value: string, type: ColumnType): string {
  const write = keyWriterFor(type);
  if (!write) return value;
  spelling.size = keyBytes.size = 0;
  spelling.writeText(value);
  write(spelling.bytes, 0, spelling.size, keyBytes);
  let key = '';
  for (let at = 0; at < keyBytes.size; at++) key += String.fromCharCode(keyBytes.bytes[at]!);
  return key;
}

/** Text sorts by its letters first, and by case and accents only where those are equal. */
export function sortKey(value: string, type: ColumnType): string {
  return type === 'text' ? `${foldCase(value)}\0${value}` : valueKey(value, type);
}

export function compareKeys(a: string, b: string): number {
  if (a < b) return -1;
  return a > b ? 1 : 0;
}
