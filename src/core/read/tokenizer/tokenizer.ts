import { CR, hasBytesAt, LF, UTF8_BOM } from '../../base/bytes';
import { LIMITS } from '../../base/limits';
import type { Codec } from '../codec';
import { type Dialect, isSpaced } from '../reading';
import { CellScanner, Mark, UNCLOSED } from './cells';
import { LineSkipper } from './line-skipper';

/**
 * - `regular`: RFC 4180, which PapaParse and the lane read.
 * - `loose`: well-formed, but with padding around quotes, escapes or bare line breaks.
 * - `damaged`: its quotes need repair.
 */
export type RecordForm = 'regular' | 'loose' | 'damaged';

/** `more`: the answer depends on bytes that have not been read yet. */
type Outcome = 'whole' | 'broken' | 'more';

/** A record that is not well-formed is followed over this many lines at most. */
const MOST_DAMAGED_LINES = 50;
/** Bounds the look-ahead while the table's width is unknown, which keeps scanning linear. */
const MOST_MULTILINE_CELLS = 256;

/**
 * Finds where a record and its cells end, for the framer, the lane, the general path and the grid.
 * A record spans lines only on evidence that lies within it, and is one line otherwise. So a damaged
 * record never takes its neighbours, and a block that is scanned alone gives the same records as
 * the whole file.
 */
export class Tokenizer {
  /** Holds the cells of the last record, unless that is damaged. */
  readonly cells: CellScanner;
  /** Where in `cells` a record's first cell goes. A caller that keeps several records moves it on. */
  firstCell = 0;
  cellCount = 0;
  /** Where the last record's text ends, before its line end. */
  textEnd = 0;
  /** Where the next record starts. */
  end = 0;
  lines = 1;
  form: RecordForm = 'regular';
  private readonly width: number;

  /** `width` is the table's number of columns, or 0 while that is unknown. */
  constructor(
    private readonly dialect: Dialect,
    codec: Codec,
    width: number,
    byteMarks?: Uint8Array,
  ) {
    this.cells = new CellScanner(dialect, codec, byteMarks);
    const countsCells = width > 0 && !dialect.wrapped && !dialect.cuts && !isSpaced(dialect);
    this.width = countsCells ? width + (dialect.framed ? 2 : 0) : 0;
  }

  /** A shortcut over regular lines, where the dialect is simple enough to have one. */
  lineSkipper(): LineSkipper | undefined {
    const { delimiter, lead, quote } = this.cells;
    const { backslash, recordEnd } = this.dialect;
    const isSimple =
      delimiter.length <= 1 && !backslash && !recordEnd && (lead < 0 || lead !== quote);
    return isSimple ? new LineSkipper(lead, quote) : undefined;
  }

