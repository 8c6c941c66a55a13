import { viewOf } from '../../base/byte-writer';
import { CR, LF, QUOTE, SPACE } from '../../base/bytes';
import { REPLACEMENT } from '../../read/code-pages';
import { type Codec, decodeAnyway } from '../../read/codec';
import type { Dialect } from '../../read/reading';
import { type CellScanner, Mark } from '../../read/tokenizer/cells';
import { Tokenizer } from '../../read/tokenizer/tokenizer';
import { sequenceLength } from '../../read/utf8';
import { TEXT_SIGNS } from '../../values/kind';
import { cleanText } from '../../values/text';
import { isDigit } from './shapes';

/** What a cell's bytes hold, beside the tokenizer's own marks. */
export const Flag = {
  digit: 1,
  nonDigit: 2,
  high: 4,
  /** The output must quote it. */
  special: 8,
  /** It holds a character that no number and no date has. */
  textual: 16,
  dash: 32,
  /** Its text must be decoded to be understood: it may need cleaning. */
  odd: 64,
} as const;

/** The cells of a run stay in the processor's cache from one loop over them to the next. */
const RUN_CELLS = 4096;
/** Even in a very wide table, a loop over one column has this many cells. */
const LEAST_RECORDS = 48;
export const FLAGS = 0x7f;
/** It cannot be decoded, or has a zero byte, which may be UTF-16's. The general path must see it. */
const DAMAGED = 128;
const EQUALS = 0x3d;

/** Unicode's spaces, U+200B, the BOM, U+FFFD, the marks of typed cells and the full-width digits. */
function isOddSequence(bytes: Uint8Array, at: number): boolean {
  const lead = bytes[at]!;
  const second = bytes[at + 1]!;
  if (lead < 0xe1) return lead === 0xc2 && second === 0xa0;
  const third = bytes[at + 2]!;
  if (lead === 0xe2 && second === 0x80)
    return third <= 0x8b || third === 0xa8 || third === 0xa9 || third === 0xaf;
  if (lead === 0xe2) return second === 0x81 && third === 0x9f;
  if (lead === 0xef)
    return (
      second === 0xbb ||
      second === 0xb7 ||
      second === 0xbf ||
      (second === 0xbc && third >= 0x90 && third <= 0x99)
    );
  return (
    third === 0x80 && ((lead === 0xe1 && second === 0x9a) || (lead === 0xe3 && second === 0x80))
  );
}

function flagsOf(byte: number, outputDelimiter: number): number {
  const character = String.fromCharCode(byte);
  return (
    (isDigit(byte) ? Flag.digit : Flag.nonDigit) |
    (byte > 0x7f ? Flag.high : 0) |
    (byte === 0 ? DAMAGED : 0) |
    ([outputDelimiter, LF, CR].includes(byte) ? Flag.special : 0) |
    (TEXT_SIGNS.includes(character) ? Flag.textual : 0) |
    (character === '-' ? Flag.dash : 0) |
    // Only an unquoted cell shows its quotes here, and the output must double them.
    (byte === QUOTE ? Flag.odd : 0)
  );
}

/**
 * Some regular records in a row, as the lane sees them: the tokenizer's cells, without a string made
 * of any. A cell's number is `record * width + column`, and its marks hold its flags.
 */
export class RecordRun {
  readonly tokenizer: Tokenizer;
  readonly cells: CellScanner;
  readonly capacity: number;
  count = 0;
  bytes: Uint8Array = new Uint8Array(0);
  view: DataView = viewOf(this.bytes);
  /** For a single-byte encoding: what each high byte adds to the flags. */
  private readonly highBytes: Uint8Array | undefined;

  constructor(
    readonly codec: Codec,
    dialect: Dialect,
    readonly width: number,
    outputDelimiter: number,
  ) {
    const byteFlags = Uint8Array.from({ length: 256 }, (_, byte) => flagsOf(byte, outputDelimiter));
    this.tokenizer = new Tokenizer(dialect, codec, width, byteFlags);
    this.cells = this.tokenizer.cells;
    this.capacity = Math.max(LEAST_RECORDS, Math.floor(RUN_CELLS / width));
    this.highBytes =
      codec.upperHalf === undefined
        ? undefined
        : Uint8Array.from(codec.upperHalf, (character) => {
            if (character === REPLACEMENT) return DAMAGED;
            return cleanText(character) === '' ? Flag.odd : 0;
          });
  }

  /** Starts a new run. */
  open(bytes: Uint8Array): void {
    this.count = 0;
    if (bytes === this.bytes) return;
    this.bytes = bytes;
    this.view = viewOf(bytes);
  }

  /**
   * Reads a record into the place after the last, where raising `count` keeps it. False for one that
   * is irregular or damaged, or has more than `surplus` empty cells too many.
   */
  read(start: number, surplus: number): boolean {
    const { bytes, tokenizer, width } = this;
    const first = (tokenizer.firstCell = this.count * width);
    tokenizer.scan(bytes, start, true);
    const { starts, ends, marks } = this.cells;
    const count = tokenizer.cellCount;
    const end = first + width;
    if (tokenizer.form !== 'regular' || count < width || count > width + surplus) return false;
    if (count > width && starts[end] !== ends[end]) return false;
    for (let cell = first; cell < end; cell++) {
      let seen = marks[cell]!;
      if (!(seen & (Flag.nonDigit | Mark.doubled))) continue;
      if (seen & Mark.doubled) seen |= Flag.nonDigit | Flag.special | Flag.textual;
      const from = starts[cell]!;
      const to = ends[cell]!;
      const lead = bytes[from]!;
      if (lead <= SPACE || lead === EQUALS || bytes[to - 1]! <= SPACE) seen |= Flag.odd;
      if (seen & Flag.high) seen |= this.judgeHighBytes(from, to);
      if (seen & DAMAGED) return false;
      marks[cell] = seen;
    }
    return true;
  }

  textOf(cell: number): string {
    const { starts, ends, marks } = this.cells;
    const text = decodeAnyway(this.codec, this.bytes.subarray(starts[cell], ends[cell]));
    return marks[cell]! & Mark.doubled ? text.replaceAll('""', '"') : text;
  }

  private judgeHighBytes(from: number, to: number): number {
    const { bytes, highBytes } = this;
    let seen = 0;
    for (let at = from; at < to; at++) {
      const byte = bytes[at]!;
      if (byte < 0x80) continue;
      if (highBytes) {
        seen |= highBytes[byte - 0x80]!;
        continue;
      }
      // Most are letters of two bytes.
      if (byte > 0xc2 && byte < 0xe0 && at + 1 < to && (bytes[at + 1]! & 0xc0) === 0x80) {
        at++;
        continue;
      }
      const length = sequenceLength(bytes, at);
      if (length === 0) return DAMAGED;
      if (isOddSequence(bytes, at)) seen |= Flag.odd;
      at += length - 1;
    }
    return seen;
  }
}
