import { ByteWriter, IntList, viewOf } from '../../base/byte-writer';
import { CR, fromUtf8, LF, QUOTE } from '../../base/bytes';
import type { Bytes } from '../../base/ports';
import type { Cell } from '../../base/table';
import { codecFor } from '../../read/codec';
import { plainDialect } from '../../read/reading';
import { CellScanner } from '../../read/tokenizer/cells';
import { looksLikeFormula } from '../../values/text';

/** Cells are kept as plain CSV would print them, so that one which no step touches is only copied. */

/** The delimiter's byte and the line end: the output's own, where it is plain CSV. */
export interface LineStyle {
  delimiter: number;
  isCrLf: boolean;
}

/** Stands before the text of a cell that does not fit its type. UTF-8 has no such byte. */
export const UNFIT = 0xff;

/** By a text's first byte: 1 if it looks like a formula. */
export const FORMULA_STARTS = Uint8Array.from({ length: 256 }, (_, byte) =>
  Number(looksLikeFormula(String.fromCharCode(byte))),
);

/** Plain data, which can be stored or sent to another thread. */
export interface TableData {
  /** One line for each row, in UTF-8. */
  bytes: Bytes;
  style: LineStyle;
  width: number;
  /** Where each line starts, and where the last one ends. */
  rowStarts: Int32Array;
  /** For each row, where its cells start and where one more would. Found when first needed. */
  cellStarts?: Int32Array;
  /** False if no cell is marked `UNFIT`, and no text looks like a formula. */
  hasOddCells: boolean;
}

export function lineEndLength({ isCrLf }: LineStyle): number {
  return isCrLf ? 2 : 1;
}

export function writeLineEnd(out: ByteWriter, { isCrLf }: LineStyle): void {
  if (isCrLf) out.writeByte(CR);
  out.writeByte(LF);
}

function findCells({ bytes, style, width, rowStarts }: TableData): Int32Array {
  const dialect = plainDialect(String.fromCharCode(style.delimiter));
  const scanner = new CellScanner(dialect, codecFor('utf-8'));
  const rows = rowStarts.length - 1;
  const starts = new Int32Array(rows * (width + 1));
  for (let row = 0, cell = 0; row < rows; row++) {
    let at = (starts[cell++] = rowStarts[row]!);
    for (let column = 0; column < width; column++)
      at = starts[cell++] = scanner.read(bytes, at, 0) + 1;
  }
  return starts;
}

/** A decoder takes longer to call than a text of up to so many characters takes to build. */
const SHORT_TEXT = 32;
/** By length: room for the characters of such a text. */
const SHORT_TEXTS = Array.from({ length: SHORT_TEXT + 1 }, (_, length) =>
  Array.from({ length }, () => 0),
);

/** Undefined unless it is short, and ASCII without a quote. */
function shortText(bytes: Uint8Array, start: number, end: number): string | undefined {
  if (end - start > SHORT_TEXT) return undefined;
  const units = SHORT_TEXTS[end - start]!;
  for (let at = start; at < end; at++) {
    const byte = bytes[at]!;
    if (byte >= 0x80 || byte === QUOTE) return undefined;
    units[at - start] = byte;
  }
  return String.fromCharCode(...units);
}

/** Some rows of cells. It never changes. */
export class CellTable {
  readonly view: DataView;

  constructor(readonly data: TableData) {
    this.view = viewOf(data.bytes);
  }

  get cellStarts(): Int32Array {
    return (this.data.cellStarts ??= findCells(this.data));
  }

  /** The text of a cell, given what lies within its quotes. */
  decode(start: number, end: number): string {
    const { bytes } = this.data;
    const short = shortText(bytes, start, end);
    if (short !== undefined) return short;
    const text = fromUtf8(bytes.subarray(start, end));
    return text.includes('"') ? text.replaceAll('""', '"') : text;
  }
}

function needsQuotes(text: string, delimiter: number): boolean {
  for (let at = 0; at < text.length; at++) {
    const unit = text.charCodeAt(at);
    if (unit === delimiter || unit === QUOTE || unit === LF || unit === CR) return true;
  }
  return false;
}

/** Room to start with. It grows. */
export interface TableRoom {
  rows: number;
  bytes: number;
  /** False spares noting where cells start, for a table that is likely to be only copied. */
  notesCells?: boolean;
  /** A table that nothing uses any more. Its memory costs far less than fresh memory does. */
  spare?: TableData;
}

/** Makes a table cell by cell. The lane does the work of `addRow` itself, up to `endRow`. */
export class TableWriter {
  readonly out: ByteWriter;
  readonly cellStarts: IntList | undefined;
  hasOddCells = false;
  private readonly rowStarts: IntList;

  constructor(
    private readonly style: LineStyle,
    private readonly width: number,
    { rows, bytes, notesCells = true, spare }: TableRoom,
  ) {
    this.out = new ByteWriter(spare ? new Uint8Array(spare.bytes.buffer) : bytes);
    this.rowStarts = new IntList(rows + 1);
    this.rowStarts.push(0);
    const starts = spare?.cellStarts && new Int32Array(spare.cellStarts.buffer);
    this.cellStarts = notesCells ? new IntList(starts ?? rows * (width + 1) + 1) : undefined;
    this.cellStarts?.push(0);
  }

  addRow(cells: readonly Cell[]): void {
    for (let at = 0; at < this.width; at++) {
      this.writeCell(cells[at] ?? '');
      this.out.writeByte(this.style.delimiter);
      this.cellStarts?.push(this.out.size);
    }
    this.endRow();
  }

  /** Takes a line that was printed in this style, without its end. The cells must not be noted. */
  addLine(from: DataView, start: number, end: number): void {
    this.out.copy(from, start, end);
    this.endLine();
  }

  writeCell(cell: Cell): void {
    const { out } = this;
    const isUnfit = typeof cell !== 'string';
    const text = isUnfit ? cell.text : cell;
    const isQuoted = needsQuotes(text, this.style.delimiter);
    if (isUnfit || looksLikeFormula(text)) this.hasOddCells = true;
    if (isQuoted) out.writeByte(QUOTE);
    if (isUnfit) out.writeByte(UNFIT);
    out.writeText(isQuoted ? text.replaceAll('"', '""') : text);
    if (isQuoted) out.writeByte(QUOTE);
  }

  /** The line end takes the place of the delimiter after the last cell. */
  endRow(): void {
    if (this.width > 0) this.out.size--;
    this.endLine();
  }

  finish(): CellTable {
    const { style, width, hasOddCells } = this;
    return new CellTable({
      bytes: this.out.toBytes(),
      style,
      width,
      rowStarts: this.rowStarts.toArray(),
      cellStarts: this.cellStarts?.toArray(),
      hasOddCells,
    });
  }

  private endLine(): void {
    const { out } = this;
    writeLineEnd(out, this.style);
    this.rowStarts.push(out.size);
    this.cellStarts?.push(out.size);
  }
}
