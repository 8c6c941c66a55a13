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
import { fillTemplate, OVERREACH, type Template } from './templates';

/** What a date gains in padding and seconds, a cell's quotes and delimiter, and a line end. */
const CELL_SLACK = 16 + OVERREACH;

export interface EmitterSetup {
  columns: readonly PlannedColumn[];
  feeds: readonly Feed[][];
  cleaner: RecordCleaner;
  style: LineStyle;
  /** The characters of the high bytes, for a single-byte encoding. */
  upperHalf: string | undefined;
}

/**
 * Converts the records of a run into rows of a batch, or only checks them if that keeps no cells.
 * Unusual cells go through the column's cleaner, which may also reject the row.
 */
export class Emitter {
  private readonly columns: ColumnPlan[];
  private readonly sources: Int32Array;
  private readonly templates: Template[] = [];
  /** For each record of the run, and in it for each mapped column. */
  private readonly actions: Int32Array;
  private readonly utf8: Int32Array | undefined;
  /** The cells that were cleaned, in the order in which they are written. */
  private cleaned: Cell[] = [];
  private cleanedWritten = 0;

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
    this.sources = Int32Array.from(this.columns, ({ source }) => Math.max(0, source));
    this.actions = new Int32Array(run.capacity * this.columns.length);
    this.utf8 = upperHalf === undefined ? undefined : utf8Table(upperHalf);
  }

  /** The run's records must be the last that were added to `rows`. */
  emit(rows: BatchBuilder, isClassified: boolean): void {
    const { columns, run } = this;
    const careful: number[] = [];
    for (const [at, column] of columns.entries()) {
      if (!isClassified && column.usesTemplates) this.classifier.classify(column.source);
      if (column.decide(this.actions, columns.length)) careful.push(at);
    }
    this.cleaned = [];
    this.cleanedWritten = 0;
    if (careful.length > 0) this.judge(rows, careful);
    const { table } = rows;
    if (table) for (let record = 0; record < run.count; record++) this.write(record, table);
  }

  /** Cleans the cells that need it, and notes each record's problems, fate and formulas. */
  private judge(rows: BatchBuilder, careful: readonly number[]): void {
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
          this.cleaned.push(cell);
        }
      }
      if (verdict) rows.judge(rows.size - run.count + record, verdict);
      if (!verdict?.fate) rows.formulas += formulas;
      if (rows.table && formulas > 0) rows.table.hasOddCells = true;
    }
  }

  private write(record: number, table: TableWriter): void {
    const { actions, sources, templates, utf8, run } = this;
    const { starts, ends, marks } = run.cells;
    const { view: from, width } = run;
    const { out, cellStarts } = table;
    const { delimiter } = this.setup.style;
    const count = sources.length;
    const first = record * width;
    for (let at = 0; at < count; at++) {
      const action = actions[record * count + at]!;
      const cell = first + sources[at]!;
      const start = starts[cell]!;
      const end = ends[cell]!;
      if (action === Action.clean) table.writeCell(this.cleaned[this.cleanedWritten++]!);
      out.reserve(BYTES_PER_UNIT * (end - start) + CELL_SLACK);
      const to = out.view;
      let { size } = out;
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
      out.size = size;
      cellStarts?.push(size);
    }
    table.endRow();
  }
}
