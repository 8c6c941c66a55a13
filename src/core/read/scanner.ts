import { CR, hasBytesAt, LF, SPACE, TAB, UTF8_BOM } from '../base/bytes';
import { LIMITS } from '../base/limits';
import type { Codec } from './codec';
import { LineSkipper } from './line-skipper';
import type { Dialect } from './reading';

/**
 * - `regular`: RFC 4180, which PapaParse reads.
 * - `loose`: well-formed, but with padding around quotes or backslash escapes.
 * - `damaged`: its quotes need repair.
 */
export type RecordForm = 'regular' | 'loose' | 'damaged';

type Verdict = 'whole' | 'broken' | 'more';

const BACKSLASH = 0x5c;
const NO_BYTE = -1;
/** A record with damaged quotes is followed over this many lines at most. */
const MOST_DAMAGED_LINES = 50;
/** Bounds the look-ahead while the table's width is unknown, which keeps scanning linear. */
const MOST_MULTILINE_CELLS = 256;

/**
 * Finds where a record ends, on bytes. A record spans lines only on evidence that lies within it,
 * and is one line otherwise. So a damaged record never takes its neighbours, and a block that is
 * scanned alone gives the same records as the whole file.
 */
export class RecordScanner {
  /** Where the last scanned record's text ends, before its line end. */
  textEnd = 0;
  /** Where the next record starts. */
  end = 0;
  lines = 1;
  form: RecordForm = 'regular';

  private cells = 0;
  private readonly delimiter: Uint8Array;
  private readonly lead: number;
  private readonly quote: number;
  private readonly escape: number;
  /** 1 for each byte that can end an unquoted cell, 2 for each that matters within quotes. */
  private readonly stops = new Uint8Array(256);
  private readonly width: number;

  /** `width` is the table's number of columns, or 0 while that is unknown. */
  constructor(dialect: Dialect, codec: Codec, width: number) {
    this.delimiter = codec.encode(dialect.delimiter ?? '');
    this.lead = this.delimiter[0] ?? NO_BYTE;
    this.quote = dialect.quote?.charCodeAt(0) ?? NO_BYTE;
    this.escape = dialect.backslash ? BACKSLASH : NO_BYTE;
    const countsCells = !dialect.wrapped && !(dialect.padded && dialect.delimiter === ' ');
    this.width = countsCells ? width : 0;
    for (const byte of [this.lead, LF, CR, this.escape]) this.stops[byte]! |= 1;
    for (const byte of [this.quote, LF, CR, this.escape]) this.stops[byte]! |= 2;
  }

  /** A shortcut over regular lines, where the dialect is simple enough to have one. */
  lineSkipper(): LineSkipper | undefined {
    const isSimple =
      this.delimiter.length <= 1 && this.escape === NO_BYTE && this.lead !== this.quote;
    return isSimple ? new LineSkipper(this.lead, this.quote) : undefined;
  }

  /** Returns false if the answer depends on bytes past the end and `atEnd` says that more follow. */
  scan(bytes: Uint8Array, start: number, atEnd: boolean): boolean {
    const strict = this.scanStrictly(bytes, start, atEnd);
    if (strict === 'more') return false;
    if (strict === 'whole' && (this.lines === 1 || !this.joinsTwoRecords(bytes, start)))
      return true;
    const lenient = strict === 'broken' ? this.scanLeniently(bytes, start, atEnd) : 'broken';
    if (lenient === 'more') return false;
    this.form = 'damaged';
    return lenient === 'whole' || this.takeLine(bytes, start, atEnd);
  }

  /**
   * For a quote that stays open past the record limit: takes the line as a damaged record if it and
   * the next both look whole. Otherwise the record really is too long, and this returns false.
   */
  giveUpOnQuote(bytes: Uint8Array, start: number): boolean {
    this.form = 'damaged';
    if (!this.takeLine(bytes, start, false)) return false;
    return this.looksWhole(bytes, start) && this.looksWhole(bytes, this.end);
  }

