import type { ByteWriter } from '../../base/byte-writer';
import { QUOTE } from '../../base/bytes';
import { type ColumnType, isDateType, isNumberType, type Row } from '../../base/table';
import { isFormula } from '../../ledger/tally';
import type { Feed, PlannedColumn } from '../../plan/plan';
import type { RecordCleaner } from '../../plan/record-cleaner';
import { decodeAnyway } from '../../read/codec';
import { FORMULA_STARTS, type LineStyle, type TableWriter } from '../../steps/batch/cell-table';
import { KIND_MASK, Trait } from '../../values/kind';
import type { BatchBuilder } from '../batch-builder';
import type { ByteClassifier } from './classifier';
import { copyCell, transcodeCell, utf8Table } from './copy-cell';
import { Flag, type LaneRecord } from './lane-record';
import { type CellShape, UNKNOWN } from './shapes';
import { type Convert, COPY, fillTemplate, type Template, templateFor } from './templates';

const Way = { text: 0, template: 1, general: 2 } as const;

/** Settings that change nothing about a cell which fits its type. */
const PASSIVE_SETTINGS = new Set([
  'name',
  'from',
  'drop',
  'type',
  'culture',
  'decimal',
  'onError',
  'required',
]);
/** What a date gains in padding and seconds, a cell's quotes, a line end, and what a copy writes too much. */
const CELL_SLACK = 16;
/** No number of so few characters is out of its type's range. */
const SAFE_LENGTHS: Partial<Record<ColumnType, number>> = { int32: 9, int64: 18 };

interface LaneColumn {
  way: number;
  type: ColumnType;
  /** -1 where the file lacks the column. */
  source: number;
  isRequired: boolean;
  isDate: boolean;
  longest: number;
  /** By shape: its template, or null if it has none. */
  templates: (Template | null | undefined)[];
  /** By shape: one bit for each kind that is known to convert. A date may be real in one order only. */
  provenKinds: number[];
}

function laneColumn({ type, settings }: PlannedColumn, feed: Feed | undefined): LaneColumn {
  const isPassive =
    !feed?.ruins &&
    !feed?.hasPercentages &&
    Object.entries(settings).every(
      ([key, value]) => PASSIVE_SETTINGS.has(key) || (value as unknown) === undefined,
    );
  let way: number = Way.general;
  if (isPassive && type === 'text') way = Way.text;
  if (isPassive && (isNumberType(type) || isDateType(type))) way = Way.template;
  return {
    way,
    type,
    source: feed?.index ?? -1,
    isRequired: settings.required ?? false,
    isDate: isDateType(type),
    longest: SAFE_LENGTHS[type] ?? Infinity,
    templates: [],
    provenKinds: [],
  };
}

export interface EmitterSetup {
  columns: readonly PlannedColumn[];
  feeds: readonly Feed[][];
  cleaner: RecordCleaner;
  style: LineStyle;
  /** The characters of the high bytes, for a single-byte encoding. */
  upperHalf: string | undefined;
}

/**
 * Converts the lane's record into a row of a batch, or only checks it if that keeps no cells.
 * Unusual cells go through the column's cleaner, which may also reject the row.
 */
export class Emitter {
  private readonly columns: LaneColumn[];
  private readonly utf8: Int32Array | undefined;
  private readonly texts: string[] = [];
  /** Of the current record: its problems and fate, and the text cells that look like formulas. */
  private verdict: Row | undefined;
  private formulas = 0;

  constructor(
    private readonly record: LaneRecord,
    private readonly classifier: ByteClassifier,
    private readonly setup: EmitterSetup,
  ) {
    this.columns = setup.columns.map((column, at) => laneColumn(column, setup.feeds[at]?.[0]));
    this.utf8 = setup.upperHalf === undefined ? undefined : utf8Table(setup.upperHalf);
  }

