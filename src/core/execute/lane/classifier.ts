import {
  classify,
  Kind,
  KIND_MASK,
  LONGEST_VALUE,
  LONGEST_WORD,
  mayBeRuined,
  MOST_LETTERS_IN_A_NUMBER,
  Trait,
} from '../../values/kind';
import { Flag, FLAGS, type RecordRun } from './record-run';
import {
  type CellShape,
  classifyByShape,
  isDigit,
  isLetter,
  ShapeTable,
  UNKNOWN,
  ZERO,
} from './shapes';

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

/** Cells that the lane treats alike: those of one kind and traits, and of one shape if they have any. */
export interface Variant {
  found: number;
  shape: CellShape | undefined;
}

/** The variants that every classifier starts with. */
export const UNKNOWN_VARIANT = 0;
const [EMPTY_VARIANT, TEXT_VARIANT] = [1, 2];

/** Finds what `classify` would, by remembering its answers for shapes and short words. */
export class ByteClassifier {
  readonly variants: Variant[] = [UNKNOWN, Kind.empty, Kind.text].map((found) => ({
    found,
    shape: undefined,
  }));
  /** By cell of the run: the number of its variant. */
  readonly variantOf: Uint16Array;
  private readonly table: ShapeTable;
  /** Short words that were seen: two halves of the bytes, and the variant. */
  private readonly words = new Int32Array(3 * WORD_SLOTS);
  /** By length: the variant of bare digits that do not start with a zero, which all have one shape. */
  private readonly wholes = new Uint16Array(LONGEST_VALUE + 1);

  constructor(private readonly run: RecordRun) {
    this.table = new ShapeTable(run.codec);
    this.variantOf = new Uint16Array(run.capacity * run.width);
  }

  classify(column: number): void {
    const { variantOf, wholes } = this;
    const { bytes, width, count } = this.run;
    const { starts, ends, marks } = this.run.cells;
    for (let cell = column, last = count * width; cell < last; cell += width) {
      const flags = marks[cell]! & FLAGS;
      const start = starts[cell]!;
      const end = ends[cell]!;
      let variant: number;
      if (flags === 0) variant = EMPTY_VARIANT;
      else if (flags & Flag.odd) variant = UNKNOWN_VARIANT;
      else if (flags === Flag.digit && bytes[start] !== ZERO && end - start <= LONGEST_VALUE)
        variant = wholes[end - start]! || (wholes[end - start] = this.byShape(flags, start, end));
      else if (isDigit(bytes[start]!)) variant = this.byShape(flags, start, end);
      else variant = this.byStart(cell, flags, start, end);
      variantOf[cell] = variant;
    }
  }

  /** For a cell that does not start with a digit. */
  private byStart(cell: number, flags: number, start: number, end: number): number {
    const { bytes } = this.run;
    const length = end - start;
    if (!(flags & Flag.digit) && length <= LONGEST_WORD) return this.byWord(cell, start, end);
    const first = bytes[start]!;
    const last = bytes[end - 1]!;
    if (mayBeRuined(first, last, length > 6 ? bytes[start + 6]! : 0)) return UNKNOWN_VARIANT;
    if (!(flags & Flag.digit)) {
      const mayBeZero = flags & Flag.dash && (first === MINUS || last === MINUS);
      return mayBeZero ? UNKNOWN_VARIANT : TEXT_VARIANT;
    }
    if (length <= LONGEST_VALUE && isWordWithNumber(bytes, start, end)) return TEXT_VARIANT;
    return this.byShape(flags, start, end);
  }

  private byShape(flags: number, start: number, end: number): number {
    if (flags & Flag.textual) return TEXT_VARIANT;
    const { bytes } = this.run;
    if (end - start > LONGEST_VALUE) {
      const isSurelyText =
        flags !== Flag.digit &&
        end - start > (flags & Flag.high ? BYTES_PER_CHARACTER : 1) * LONGEST_VALUE;
      return isSurelyText ? TEXT_VARIANT : UNKNOWN_VARIANT;
    }
    const shape = this.table.shapeOf(bytes, start, end);
    const found = shape ? classifyByShape(shape, bytes, start) : UNKNOWN;
    if (!shape || found === UNKNOWN) return UNKNOWN_VARIANT;
    return shape.variants[found & KIND_MASK]! || this.addVariant(found, shape);
  }

  private addVariant(found: number, shape: CellShape): number {
    return (shape.variants[found & KIND_MASK] = this.variants.push({ found, shape }) - 1);
  }

  private byWord(cell: number, start: number, end: number): number {
    const { words } = this;
    const { bytes } = this.run;
    let low = 0;
    let high = end - start;
    for (let at = start; at < end; at++) {
      if (at < start + 4) low = (low << 8) | bytes[at]!;
      else high = (high << 8) | bytes[at]!;
    }
    const slot = 3 * ((Math.imul(low ^ Math.imul(high, 31), 0x9e3779b1) >>> 16) % WORD_SLOTS);
    if (words[slot] !== low || words[slot + 1] !== high) {
      words[slot] = low;
      words[slot + 1] = high;
      words[slot + 2] = this.variantOfWord(classify(this.run.textOf(cell)));
    }
    return words[slot + 2]!;
  }

  private variantOfWord(found: number): number {
    if (found & Trait.tagged) return UNKNOWN_VARIANT;
    const known = this.variants.findIndex((own) => own.found === found && !own.shape);
    return known >= 0 ? known : this.variants.push({ found, shape: undefined }) - 1;
  }
}
