import { viewOf } from '../../base/byte-writer';
import { CR, hasBytesAt, LF, SPACE, TAB } from '../../base/bytes';
import type { Codec } from '../codec';
import type { Dialect } from '../reading';

/** What the tokenizer says of a cell. The low eight bits are the caller's: see `CellScanner`. */
export const Mark = {
  quoted: 1 << 8,
  /** It holds doubled quotes. */
  doubled: 1 << 9,
  /** It is well-formed, but not RFC 4180: it has padding around its quotes, or an escape. */
  loose: 1 << 10,
} as const;

/** In place of a position: the quote is never closed, or text follows it. */
export const UNCLOSED = -1;
const BROKEN = -2;

const STOP = 1 << 15;
const BACKSLASH = 0x5c;
const NO_BYTE = -1;
const FIRST_CAPACITY = 64;
/** A quoted cell that has run on for so many bytes is likely to be long, and is read by words. */
const LONG_CELL = 64;
const WORD = 4;

function pairsOf(marks: Uint16Array): Uint16Array {
  const rows = new Map<number, Uint16Array>();
  const pairs = new Uint16Array(256 * 256);
  marks.forEach((second, byte) => {
    const row = rows.get(second) ?? marks.map((first) => first | second);
    rows.set(second, row);
    pairs.set(row, 256 * byte);
  });
  return pairs;
}

/**
 * The grammar of one cell, on bytes. Everything that needs to know where a cell starts or ends asks
 * here. Each cell that is read leaves its place, without its quotes, and its marks.
 */
export class CellScanner {
  starts = new Int32Array(FIRST_CAPACITY);
  ends = new Int32Array(FIRST_CAPACITY);
  marks = new Uint16Array(FIRST_CAPACITY);
  /** Line breaks passed within cells, since the caller last set it to 0. */
  breaks = 0;
  /** Of the last call of `readMany`: the last cell that it read, and the union of their marks. */
  lastCell = 0;
  seen = 0;
  /** Off where the bytes are known to be one record, so that its line breaks are text. */
  stopsAtLineEnds = true;
  readonly delimiter: Uint8Array;
  /** The delimiter's first byte, and the quote; -1 where the dialect has none. */
  readonly lead: number;
  readonly quote: number;
  readonly escape: number;
  private readonly bare = new Uint16Array(256);
  private readonly inQuotes = new Uint16Array(256);
  /** The same for two bytes at once. It is made for the first long cell. */
  private pairsInQuotes: Uint16Array | undefined;
  private viewed: { bytes: Uint8Array; view: DataView } | undefined;

  /** A cell's marks include the union of `byteMarks` over its bytes, which costs no second look. */
  constructor(
    dialect: Dialect,
    codec: Codec,
    private readonly byteMarks: Uint8Array = new Uint8Array(256),
  ) {
    this.delimiter = codec.encode(dialect.delimiter ?? '');
    this.lead = this.delimiter[0] ?? NO_BYTE;
    this.quote = dialect.quote?.charCodeAt(0) ?? NO_BYTE;
    this.escape = dialect.backslash ? BACKSLASH : NO_BYTE;
    this.bare.set(byteMarks);
    this.inQuotes.set(byteMarks);
    for (const byte of [this.lead, LF, CR, this.escape]) if (byte >= 0) this.bare[byte] = STOP;
    for (const byte of [this.quote, LF, CR, this.escape]) if (byte >= 0) this.inQuotes[byte] = STOP;
  }

  /** Reads the cell at `start`. Returns where its delimiter or line end is, or why it has none. */
  read(bytes: Uint8Array, start: number, cell: number): number {
    if (start >= bytes.length) return this.found(cell, start, start, 0);
    const first = bytes[start]!;
    if (first === this.quote) return this.readQuoted(bytes, start, cell, Mark.quoted);
    if (first === SPACE || first === TAB) {
      const open = this.skipPadding(bytes, start);
      if (open < bytes.length && bytes[open] === this.quote)
        return this.readQuoted(bytes, open, cell, Mark.quoted | Mark.loose);
    }
    return this.readBare(bytes, start, cell);
  }

  /**
   * Reads cells that follow each other, as `read` would, up to `lastCell` at most. It may stop at any
   * cell, and does at one that holds a line break. Most cells hold no byte that means anything, and
   * need no more of the grammar than this loop has.
   */
  readMany(bytes: Uint8Array, start: number, firstCell: number, lastCell: number): number {
    const { bare, inQuotes, quote, starts, ends, marks } = this;
    const delimiter = this.delimiter.length === 1 ? this.lead : NO_BYTE;
    const last = Math.min(lastCell, starts.length - 1);
    // The byte after a closing quote is looked at too.
    const size = bytes.length - 1;
    let seen = 0;
    let cell = firstCell;
    let at = start;
    for (; cell <= last && at < size; cell++) {
      const first = bytes[at]!;
      const quotes = first === quote ? 1 : 0;
      const table = quotes ? inQuotes : bare;
      let own = quotes ? Mark.quoted : 0;
      let end = at + quotes;
      let byte = 0;
      for (; end < size; end++) {
        byte = bytes[end]!;
        const more = table[byte]!;
        if (more >= STOP) break;
        own |= more;
      }
      if (end >= size || (quotes ? byte !== quote : first === SPACE || first === TAB)) break;
      const next = bytes[end + quotes]!;
      if (next !== delimiter && !((next === LF || next === CR) && this.stopsAtLineEnds)) break;
      starts[cell] = at + quotes;
      ends[cell] = end;
      marks[cell] = own;
      seen |= own;
      at = end + quotes + 1;
      if (next === delimiter && cell < last) continue;
      this.lastCell = cell;
      this.seen = seen;
      return at - 1;
    }
    const end = this.read(bytes, at, cell);
    this.lastCell = cell;
    this.seen = end < 0 ? seen : seen | this.marks[cell]!;
    return end;
  }

