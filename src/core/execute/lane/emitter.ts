import { CR, LF, QUOTE } from '../../base/bytes';
import { isDateType, isIntegerType, isNumberType, type Row } from '../../base/table';
import type { Feed, PlannedColumn } from '../../plan/plan';
import type { RecordCleaner } from '../../plan/record-cleaner';
import { isValidDate } from '../../values/calendar';
import { looksLikeFormula } from '../../values/text';
import { inQuotes, needsQuotes } from '../../write/csv';
import { COMMA, DOT, NumberForm, ZERO } from './byte-values';
import type { ByteWriter } from './byte-writer';
import { type CellIndex, Flag } from './cell-index';
import { copyCell, spellDate, spellNumber, spellTime, transcodeCell, utf8Table } from './spellers';

/** As the delimiter, it asks for bare cells, each ended by it, in place of lines of CSV. */
export const CELL_END = '\0';

const Order = { unknown: 0, dayFirst: 1, monthFirst: 2 } as const;
const Way = { text: 0, number: 1, date: 2, general: 3 } as const;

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
/** A date's separators and padding, a cell's quotes, a line end, and what a copy writes too much. */
const CELL_SLACK = 16;
/** No float of so few digits is out of range. */
const LONGEST_NUMBER = 300;
const FORMULA_STARTS = Uint8Array.from({ length: 256 }, (_, byte) =>
  Number(looksLikeFormula(String.fromCharCode(byte))),
);

interface LaneColumn {
  way: number;
  isText: boolean;
  /** -1 where the file lacks the column. */
  source: number;
  isRequired: boolean;
  /** A byte, or 0 where it is not settled. */
  decimal: number;
  isWhole: boolean;
  longest: number;
  takesTime: boolean;
  /** Of a date with the year last: as `Order`, where it has dots and where it has not. */
  dottedOrder: number;
  order: number;
}

function orderOf(order: Feed['dateOrder']): number {
  if (order === 'DMY') return Order.dayFirst;
  return order === 'MDY' ? Order.monthFirst : Order.unknown;
}

function laneColumn({ type, settings }: PlannedColumn, feed: Feed | undefined): LaneColumn {
  const isPassive = Object.entries(settings).every(
    ([key, value]) => PASSIVE_SETTINGS.has(key) || (value as unknown) === undefined,
  );
  let way: number = Way.general;
  if (isPassive && type === 'text') way = Way.text;
  if (isPassive && isNumberType(type)) way = Way.number;
  if (isPassive && isDateType(type)) way = Way.date;
  return {
    way,
    isText: type === 'text',
    source: feed?.index ?? -1,
    isRequired: settings.required ?? false,
    decimal: feed?.decimal?.charCodeAt(0) ?? 0,
    isWhole: isIntegerType(type),
    longest: { int32: 9, int64: 18 }[type as string] ?? LONGEST_NUMBER,
    takesTime: type === 'datetime',
    dottedOrder: orderOf(feed?.dottedOrder),
    order: orderOf(feed?.dateOrder),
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
 * Writes an indexed record as a line of default CSV, or without a writer only checks that it could.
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
  private readonly record: string[] = [];

  constructor(
    private readonly index: CellIndex,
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
  emit(writer: ByteWriter | undefined): boolean {
    const { columns, delimiter } = this;
    const { starts, ends, flags } = this.index;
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
      else if (way === Way.number)
        isDone = length <= column.longest && this.emitNumber(column, writer);
      else if (way === Way.date) isDone = this.emitDate(column, writer);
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

  /** Like the next two, it returns false for a cell that it cannot do. Doubled quotes stay doubled. */
  private emitText(cell: number, flags: number, writer: ByteWriter | undefined): boolean {
    const { index, utf8 } = this;
    if (flags & this.unusual) return false;
    this.formulas += FORMULA_STARTS[index.bytes[index.starts[cell]!]!]!;
    if (!writer) return true;
    if (flags & Flag.special) writer.bytes[writer.size++] = QUOTE;
    if (utf8 && flags & Flag.high) transcodeCell(index, cell, utf8, writer);
    else copyCell(index, cell, writer);
    if (flags & Flag.special) writer.bytes[writer.size++] = QUOTE;
    return true;
  }

  private emitNumber(
    { source, decimal, isWhole }: LaneColumn,
    writer: ByteWriter | undefined,
  ): boolean {
    const { index } = this;
    let form: number = NumberForm.valid;
    if (index.flags[source] !== Flag.digit || index.bytes[index.starts[source]!] === ZERO) {
      const value = index.valueAt(source);
      form = decimal === COMMA ? value.withComma : value.withDot;
      if (form === NumberForm.none || (isWhole && form & NumberForm.fraction)) return false;
      if (decimal === 0 && form !== NumberForm.valid) return false;
    }
    if (!writer) return true;
    if (form === NumberForm.valid || (decimal === DOT && !(form & NumberForm.grouped)))
      copyCell(index, source, writer);
    else spellNumber(index, source, decimal, decimal === DOT ? COMMA : DOT, writer);
    return true;
  }

  private emitDate(column: LaneColumn, writer: ByteWriter | undefined): boolean {
    const { index } = this;
    const date = index.valueAt(column.source);
    if (!date.isDate || (date.hour >= 0 && !column.takesTime)) return false;
    const order = date.separator === DOT ? column.dottedOrder : column.order;
    if (!date.isYearFirst && order === Order.unknown) return false;
    const isDayFirst = !date.isYearFirst && order === Order.dayFirst;
    const month = isDayFirst ? date.second : date.first;
    const day = isDayFirst ? date.first : date.second;
    if (!isValidDate(date.year, month, day)) return false;
    if (!writer) return true;
    spellDate(date.year, month, day, writer);
    if (date.hour >= 0) spellTime(date, index.bytes, index.ends[column.source]!, writer);
    return true;
  }

  private emitCleaned(at: number, column: LaneColumn, writer: ByteWriter | undefined): boolean {
    const row: Row = { file: 0, line: 0, cells: [] };
    if (column.source >= 0) this.record[column.source] = this.index.textOf(column.source);
    const cell = this.setup.cleaner.cleanCell(at, this.record, row);
    if (row.problems || typeof cell !== 'string') return false;
    if (!this.isCsv && cell.includes(CELL_END)) return false;
    if (column.isText && looksLikeFormula(cell)) this.formulas++;
    writer?.writeText(this.isCsv && this.special.test(cell) ? inQuotes(cell) : cell);
    writer?.reserve(CELL_SLACK);
    return true;
  }
}
