import { QUOTE } from '../../base/bytes';
import type { Cell } from '../../base/table';
import { type CellTable, FORMULA_STARTS, UNFIT } from './cell-table';

/** One column of a batch: a column of some table, perhaps with that table's rows in another order. */
export class Vector {
  readonly bytes: Uint8Array;
  /** Where the cell that was last sought lies in `bytes`, within its quotes. */
  start = 0;
  end = 0;
  private readonly stride: number;
  private cellStarts: Int32Array | undefined;

  /** `rows` gives the table's row for each of the batch's. Without it they are the same. */
  constructor(
    readonly table: CellTable,
    readonly column: number,
    readonly rows?: Int32Array,
  ) {
    this.bytes = table.data.bytes;
    this.stride = table.data.width + 1;
  }

  seek(row: number): void {
    const cellStarts = (this.cellStarts ??= this.table.cellStarts);
    const cell = (this.rows ? this.rows[row]! : row) * this.stride + this.column;
    const start = cellStarts[cell]!;
    const quotes = this.bytes[start] === QUOTE ? 1 : 0;
    this.start = start + quotes;
    this.end = cellStarts[cell + 1]! - 1 - quotes;
  }

  isEmpty(row: number): boolean {
    this.seek(row);
    return this.start === this.end;
  }

  isUnfit(row: number): boolean {
    return !this.isEmpty(row) && this.bytes[this.start] === UNFIT;
  }

  /** Whether the cell does not fit its type, or starts as a formula does. */
  startsOddly(row: number): boolean {
    if (this.isEmpty(row)) return false;
    const first = this.bytes[this.start]!;
    return first === UNFIT || FORMULA_STARTS[first] === 1;
  }

  cell(row: number): Cell {
    if (this.isEmpty(row)) return '';
    const { table, start, end } = this;
    return this.bytes[start] === UNFIT
      ? { text: table.decode(start + 1, end) }
      : table.decode(start, end);
  }
}

export function vectorsOf(table: CellTable, rows?: Int32Array): Vector[] {
  return Array.from({ length: table.data.width }, (_, column) => new Vector(table, column, rows));
}