  /** Like `read`, with quotes as ordinary characters. */
  readBare(bytes: Uint8Array, start: number, cell: number): number {
    const { bare } = this;
    const size = bytes.length;
    let marks = 0;
    let at = start;
    for (; at < size; at++) {
      const own = bare[bytes[at]!]!;
      if (own < STOP) marks |= own;
      else if (this.endsCell(bytes, at)) break;
      else {
        marks |= Mark.loose;
        at = this.passSpecial(bytes, at);
      }
    }
    return this.found(cell, start, at, marks);
  }

  skipPadding(bytes: Uint8Array, start: number): number {
    let at = start;
    while (!this.endsCell(bytes, at) && (bytes[at] === SPACE || bytes[at] === TAB)) at++;
    return at;
  }

  endsCell(bytes: Uint8Array, at: number): boolean {
    return at >= bytes.length || this.isDelimiter(bytes, at) || this.endsLine(bytes, at);
  }

  isDelimiter(bytes: Uint8Array, at: number): boolean {
    if (at >= bytes.length || bytes[at] !== this.lead) return false;
    return this.delimiter.length === 1 || hasBytesAt(bytes, at, this.delimiter);
  }

  private endsLine(bytes: Uint8Array, at: number): boolean {
    return this.stopsAtLineEnds && (bytes[at] === LF || bytes[at] === CR);
  }

  private readQuoted(bytes: Uint8Array, open: number, cell: number, opening: number): number {
    const { inQuotes, quote } = this;
    const size = bytes.length;
    let marks = opening;
    for (let at = open + 1, nextTry = open + LONG_CELL; at < size; at++) {
      if (at >= nextTry) {
        at = this.passWords(bytes, at);
        marks |= this.seen;
        nextTry = at + WORD;
      }
      const byte = bytes[at]!;
      const own = inQuotes[byte]!;
      if (own < STOP) {
        marks |= own;
      } else if (byte !== quote) {
        marks |= byte === this.escape ? Mark.loose : this.byteMarks[byte]!;
        at = this.passSpecial(bytes, at);
      } else if (at + 1 < size && bytes[at + 1] === quote) {
        marks |= Mark.doubled;
        at++;
      } else {
        this.found(cell, open + 1, at, marks);
        return this.endsCell(bytes, at + 1) ? at + 1 : this.afterPadding(bytes, at + 1, cell);
      }
    }
    return UNCLOSED;
  }

  /** Passes the words within quotes that hold nothing special, and leaves their marks in `seen`. */
  private passWords(bytes: Uint8Array, start: number): number {
    const pairs = (this.pairsInQuotes ??= pairsOf(this.inQuotes));
    if (this.viewed?.bytes !== bytes) this.viewed = { bytes, view: viewOf(bytes) };
    const { view } = this.viewed;
    let marks = 0;
    let at = start;
    for (const last = bytes.length - WORD; at < last; at += WORD) {
      const word = view.getInt32(at, true);
      const own = pairs[word & 0xffff]! | pairs[word >>> 16]!;
      if (own >= STOP) break;
      marks |= own;
    }
    this.seen = marks;
    return at;
  }

  private afterPadding(bytes: Uint8Array, start: number, cell: number): number {
    const at = this.skipPadding(bytes, start);
    this.marks[cell]! |= Mark.loose;
    if (this.endsCell(bytes, at)) return at;
    // The start of a longer delimiter may be all that has been read yet.
    return at + this.delimiter.length > bytes.length ? UNCLOSED : BROKEN;
  }

  /** Passes an escape with what it protects, or a line break. Returns the last byte passed. */
  private passSpecial(bytes: Uint8Array, start: number): number {
    const at =
      bytes[start] === this.escape && this.isEscapable(bytes[start + 1]) ? start + 1 : start;
    if (bytes[at] !== LF && bytes[at] !== CR) return at;
    this.breaks++;
    return bytes[at] === CR && bytes[at + 1] === LF ? at + 1 : at;
  }

  private isEscapable(byte: number | undefined): boolean {
    return (
      byte === this.quote ||
      byte === this.escape ||
      byte === this.lead ||
      byte === LF ||
      byte === CR
    );
  }

  private found(cell: number, start: number, end: number, marks: number): number {
    while (cell >= this.starts.length) this.grow();
    this.starts[cell] = start;
    this.ends[cell] = end;
    this.marks[cell] = marks;
    return end;
  }

  private grow(): void {
    const { starts, ends, marks } = this;
    (this.starts = new Int32Array(2 * starts.length)).set(starts);
    (this.ends = new Int32Array(2 * starts.length)).set(ends);
    (this.marks = new Uint16Array(2 * starts.length)).set(marks);
  }
}
