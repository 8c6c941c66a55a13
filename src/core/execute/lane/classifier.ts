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

/** Bare digits that do not start with a zero have one shape for each length. */
function isWhole(flags: number, bytes: Uint8Array, start: number, end: number): boolean {
  return flags === Flag.digit && bytes[start] !== ZERO && end - start <= LONGEST_VALUE;
}

/** Cells that the lane treats alike: those of one kind and traits, and of one shape if they have any. */
export interface Variant {
  found: number;
  shape: CellShape | undefined;
}

/** The variants that every classifier starts with. */
const UNKNOWN_VARIANT = 0;
const [EMPTY_VARIANT, TEXT_VARIANT] = [1, 2];

/** In place of a variant: the cell's shape or word must be learned first. */
const [NEW_SHAPE, NEW_WORD] = [-1, -2];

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
  private readonly wordVariants = new Map<number, number>([[Kind.text, TEXT_VARIANT]]);
  /** By length: the variant of the cells that are `isWhole`. */
  private readonly wholes = new Uint16Array(LONGEST_VALUE + 1);
  /** The last word that was not known: its slot, and the two halves of its bytes. */
  private readonly newWord = new Int32Array(3);
  private lack = NEW_SHAPE;

  constructor(private readonly run: RecordRun) {
    this.table = new ShapeTable(run.codec);
    this.variantOf = new Uint16Array(run.capacity * run.width);
  }

  classify(column: number): void {
    const { width, count } = this.run;
    const last = count * width;
    for (let cell = this.recall(column, last); cell < last; cell = this.recall(cell + width, last))
      this.variantOf[cell] = this.lack === NEW_WORD ? this.learnWord(cell) : this.learnShape(cell);
  }

  /** Classifies a column's cells from this one on, and returns the first that is new. */
  private recall(first: number, last: number): number {
    const { variantOf, wholes } = this;
    const { bytes, width } = this.run;
    const { starts, ends, marks } = this.run.cells;
    let cell = first;
    let variant = 0;
    for (; cell < last; cell += width) {
      const flags = marks[cell]! & FLAGS;
      const start = starts[cell]!;
      const end = ends[cell]!;
      variant = flags === 0 ? EMPTY_VARIANT : NEW_SHAPE;
      if (flags & Flag.odd) variant = UNKNOWN_VARIANT;
      else if (isWhole(flags, bytes, start, end)) variant = wholes[end - start]! || NEW_SHAPE;
      else if (flags !== 0) {
        if (!isDigit(bytes[start]!)) variant = this.byStart(flags, start, end);
        if (variant === NEW_SHAPE) variant = this.byShape(flags, start, end);
      }
      if (variant < 0) break;
      variantOf[cell] = variant;
    }
    this.lack = variant;
    return cell;
  }

  /** For a cell that does not start with a digit. `NEW_SHAPE` if its shape must decide. */
  private byStart(flags: number, start: number, end: number): number {
    const { bytes } = this.run;
    const length = end - start;
    if (!(flags & Flag.digit) && length <= LONGEST_WORD) return this.byWord(start, end);
    const first = bytes[start]!;
    const last = bytes[end - 1]!;
    if (mayBeRuined(first, last, length > 6 ? bytes[start + 6]! : 0)) return UNKNOWN_VARIANT;
    if (!(flags & Flag.digit)) {
      const mayBeZero = flags & Flag.dash && (first === MINUS || last === MINUS);
      return mayBeZero ? UNKNOWN_VARIANT : TEXT_VARIANT;
    }
    return length <= LONGEST_VALUE && isWordWithNumber(bytes, start, end)
      ? TEXT_VARIANT
      : NEW_SHAPE;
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
    if (!shape) return NEW_SHAPE;
    const found = classifyByShape(shape, bytes, start);
    return found === UNKNOWN ? UNKNOWN_VARIANT : shape.variants[found & KIND_MASK]! || NEW_SHAPE;
  }

  private byWord(start: number, end: number): number {
    const { words, newWord } = this;
    const { bytes } = this.run;
    let low = 0;
    let high = end - start;
    for (let at = start; at < end; at++) {
      if (at < start + 4) low = (low << 8) | bytes[at]!;
      else high = (high << 8) | bytes[at]!;
    }
    const slot = 3 * ((Math.imul(low ^ Math.imul(high, 31), 0x9e3779b1) >>> 16) % WORD_SLOTS);
    if (words[slot] === low && words[slot + 1] === high) return words[slot + 2]!;
    newWord[0] = slot;
    newWord[1] = low;
    newWord[2] = high;
    return NEW_WORD;
  }

  private learnShape(cell: number): number {
    const { table, variants } = this;
    const { bytes, cells } = this.run;
    const [start, end] = [cells.starts[cell]!, cells.ends[cell]!];
    const shape = table.shapeOf(bytes, start, end) ?? table.add(bytes.subarray(start, end));
    const found = shape ? classifyByShape(shape, bytes, start) : UNKNOWN;
    if (!shape || found === UNKNOWN) return UNKNOWN_VARIANT;
    const variant = (shape.variants[found & KIND_MASK] ||= variants.push({ found, shape }) - 1);
    if (isWhole(cells.marks[cell]! & FLAGS, bytes, start, end)) this.wholes[end - start] = variant;
    return variant;
  }

  private learnWord(cell: number): number {
    const { words, variants, newWord } = this;
    const found = classify(this.run.textOf(cell));
    let variant = found & Trait.tagged ? UNKNOWN_VARIANT : this.wordVariants.get(found);
    if (variant === undefined) {
      variant = variants.push({ found, shape: undefined }) - 1;
      this.wordVariants.set(found, variant);
    }
    const slot = newWord[0]!;
    words[slot] = newWord[1]!;
    words[slot + 1] = newWord[2]!;
    words[slot + 2] = variant;
    return variant;
  }
}
