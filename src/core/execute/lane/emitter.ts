import { BYTES_PER_UNIT } from '../../base/byte-writer';
import { QUOTE } from '../../base/bytes';
import type { Cell, Row } from '../../base/table';
import { isFormula } from '../../ledger/tally';
import type { Feed, PlannedColumn } from '../../plan/plan';
import type { RecordCleaner } from '../../plan/record-cleaner';
import { FORMULA_STARTS, type LineStyle, type TableWriter } from '../../steps/batch/cell-table';
import type { BatchBuilder } from '../batch-builder';
import type { ByteClassifier } from './classifier';
import { Action, ColumnPlan } from './column-plan';
import { copyText, transcodeText, utf8Table } from './copy-cell';
import { Flag, type RecordRun } from './record-run';
import { fillTemplate, OVERREACH, TemplateList } from './templates';

/** What a date gains in padding and seconds, a cell's quotes and delimiter, and a line end. */
const CELL_SLACK = 16 + OVERREACH;

export interface EmitterSetup {
  columns: readonly PlannedColumn[];
  feeds: readonly Feed[][];
  cleaner: RecordCleaner;
  style: LineStyle;
  /** The places of the columns that the batch's table has. The others are only checked. */
  written: readonly number[];
  /** The characters of the high bytes, for a single-byte encoding. */
  upperHalf: string | undefined;
}

/**
 * Converts the records of a run into rows of a batch, or only checks them if that keeps no cells.
 * Unusual cells go through the column's cleaner, which may also reject the row.
 */
export class Emitter {
  private readonly columns: ColumnPlan[];
  /** For each written column: its place among the mapped ones, and in the file. */
  private readonly places: Int32Array;
  private readonly sources: Int32Array;
  private readonly isWritten: boolean[];
  private readonly templates = new TemplateList();
  /** For each record of the run, and in it for each mapped column. */
  private readonly actions: Int32Array;
  private readonly utf8: Int32Array | undefined;

  constructor(
    private readonly run: RecordRun,
    private readonly classifier: ByteClassifier,
    private readonly setup: EmitterSetup,
  ) {
    const { feeds, cleaner, upperHalf } = setup;
    this.columns = setup.columns.map(
      (column, at) =>
        new ColumnPlan(run, classifier, this.templates, {
          at,
          column,
          feed: feeds[at]?.[0],
          cleaner,
        }),
    );
    this.places = Int32Array.from(setup.written);
    this.sources = this.places.map((at) => Math.max(0, this.columns[at]!.source));
    this.isWritten = this.columns.map(() => false);
    for (const at of setup.written) this.isWritten[at] = true;
    this.actions = new Int32Array(run.capacity * this.columns.length);
    this.utf8 = upperHalf === undefined ? undefined : utf8Table(upperHalf);
  }

  /** The run's records must be the last that were added to `rows`. */
  emit(rows: BatchBuilder, isClassified: boolean): void {
    const { columns } = this;
    const careful: number[] = [];
    for (const [at, column] of columns.entries()) {
      if (!isClassified && column.usesTemplates) this.classifier.classify(column.source);
      if (column.decide(this.actions, columns.length)) careful.push(at);
    }
    const cleaned = careful.length > 0 ? this.judge(rows, careful) : [];
    const { table } = rows;
    if (table) this.writeAll(table, cleaned.reverse());
  }

  /** `cleaned` has its first cell last. */
  private writeAll(table: TableWriter, cleaned: Cell[]): void {
    const { actions, places, sources, columns, run } = this;
    for (let next = 0; (next = this.write(next, table)) < run.count * places.length;) {
      const [record, column] = [Math.floor(next / places.length), next % places.length];
      const action = record * columns.length + places[column]!;
      if (actions[action] === Action.clean) {
        table.writeCell(cleaned.pop()!);
        actions[action] = Action.skip;
      }
      const cell = record * run.width + sources[column]!;
      const length = run.cells.ends[cell]! - run.cells.starts[cell]!;
      table.out.reserve(BYTES_PER_UNIT * length + CELL_SLACK);
    }
  }

  /** Notes each record's problems, fate and formulas, and returns the cleaned cells in order. */
  private judge(rows: BatchBuilder, careful: readonly number[]): Cell[] {
    const cleaned: Cell[] = [];
    const { actions, columns, run } = this;
    for (let record = 0; record < run.count; record++) {
      let verdict: Row | undefined;
      let formulas = 0;
      for (const at of careful) {
        const column = columns[at]!;
        const action = actions[record * columns.length + at];
        if (action === Action.copy) {
          const start = run.cells.starts[record * run.width + column.source]!;
          formulas += FORMULA_STARTS[run.bytes[start]!]!;
        } else if (action === Action.clean) {
          verdict ??= { file: 0, line: 0, cells: [], fate: undefined, problems: undefined };
          const cell = column.clean(record, verdict);
          if (isFormula(cell, column)) formulas++;
          if (this.isWritten[at]) cleaned.push(cell);
        }
      }
      if (verdict) rows.judge(rows.size - run.count + record, verdict);
      if (!verdict?.fate) rows.formulas += formulas;
      if (rows.table && formulas > 0) rows.table.hasOddCells = true;
    }
    return cleaned;
  }

  /**
   * Writes the run's cells from the `first`th on. Returns how many are written when it comes to one
   * that was cleaned, or that the writer may lack the room for.
   */
  private write(first: number, table: TableWriter): number {
    const { actions, places, sources, utf8, run } = this;
    const { templates } = this.templates;
    const stride = this.columns.length;
    const { starts, ends, marks } = run.cells;
    const { view: from, width } = run;
    const { out, cellStarts } = table;
    const { delimiter } = this.setup.style;
    const to = out.view;
    const room = out.bytes.length - CELL_SLACK;
    const count = sources.length;
    const last = run.count * count;
    let { size } = out;
    let column = first % count;
    let record = (first - column) / count;
    let next = first;
    for (; next < last; next++) {
      const action = actions[record * stride + places[column]!]!;
      const cell = record * width + sources[column]!;
      const start = starts[cell]!;
      const end = ends[cell]!;
      if (action === Action.clean || size + BYTES_PER_UNIT * (end - start) > room) break;
      if (action >= Action.template) {
        size = fillTemplate(templates[action - Action.template]!, from, start, to, size);
      } else if (action === Action.copy) {
        // Doubled quotes stay doubled.
        const flags = marks[cell]!;
        if (flags & Flag.special) to.setUint8(size++, QUOTE);
        if (utf8 && flags & Flag.high) size = transcodeText(utf8, from, start, end, to, size);
        else size = copyText(from, start, end, to, size);
        if (flags & Flag.special) to.setUint8(size++, QUOTE);
      }
      to.setUint8(size++, delimiter);
      cellStarts?.push(size);
      if (++column < count) continue;
      out.size = size;
      table.endRow();
      size = out.size;
      column = 0;
      record++;
    }
    out.size = size;
    return next;
  }
}