  private scanStrictly(bytes: Uint8Array, start: number, atEnd: boolean): Verdict {
    const { stops, quote, escape, lead } = this;
    const size = bytes.length;
    const step = this.delimiter.length;
    const mostCells = this.width > 0 ? 2 * this.width + 8 : LIMITS.columns;
    let at = start;
    let cells = 1;
    let lines = 1;
    let multilineCells = 0;
    let loose = false;
    if (bytes[at] === UTF8_BOM[0] && hasBytesAt(bytes, at, UTF8_BOM)) {
      at += UTF8_BOM.length;
      loose = true;
    }
    while (at < size) {
      const open = bytes[at]! > SPACE ? at : this.skipPadding(bytes, at);
      if (open < size && bytes[open] === quote) {
        const linesBefore = lines;
        loose ||= open > at;
        for (at = open + 1; ; at++) {
          while (at < size && (stops[bytes[at]!]! & 2) === 0) at++;
          if (at >= size) return atEnd ? 'broken' : 'more';
          const byte = bytes[at];
          if (byte === quote) {
            if (at + 1 >= size || bytes[at + 1] !== quote) break;
            at++;
          } else if (byte === escape) {
            loose = true;
            if (this.isEscapable(bytes[at + 1])) at++;
          } else if (byte === LF || bytes[at + 1] !== LF) {
            lines++;
          }
        }
        at++;
        if (at < size && (bytes[at] !== lead || step > 1)) {
          const next = this.skipPadding(bytes, at);
          loose ||= next > at;
          at = next;
          if (!this.endsCell(bytes, at)) return at + step > size && !atEnd ? 'more' : 'broken';
        }
        if (lines > linesBefore) multilineCells++;
        if (lines > 1 && cells > mostCells) return 'broken';
        if (this.width === 0 && multilineCells > MOST_MULTILINE_CELLS) return 'broken';
      } else {
        for (; ; at++) {
          while (at < size && (stops[bytes[at]!]! & 1) === 0) at++;
          if (at >= size) break;
          if (bytes[at] === escape) {
            loose = true;
            if (this.isEscapable(bytes[at + 1])) at++;
          } else if (step === 1 || this.endsCell(bytes, at)) {
            break;
          }
        }
      }
      if (at >= size || bytes[at] !== lead) break;
      at += step;
      cells++;
    }
    this.cells = cells;
    this.lines = lines;
    this.form = loose ? 'loose' : 'regular';
    return this.finish(bytes, at, atEnd) ? 'whole' : 'more';
  }

  /** Accepts a multi-line cell with undoubled quotes, if that reading has the table's width. */
  private scanLeniently(bytes: Uint8Array, start: number, atEnd: boolean): Verdict {
    if (this.width < 2) return 'broken';
    let cells = 1;
    let lines = 1;
    let cellStart = start;
    let lineStart = start;
    let inQuotes = false;
    for (let at = start; ; at++) {
      if (at + this.delimiter.length >= bytes.length && !atEnd) return 'more';
      const byte = bytes[at];
      if (byte === undefined || byte === LF || byte === CR) {
        if (!inQuotes) {
          if (lines === 1 || cells !== this.width) return 'broken';
          if (
            this.width > 2 &&
            this.looksWhole(bytes, lineStart) &&
            this.looksWhole(bytes, start)
          ) {
            return 'broken';
          }
          this.lines = lines;
          return this.finish(bytes, at, atEnd) ? 'whole' : 'more';
        }
        if (byte === undefined || lines >= MOST_DAMAGED_LINES) return 'broken';
        if (lines === 1 && this.looksWhole(bytes, start)) return 'broken';
        if (byte === CR && bytes[at + 1] === LF) at++;
        lineStart = at + 1;
        lines++;
      } else if (byte === this.quote) {
        if (at === cellStart) inQuotes = true;
        else if (inQuotes && this.endsCell(bytes, at + 1)) {
          inQuotes = cells < this.width && bytes[at + 1] !== this.lead;
        } else if (bytes[at - 1] === this.lead && lines > 1) {
          return 'broken';
        }
      } else if (!inQuotes && this.endsCell(bytes, at)) {
        cellStart = at + this.delimiter.length;
        at = cellStart - 1;
        cells++;
      }
    }
  }

  /** A stray quote that a later one happens to close: the width is wrong, and both lines look whole. */
  private joinsTwoRecords(bytes: Uint8Array, start: number): boolean {
    if (this.width < 2 || this.cells === this.width) return false;
    let lastLine = this.textEnd;
    while (bytes[lastLine - 1] !== LF && bytes[lastLine - 1] !== CR) lastLine--;
    return this.looksWhole(bytes, start) && this.looksWhole(bytes, lastLine);
  }

  /** Whether the line has delimiters enough for a record, quotes aside. */
  private looksWhole(bytes: Uint8Array, start: number): boolean {
    let cells = 1;
    for (let at = start; at < bytes.length && bytes[at] !== LF && bytes[at] !== CR; at++) {
      if (bytes[at] === this.lead && hasBytesAt(bytes, at, this.delimiter)) cells++;
    }
    return cells >= this.width;
  }

  private takeLine(bytes: Uint8Array, start: number, atEnd: boolean): boolean {
    let at = start;
    while (at < bytes.length && bytes[at] !== LF && bytes[at] !== CR) at++;
    this.lines = 1;
    return this.finish(bytes, at, atEnd);
  }

  private finish(bytes: Uint8Array, textEnd: number, atEnd: boolean): boolean {
    if (textEnd + 1 >= bytes.length && !atEnd) return false;
    const isCrLf = bytes[textEnd] === CR && bytes[textEnd + 1] === LF;
    this.textEnd = textEnd;
    this.end = Math.min(bytes.length, textEnd + (isCrLf ? 2 : 1));
    return true;
  }

  private skipPadding(bytes: Uint8Array, start: number): number {
    let at = start;
    while ((bytes[at] === SPACE || bytes[at] === TAB) && !this.endsCell(bytes, at)) at++;
    return at;
  }

  private endsCell(bytes: Uint8Array, at: number): boolean {
    const byte = bytes[at];
    if (byte === undefined || byte === LF || byte === CR) return true;
    return byte === this.lead && hasBytesAt(bytes, at, this.delimiter);
  }

  private isEscapable(byte: number | undefined): boolean {
    return byte === this.quote || byte === this.escape || byte === this.lead;
  }
}
