import { isValidDate } from '../../values/calendar';
import { classify, Kind, kindOfOrders, LONGEST_VALUE, Trait } from '../../values/kind';
import { type ByteValue, DOT, isDigit, MINUS, NumberForm, ZERO } from './byte-values';
import { type CellIndex, Flag } from './cell-index';

export const UNKNOWN = -1;

/** No null word and no boolean is longer, in bytes. */
const LONGEST_WORD = 7;
const WORD_SLOTS = 1024;
/** A currency code has three letters. */
const MOST_LETTERS_IN_A_NUMBER = 3;

function classifyNumber({ withDot, withComma }: ByteValue, length: number): number {
  if (withDot && withComma) {
    if (withDot & NumberForm.fraction) return Kind.eitherWithDot;
    return withComma & NumberForm.fraction ? Kind.eitherWithComma : Kind.whole;
  }
  const form = withDot || withComma;
  const fraction = form & NumberForm.fraction ? Trait.fraction : 0;
  const isGrouped = (form & NumberForm.grouped) !== 0;
  if (withDot) return Kind.dotNumber | fraction | (isGrouped ? Trait.commaGroups : 0);
  // With three dots it may be an IP address.
  if (!fraction && length >= 13) return UNKNOWN;
  return Kind.commaNumber | fraction | (isGrouped ? Trait.dotGroups : 0);
}

function classifyDate(date: ByteValue): number {
  const { year, first, second, isYearFirst, separator, hour, isCanonical } = date;
  const traits = Trait.firmDate | (hour < 0 ? 0 : Trait.time) | (isCanonical ? 0 : Trait.localDate);
  const monthFirst = isValidDate(year, first, second);
  if (isYearFirst) return monthFirst ? Kind.yearFirstDate | traits : Kind.text;
  const dayFirst = isValidDate(year, second, first);
  if (!dayFirst && !monthFirst) return Kind.text;
  const isPlain = first === second && separator !== DOT;
  return (
    (isPlain ? Kind.plainDate : kindOfOrders(separator === DOT, dayFirst, monthFirst)) |
    traits |
    Trait.notYearFirst
  );
}

/** A date has two runs of digits, and a number no word. */
function isWordWithNumber(bytes: Uint8Array, start: number, end: number): boolean {
  let runs = 0;
  let letters = 0;
  let inRun = false;
  for (let at = start; at < end; at++) {
    const byte = bytes[at]!;
    const digit = isDigit(byte);
    if (digit && !inRun) runs++;
    else if ((byte | 0x20) >= 0x61 && (byte | 0x20) <= 0x7a) letters++;
    inRun = digit;
  }
  return runs === 1 && letters > MOST_LETTERS_IN_A_NUMBER;
}

/** Gives what `classify` would for the commonest cells, without decoding them. */
export class ByteClassifier {
  /** Short words and prefixes that were seen: two halves of the bytes, and the kind. */
  private readonly words = new Int32Array(3 * WORD_SLOTS);

  constructor(private readonly index: CellIndex) {}

  classify(cell: number): number {
    const { index } = this;
    const { bytes } = index;
    const flags = index.flags[cell]!;
    const start = index.starts[cell]!;
    const end = index.ends[cell]!;
    const length = end - start;
    if (flags === 0) return Kind.empty;
    if (flags === Flag.digit) return length > 1 && bytes[start] === ZERO ? Kind.code : Kind.whole;
    if (flags & Flag.odd) return UNKNOWN;
    if (!(flags & Flag.digit))
      return length > LONGEST_WORD ? Kind.text : this.classifyByStart(cell, end);
    if (flags & Flag.textual || length > (flags & Flag.high ? 3 : 1) * LONGEST_VALUE)
      return Kind.text;
    if (isDigit(bytes[start]!) || bytes[start] === MINUS) {
      const value = index.valueAt(cell);
      if (value.isDate) return classifyDate(value);
      if (value.withDot | value.withComma) return classifyNumber(value, length);
    }
    return this.isPrefixedCode(cell) || isWordWithNumber(bytes, start, end) ? Kind.text : UNKNOWN;
  }

  /** The prefix alone decides that `SKU-12` is text and `USD 12` is not, whatever the digits. */
  private isPrefixedCode(cell: number): boolean {
    const { bytes } = this.index;
    const start = this.index.starts[cell]!;
    const end = this.index.ends[cell]!;
    let at = start;
    while (!isDigit(bytes[at]!)) at++;
    const keyEnd = at + 1;
    if (keyEnd - start > LONGEST_WORD || end - start > LONGEST_VALUE) return false;
    while (at < end && isDigit(bytes[at]!)) at++;
    return at === end && this.classifyByStart(cell, keyEnd) === Kind.text;
  }

  /** Remembers the cell's kind under its bytes up to `end`. */
  private classifyByStart(cell: number, end: number): number {
    const { bytes } = this.index;
    const start = this.index.starts[cell]!;
    let low = 0;
    let high = end - start;
    for (let at = start; at < end; at++) {
      if (at < start + 4) low = (low << 8) | bytes[at]!;
      else high = (high << 8) | bytes[at]!;
    }
    const { words } = this;
    const slot = 3 * ((Math.imul(low ^ Math.imul(high, 31), 0x9e3779b1) >>> 16) % WORD_SLOTS);
    if (words[slot] !== low || words[slot + 1] !== high) {
      words[slot] = low;
      words[slot + 1] = high;
      words[slot + 2] = classify(this.index.textOf(cell));
    }
    return words[slot + 2]!;
  }
}