  /** Returns false if the answer depends on bytes past the end and `atEnd` says that more follow. */
  scan(bytes: Uint8Array, start: number, atEnd: boolean): boolean {
    const bare = this.dialect.recordEnd ? this.scanOverBareBreaks(bytes, start, atEnd) : 'broken';
    if (bare !== 'broken') return bare === 'whole';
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

  private scanStrictly(bytes: Uint8Array, start: number, atEnd: boolean): Outcome {
    const { cells, firstCell } = this;
    const lastCell = firstCell + LIMITS.columns;
    const hasBom = bytes[start] === UTF8_BOM[0] && hasBytesAt(bytes, start, UTF8_BOM);
    let at = hasBom ? start + UTF8_BOM.length : start;
    let marks = hasBom ? Mark.loose : 0;
    let count = 0;
    let multilineCells = 0;
    cells.breaks = 0;
    for (let breaks = 0; ; at += cells.delimiter.length) {
      // Cells past the limit share one slot: such a record is only counted, and then refused.
      const slot = Math.min(firstCell + count, lastCell);
      at = cells.readMany(bytes, at, slot, lastCell);
      if (at < 0) return at === UNCLOSED && !atEnd ? 'more' : 'broken';
      count += cells.lastCell - slot + 1;
      marks |= cells.seen;
      if (cells.breaks > breaks) {
        breaks = cells.breaks;
        if (this.hasStrayed(count, ++multilineCells)) return 'broken';
      }
      if (!cells.isDelimiter(bytes, at)) break;
    }
    this.cellCount = count;
    this.lines = cells.breaks + 1;
    this.form = marks & Mark.loose ? 'loose' : 'regular';
    return this.finish(bytes, at, atEnd) ? 'whole' : 'more';
  }

  /** A stray quote turns quoting inside out, and the "record" then runs on through the file. */
  private hasStrayed(cellCount: number, multilineCells: number): boolean {
    if (this.width === 0) return multilineCells > MOST_MULTILINE_CELLS;
    return cellCount > 2 * this.width;
  }

  /** Takes line breaks of the other kind as text, if the record then has the table's width. */
  private scanOverBareBreaks(bytes: Uint8Array, start: number, atEnd: boolean): Outcome {
    let end = start;
    for (let lines = 0; end < bytes.length; end++) {
      if (bytes[end] !== LF && bytes[end] !== CR) continue;
      const isRecordEnd =
        bytes[end] === CR ? bytes[end + 1] === LF : this.dialect.recordEnd === '\n';
      if (isRecordEnd) break;
      if (++lines > MOST_DAMAGED_LINES) return 'broken';
    }
    if (end + 1 >= bytes.length && !atEnd) return 'more';
    this.cells.stopsAtLineEnds = false;
    const outcome = this.scanStrictly(bytes.subarray(0, end), start, true);
    this.cells.stopsAtLineEnds = true;
    const fits = this.width === 0 || this.cellCount === this.width;
    if (outcome !== 'whole' || this.lines === 1 || !fits) return 'broken';
    // A blank line between records is no cell's text.
    if (
      bytes[start] === LF ||
      bytes[start] === CR ||
      bytes[end - 1] === LF ||
      bytes[end - 1] === CR
    )
      return 'broken';
    this.finish(bytes, end, true);
    return 'whole';
  }

  /** Accepts a multi-line cell with undoubled quotes, if that reading has the table's width. */
  private scanLeniently(bytes: Uint8Array, start: number, atEnd: boolean): Outcome {
    const { cells, width } = this;
    if (width < 2) return 'broken';
    let count = 1;
    let lines = 1;
    let cellStart = start;
    let lineStart = start;
    let inQuotes = false;
    for (let at = start; ; at++) {
      if (at + cells.delimiter.length >= bytes.length && !atEnd) return 'more';
      const byte = bytes[at];
      if (byte === undefined || byte === LF || byte === CR) {
        if (!inQuotes) {
          if (lines === 1 || count !== width) return 'broken';
          if (width > 2 && this.looksWhole(bytes, lineStart) && this.looksWhole(bytes, start))
            return 'broken';
          this.lines = lines;
          return this.finish(bytes, at, atEnd) ? 'whole' : 'more';
        }
        if (byte === undefined || lines >= MOST_DAMAGED_LINES) return 'broken';
        if (lines === 1 && this.looksWhole(bytes, start)) return 'broken';
        if (byte === CR && bytes[at + 1] === LF) at++;
        lineStart = at + 1;
        lines++;
      } else if (byte === cells.quote) {
        if (at === cellStart) inQuotes = true;
        else if (inQuotes && cells.endsCell(bytes, at + 1))
          inQuotes = count < width && !cells.isDelimiter(bytes, at + 1);
        else if (bytes[at - 1] === cells.lead && lines > 1) return 'broken';
      } else if (!inQuotes && cells.isDelimiter(bytes, at)) {
        cellStart = at + cells.delimiter.length;
        at = cellStart - 1;
        count++;
      }
    }
  }

  /** A stray quote that a later one happens to close: the record does not fit, and its lines would. */
  private joinsTwoRecords(bytes: Uint8Array, start: number): boolean {
    if (this.width < 2 || this.fitsTable()) return false;
    let lastLine = this.textEnd;
    while (bytes[lastLine - 1] !== LF && bytes[lastLine - 1] !== CR) lastLine--;
    return this.looksWhole(bytes, start) && this.looksWhole(bytes, lastLine);
  }

  /** The record has the table's width, but for empty cells at its end. */
  private fitsTable(): boolean {
    const { starts, ends } = this.cells;
    let count = Math.min(this.cellCount, LIMITS.columns);
    const last = this.firstCell - 1;
    while (count > this.width && starts[last + count] === ends[last + count]) count--;
    return count === this.width;
  }

  /** Whether the line has delimiters enough for a record, quotes aside. */
  private looksWhole(bytes: Uint8Array, start: number): boolean {
    let count = 1;
    for (let at = start; at < bytes.length && bytes[at] !== LF && bytes[at] !== CR; at++)
      if (this.cells.isDelimiter(bytes, at)) count++;
    return count >= this.width;
  }

  private takeLine(bytes: Uint8Array, start: number, atEnd: boolean): boolean {
    let at = start;
    while (at < bytes.length && bytes[at] !== LF && bytes[at] !== CR) at++;
    this.lines = 1;
    return this.finish(bytes, at, atEnd);
  }

  private finish(bytes: Uint8Array, textEnd: number, atEnd: boolean): boolean {
    const isLastByte = textEnd + 1 >= bytes.length;
    if (isLastByte && !atEnd) return false;
    const isCrLf = !isLastByte && bytes[textEnd] === CR && bytes[textEnd + 1] === LF;
    this.textEnd = textEnd;
    this.end = Math.min(bytes.length, textEnd + (isCrLf ? 2 : 1));
    return true;
  }
}
