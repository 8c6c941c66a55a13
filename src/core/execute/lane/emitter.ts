import { CR, LF, QUOTE } from '../../base/bytes';
import { type ColumnType, isDateType, isNumberType, type Row } from '../../base/table';
import type { Feed, PlannedColumn } from '../../plan/plan';
import type { RecordCleaner } from '../../plan/record-cleaner';
import { decodeAnyway } from '../../read/codec';
import { KIND_MASK, Trait } from '../../values/kind';
import { looksLikeFormula } from '../../values/text';
import { inQuotes, needsQuotes } from '../../write/csv';
import type { ByteWriter } from './byte-writer';
import type { ByteClassifier } from './classifier';
import { copyCell, transcodeCell, utf8Table } from './copy-cell';
import { Flag, type LaneRecord } from './lane-record';
import { type CellShape, UNKNOWN } from './shapes';
import { type Convert, COPY, fillTemplate, type Template, templateFor } from './templates';

/** As the delimiter, it asks for bare cells, each ended by it, in place of lines of CSV. */
export const CELL_END = '\0';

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
const FORMULA_STARTS = Uint8Array.from({ length: 256 }, (_, byte) =>
  Number(looksLikeFormula(String.fromCharCode(byte))),
);

interface LaneColumn {
  way: number;
  isText: boolean;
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
    isText: type === 'text',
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
  delimiter: string;
  isCrLf: boolean;
  /** The characters of the high bytes, for a single-byte encoding. */
  upperHalf: string | undefined;
}

/**
 * Writes the lane's record as a line of default CSV, or without a writer only checks that it could.
 * Unusual cells go through the column's cleaner.
 */
export class Emitter {
  /** How many text cells of the last record look like formulas. */
  formulas = 0;

  private readonly columns: LaneColumn[];
  private readonly delimiter: number;
  private readonly special: RegExp;
  private readonly isCsv: boolean;
  /** Text with one of these flags cannot be copied. */
  private readonly unusual: number;
  private readonly utf8: Int32Array | undefined;
  private readonly texts: string[] = [];

  constructor(
    private readonly record: LaneRecord,
    private readonly classifier: ByteClassifier,
    private readonly setup: EmitterSetup,
  ) {
    this.columns = setup.columns.map((column, at) => laneColumn(column, setup.feeds[at]?.[0]));
    this.delimiter = setup.delimiter.charCodeAt(0);
    this.special = needsQuotes(setup.delimiter);
    this.isCsv = setup.delimiter !== CELL_END;
    this.unusual = this.isCsv ? Flag.odd : Flag.odd | Flag.special;
    this.utf8 = setup.upperHalf === undefined ? undefined : utf8Table(setup.upperHalf);
  }

  /** Returns false, having written nothing, if a cell has a problem. */
  emit(writer: ByteWriter | undefined, isClassified: boolean): boolean {
    const { columns, delimiter } = this;
    const { flags } = this.record;
    const { starts, ends } = this.record.cells;
    const recordStart = writer?.size ?? 0;
    this.formulas = 0;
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
      if (!isDone && !this.emitCleaned(at, column, writer)) {
        if (writer) writer.size = recordStart;
        return false;
      }
      if (writer) writer.bytes[writer.size++] = delimiter;
    }
    if (!writer || !this.isCsv) return true;
    if (this.setup.isCrLf) writer.bytes[writer.size++ - 1] = CR;
    writer.bytes[writer.size - 1] = LF;
    return true;
  }

  /** Like the next, it returns false for a cell that it cannot do. Doubled quotes stay doubled. */
  private emitText(cell: number, flags: number, writer: ByteWriter | undefined): boolean {
    const { record, utf8 } = this;
    if (flags & this.unusual) return false;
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
    if (source >= 0) this.texts[source] = text;
    const cell = this.setup.cleaner.cleanCell(at, this.texts, row);
    return row.problems || typeof cell !== 'string' ? undefined : cell;
  }

  private emitCleaned(at: number, column: LaneColumn, writer: ByteWriter | undefined): boolean {
    const { source } = column;
    const cell = this.cleaned(at, source, source < 0 ? '' : this.record.textOf(source));
    if (cell === undefined) return false;
    if (!this.isCsv && cell.includes(CELL_END)) return false;
    if (column.isText && looksLikeFormula(cell)) this.formulas++;
    writer?.writeText(this.isCsv && this.special.test(cell) ? inQuotes(cell) : cell);
    writer?.reserve(CELL_SLACK);
    return true;
  }
}