  emit(rows: BatchBuilder, isClassified: boolean): void {
    const { columns } = this;
    const { flags } = this.record;
    const { starts, ends } = this.record.cells;
    const { table } = rows;
    const writer = table?.out;
    for (let at = 0; at < columns.length; at++) {
      const column = columns[at]!;
      const { source, way } = column;
      const length = source < 0 ? 0 : ends[source]! - starts[source]!;
      writer?.reserve(3 * length + CELL_SLACK);
      let isDone = false;
      if (length === 0) isDone = way !== Way.general && !column.isRequired;
      else if (way === Way.text) isDone = this.emitText(source, flags[source]!, writer);
      else if (way === Way.template && length <= column.longest) {
        if (!isClassified) this.classifier.classify(source);
        isDone = this.emitByTemplate(at, column, writer);
      }
      if (!isDone) this.emitCleaned(at, column, table);
      table?.endCell();
    }
    table?.endRow();
    if (this.verdict || this.formulas > 0) this.report(rows);
  }

  private report(rows: BatchBuilder): void {
    const { verdict, formulas } = this;
    if (verdict) rows.judge(verdict);
    if (!verdict?.fate) rows.formulas += formulas;
    if (rows.table && formulas > 0) rows.table.hasOddCells = true;
    this.verdict = undefined;
    this.formulas = 0;
  }

  /** Like the next, it returns false for a cell that it cannot do. Doubled quotes stay doubled. */
  private emitText(cell: number, flags: number, writer: ByteWriter | undefined): boolean {
    const { record, utf8 } = this;
    if (flags & Flag.odd) return false;
    this.formulas += FORMULA_STARTS[record.bytes[record.cells.starts[cell]!]!]!;
    if (!writer) return true;
    if (flags & Flag.special) writer.bytes[writer.size++] = QUOTE;
    if (utf8 && flags & Flag.high) transcodeCell(record, cell, utf8, writer);
    else copyCell(record, cell, writer);
    if (flags & Flag.special) writer.bytes[writer.size++] = QUOTE;
    return true;
  }

  private emitByTemplate(at: number, column: LaneColumn, writer: ByteWriter | undefined): boolean {
    const { record } = this;
    const { source } = column;
    const shape = record.shapes[source];
    const found = record.found[source]!;
    if (!shape || found === UNKNOWN) return false;
    const { provenKinds } = column;
    const isProven =
      shape.id < provenKinds.length && (provenKinds[shape.id]! >> (found & KIND_MASK)) & 1;
    if (!isProven && !this.prove(at, column, shape, found)) return false;
    if (!writer) return true;
    const template = column.templates[shape.id]!;
    if (template === COPY) copyCell(record, source, writer);
    else fillTemplate(template, record.bytes, record.cells.starts[source]!, writer);
    return true;
  }

  /** Whether the cells of this shape and kind have a template. If this one converts, they all do. */
  private prove(at: number, column: LaneColumn, shape: CellShape, found: number): boolean {
    const { record } = this;
    const { templates, provenKinds, source } = column;
    // Arrays without holes are read faster.
    while (templates.length <= shape.id) {
      templates.push(undefined);
      provenKinds.push(0);
    }
    if (templates[shape.id] === undefined) {
      const isOfType = column.isDate ? shape.date : !shape.date && !(found & Trait.exponent);
      const convert: Convert = (cell) => this.cleaned(at, source, decodeAnyway(record.codec, cell));
      templates[shape.id] = (isOfType && templateFor(shape, convert)) || null;
    }
    if (!templates[shape.id] || this.cleaned(at, source, record.textOf(source)) === undefined)
      return false;
    provenKinds[shape.id]! |= 1 << (found & KIND_MASK);
    return true;
  }

  /** What the general path makes of a cell. Undefined if it has a problem, or does not fit its type. */
  private cleaned(at: number, source: number, text: string): string | undefined {
    const row: Row = { file: 0, line: 0, cells: [] };
    this.texts[source] = text;
    const cell = this.setup.cleaner.cleanCell(at, this.texts, row);
    return row.problems || typeof cell !== 'string' ? undefined : cell;
  }

  private emitCleaned(at: number, column: LaneColumn, table: TableWriter | undefined): void {
    const { source } = column;
    if (source >= 0) this.texts[source] = this.record.textOf(source);
    this.verdict ??= { file: 0, line: 0, cells: [] };
    const cell = this.setup.cleaner.cleanCell(at, this.texts, this.verdict);
    if (isFormula(cell, column)) this.formulas++;
    table?.writeCell(cell);
  }
}
