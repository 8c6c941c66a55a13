import { IntList } from '../../base/byte-writer';
import { formatCount } from '../../base/phrases';
import type { Cell, Fate, Row } from '../../base/table';
import { CellTable, type LineStyle, type TableData, TableWriter } from './cell-table';
import { LinePrinter } from './print';
import { compacted, type Exit, exitNumber, pickFacts, pickInts, type RowFacts } from './row-facts';
import { Vector, vectorsOf } from './vector';

/** A batch as plain data, which can be stored or sent to another thread. */
export interface PackedBatch {
  table: TableData;
  facts: RowFacts;
}

/** The columns whose cells a step looks at. */
export type Reads = readonly { index: number }[];

/** What a derived cell is taken to need, until it turns out longer. */
const BYTES_PER_CELL = 12;

/**
 * Some rows on their way through the steps, by columns. A cell stays bytes until a step looks at it.
 * A row that has left the table stays in the batch, so that it is counted in its place.
 */
export class Batch {
  constructor(
    public columns: Vector[],
    public facts: RowFacts,
    readonly style: LineStyle,
  ) {}

  static unpack({ table, facts }: PackedBatch): Batch {
    return new Batch(vectorsOf(new CellTable(table)), facts, table.style);
  }

  get size(): number {
    return this.facts.lines.length;
  }

  column(index: number): Vector {
    const column = this.columns[index];
    if (!column) throw new Error(`the batch has no column ${index}`);
    return column;
  }

  /** The rows whose exit passes the test, which gets undefined for a live row. */
  where(test: (exit: Exit | undefined) => boolean): Int32Array {
    const { exitOf, exits } = this.facts;
    const passes = Uint8Array.from([undefined, ...exits], (exit) => Number(test(exit)));
    const rows = new IntList(exitOf.length);
    for (let row = 0; row < exitOf.length; row++) if (passes[exitOf[row]!]) rows.push(row);
    return rows.toArray();
  }

  /** The rows that are still in the table. */
  live(): Int32Array {
    return this.where((exit) => !exit);
  }

  exitAt(row: number): Exit | undefined {
    const number = this.facts.exitOf[row]!;
    return number === 0 ? undefined : this.facts.exits[number - 1];
  }

  /** `citedLine` is written after the reason. */
  filterOut(row: number, reason: string, citedLine = 0): void {
    this.leave(row, 'filtered', reason);
    if (citedLine > 0) (this.facts.citedLines ??= new Float64Array(this.size))[row] = citedLine;
  }

  /**
   * Shows the rows one by one, with only the cells that are read, and keeps the problems and the
   * fate that each is given. The same object stands for all of them, so it must not be kept.
   */
  visit(reads: Reads, visitor: (row: Row, at: number) => void, rows = this.live()): void {
    const { files, lines, problems } = this.facts;
    const indexes = reads.map(({ index }) => index);
    const vectors = indexes.map((index) => this.column(index));
    const cells = this.columns.map((): Cell => '');
    const row: Row = { file: 0, line: 0, cells, fate: undefined, problems: undefined };
    for (let next = 0; next < rows.length; next++) {
      const at = rows[next]!;
      for (let read = 0; read < vectors.length; read++)
        cells[indexes[read]!] = vectors[read]!.cell(at);
      const before = problems.size > 0 ? problems.get(at) : undefined;
      row.file = files[at]!;
      row.line = lines[at]!;
      row.problems = before;
      visitor(row, at);
      if (row.fate || row.problems !== before) this.keepVerdict(row, at);
    }
  }

  /** `width` new columns, made of each live row in turn. They are not yet among the batch's. */
  derive(reads: Reads, width: number, make: (row: Row, at: number) => readonly Cell[]): Vector[] {
    const live = this.live();
    const room = { rows: live.length + 1, bytes: BYTES_PER_CELL * width * live.length };
    const table = new TableWriter(this.style, width, room);
    // The first row, which is empty, stands for all that have left.
    const rows = new Int32Array(this.size);
    let made = 0;
    table.addRow([]);
    const add = (row: Row, at: number): void => {
      table.addRow(make(row, at));
      rows[at] = ++made;
    };
    this.visit(reads, add, live);
    return vectorsOf(table.finish(), rows);
  }

  /** A new column with the same cell in every row. */
  constant(cell: Cell): Vector {
    const table = new TableWriter(this.style, 1, { rows: 1, bytes: BYTES_PER_CELL });
    table.addRow([cell]);
    return new Vector(table.finish(), 0, new Int32Array(this.size));
  }

  /**
   * Makes the batch these rows, in this order. A row that is named again is one that a step added.
   * One that is not named must turn up in another batch, or the ledger will not add up.
   */
  pick(rows: Int32Array): void {
    const orders = new Map<Int32Array | undefined, Int32Array>([[undefined, rows]]);
    this.columns = this.columns.map(({ table, column, rows: before }) => {
      if (before && !orders.has(before)) orders.set(before, pickInts(before, rows));
      return new Vector(table, column, orders.get(before));
    });
    this.facts = pickFacts(this.facts, rows);
  }

  /** One row with all its cells, to keep. */
  rowAt(at: number): Row {
    const { files, lines, problems, citedLines } = this.facts;
    const exit = this.exitAt(at);
    const cells = exit?.isUnsplit ? [] : this.columns.map((column) => column.cell(at));
    const row: Row = { file: files[at]!, line: lines[at]!, cells };
    const cited = citedLines?.[at];
    if (exit) row.fate = exit.fate;
    if (cited) row.citedLine = cited;
    if (exit?.reason !== undefined) row.reason = exit.reason + (cited ? formatCount(cited) : '');
    if (problems.size > 0 && problems.has(at)) row.problems = problems.get(at);
    return row;
  }

  rawAt(at: number): Uint8Array {
    const { raw } = this.facts;
    return raw ? raw.bytes.subarray(raw.starts[at], raw.ends[at]) : new Uint8Array(0);
  }

  printer(): LinePrinter {
    return new LinePrinter(this.columns, this.style);
  }

  pack(): PackedBatch {
    const { facts } = this;
    const raw = facts.raw && compacted(facts.raw);
    return { table: this.printer().toTable(this.size), facts: { ...facts, raw } };
  }

  private leave(row: number, fate: Fate, reason?: string): void {
    this.facts.exitOf[row] = exitNumber(this.facts.exits, fate, reason);
  }

  private keepVerdict(row: Row, at: number): void {
    if (row.problems) this.facts.problems.set(at, row.problems);
    else this.facts.problems.delete(at);
    if (row.fate) this.leave(at, row.fate, row.reason);
    row.fate = undefined;
    if (row.reason !== undefined) row.reason = undefined;
  }
}

/** A batch of one row that stands for no record, and so has the line 0. */
export function addedRow(cells: readonly Cell[], style: LineStyle): Batch {
  const table = new TableWriter(style, cells.length, { rows: 1, bytes: BYTES_PER_CELL });
  table.addRow(cells);
  const facts: RowFacts = {
    files: new Int32Array(1),
    lines: new Float64Array(1),
    exitOf: new Int32Array(1),
    exits: [],
    problems: new Map(),
    added: 1,
  };
  return new Batch(vectorsOf(table.finish()), facts, style);
}
