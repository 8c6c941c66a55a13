import {
  classify,
  Kind,
  LONGEST_VALUE,
  LONGEST_WORD,
  mayBeRuined,
  MOST_LETTERS_IN_A_NUMBER,
  Trait,
} from '../../values/kind';
import { Flag, type LaneRecord } from './lane-record';
import { classifyByShape, isDigit, isLetter, ShapeTable, UNKNOWN } from './shapes';

const MINUS = 0x2d;
const WORD_SLOTS = 1024;
/** No character of a number or a date takes more bytes. */
const BYTES_PER_CHARACTER = 3;

function isWordWithNumber(bytes: Uint8Array, start: number, end: number): boolean {
  let runs = 0;
  let letters = 0;
  let inRun = false;
  for (let at = start; at < end; at++) {
    const byte = bytes[at]!;
    const digit = isDigit(byte);
    if (digit && !inRun) runs++;
    else if (isLetter(byte)) letters++;
    inRun = digit;
  }
  return runs === 1 && letters > MOST_LETTERS_IN_A_NUMBER;
}

/** Gives what `classify` would, by remembering its answers for shapes and short words. */
export class ByteClassifier {
  private readonly table: ShapeTable;
  /** Short words that were seen: two halves of the bytes, and the kind. */
  private readonly words = new Int32Array(3 * WORD_SLOTS);

  constructor(private readonly record: LaneRecord) {
    this.table = new ShapeTable(record.codec);
  }

  /** Returns the cell's kind and traits, or UNKNOWN, and leaves them and its shape on the record. */
  classify(cell: number): number {
    const { record } = this;
    record.shapes[cell] = undefined;
    return (record.found[cell] = this.find(cell));
  }

  private find(cell: number): number {
    const { record } = this;
    const { bytes } = record;
    const flags = record.flags[cell]!;
    if (flags === 0) return Kind.empty;
    if (flags & Flag.odd) return UNKNOWN;
    const start = record.cells.starts[cell]!;
    const end = record.cells.ends[cell]!;
    const length = end - start;
    const first = bytes[start]!;
    if (!isDigit(first)) {
      if (!(flags & Flag.digit) && length <= LONGEST_WORD)
        return this.classifyWord(cell, start, end);
      if (mayBeRuined(first, bytes[end - 1]!, length > 6 ? bytes[start + 6]! : 0)) return UNKNOWN;
      if (!(flags & Flag.digit)) {
        const mayBeZero = flags & Flag.dash && (first === MINUS || bytes[end - 1] === MINUS);
        return mayBeZero ? UNKNOWN : Kind.text;
      }
      if (isWordWithNumber(bytes, start, end)) return Kind.text;
    }
    if (flags & Flag.textual) return Kind.text;
    if (length > LONGEST_VALUE) {
      const isSurelyText =
        flags !== Flag.digit &&
        length > (flags & Flag.high ? BYTES_PER_CHARACTER : 1) * LONGEST_VALUE;
      return isSurelyText ? Kind.text : UNKNOWN;
    }
    const shape = this.table.shapeOf(bytes, start, end);
    record.shapes[cell] = shape;
    return shape ? classifyByShape(shape, bytes, start) : UNKNOWN;
  }

  private classifyWord(cell: number, start: number, end: number): number {
    const { record, words } = this;
    let low = 0;
    let high = end - start;
    for (let at = start; at < end; at++) {
      if (at < start + 4) low = (low << 8) | record.bytes[at]!;
      else high = (high << 8) | record.bytes[at]!;
    }
    const slot = 3 * ((Math.imul(low ^ Math.imul(high, 31), 0x9e3779b1) >>> 16) % WORD_SLOTS);
    if (words[slot] !== low || words[slot + 1] !== high) {
      const found = classify(record.textOf(cell));
      words[slot] = low;
      words[slot + 1] = high;
      words[slot + 2] = found & Trait.tagged ? UNKNOWN : found;
    }
    return words[slot + 2]!;
  }
}
