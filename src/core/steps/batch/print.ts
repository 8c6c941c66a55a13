import { ByteWriter, IntList } from '../../base/byte-writer';
import type { Bytes } from '../../base/ports';
import {
  type CellTable,
  lineEndLength,
  type LineStyle,
  type TableData,
  UNFIT,
  writeLineEnd,
} from './cell-table';
import type { Vector } from './vector';

/** Joins the columns of a batch into lines again, without decoding a cell. */

/** Columns that stand side by side in one table, and so are copied at once. */
interface Stretch {
  view: DataView;
  rows: Int32Array | undefined;
  /** A row's part lies from `starts[row * stride + first]` to `gap` before `starts[… + last]`. */
  starts: Int32Array;
  stride: number;
  first: number;
  last: number;
  gap: number;
}

function stretchOf({ table, rows, column }: Vector, count: number): Stretch {
  const { view, data } = table;
  if (count === data.width) {
    const gap = lineEndLength(data.style);
    return { view, rows, starts: data.rowStarts, stride: 1, first: 0, last: 1, gap };
  }
  const [starts, stride] = [table.cellStarts, data.width + 1];
  return { view, rows, starts, stride, first: column, last: column + count, gap: 1 };
}

function follows(next: Vector, { table, rows, column }: Vector, distance: number): boolean {
  return next.table === table && next.rows === rows && next.column === column + distance;
}

export class LinePrinter {
  readonly hasOddCells: boolean;
  /** The table, if the columns are all of one table as it stands. */
  readonly whole: CellTable | undefined;
  private readonly stretches: Stretch[] = [];
  private readonly width: number;
  private readonly bytesPerRow: number = 2;

  constructor(
    columns: readonly Vector[],
    private readonly style: LineStyle,
  ) {
    for (let from = 0, to = 1; from < columns.length; from = to++) {
      const first = columns[from]!;
      while (to < columns.length && follows(columns[to]!, first, to - from)) to++;
      this.stretches.push(stretchOf(first, to - from));
      const { bytes, rowStarts, width } = first.table.data;
      this.bytesPerRow +=
        (bytes.length * (to - from)) / (width * Math.max(1, rowStarts.length - 1));
      if (to - from === width && width === columns.length && !first.rows) this.whole = first.table;
    }
    this.width = columns.length;
    this.hasOddCells = columns.some(({ table }) => table.data.hasOddCells);
  }

  /** About how many bytes so many lines take. */
  roomFor(rows: number): number {
    return Math.ceil((rows + 1) * this.bytesPerRow);
  }

  /** Without the line end. */
  print(row: number, out: ByteWriter): void {
    const { stretches } = this;
    for (let at = 0; at < stretches.length; at++) {
      const { view, rows, starts, stride, first, last, gap } = stretches[at]!;
      const base = (rows ? rows[row]! : row) * stride;
      if (at > 0) out.writeByte(this.style.delimiter);
      out.copy(view, starts[base + first]!, starts[base + last]! - gap);
    }
  }

  /** The first `size` rows as one table. */
  toTable(size: number): TableData {
    if (this.whole) return this.whole.data;
    const { style, width, hasOddCells } = this;
    const out = new ByteWriter(this.roomFor(size));
    const rowStarts = new IntList(size + 1);
    for (let row = 0; row < size; row++) {
      rowStarts.push(out.size);
      this.print(row, out);
      writeLineEnd(out, style);
    }
    rowStarts.push(out.size);
    return { bytes: out.toBytes(), style, width, rowStarts: rowStarts.toArray(), hasOddCells };
  }

  /** These rows, in rising order, as plain CSV. */
  toCsv(rows: Int32Array): Bytes {
    const bytes = this.whole ? this.linesOf(this.whole, rows) : this.printAll(rows);
    return this.hasOddCells ? withoutUnfitMarks(bytes) : bytes;
  }

  private printAll(rows: Int32Array): Bytes {
    const out = new ByteWriter(this.roomFor(rows.length));
    for (let at = 0; at < rows.length; at++) {
      this.print(rows[at]!, out);
      writeLineEnd(out, this.style);
    }
    return out.toBytes();
  }

  private linesOf({ view, data }: CellTable, rows: Int32Array): Bytes {
    const { bytes, rowStarts } = data;
    if (rows.length === rowStarts.length - 1) return bytes;
    const out = new ByteWriter(this.roomFor(rows.length));
    for (let from = 0, to = 1; from < rows.length; from = to++) {
      while (to < rows.length && rows[to] === rows[to - 1]! + 1) to++;
      out.copy(view, rowStarts[rows[from]!]!, rowStarts[rows[to - 1]! + 1]!);
    }
    return out.toBytes();
  }
}

function withoutUnfitMarks(bytes: Bytes): Bytes {
  let mark = bytes.indexOf(UNFIT);
  if (mark < 0) return bytes;
  const kept = bytes.slice();
  let size = mark;
  while (mark < bytes.length) {
    const found = bytes.indexOf(UNFIT, mark + 1);
    const next = found < 0 ? bytes.length : found;
    kept.copyWithin(size, mark + 1, next);
    size += next - mark - 1;
    mark = next;
  }
  return kept.subarray(0, size);
}
