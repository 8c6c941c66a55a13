import { CR, LF, QUOTE, toUtf8 } from '../base/bytes';
import { type ColumnType, isDateType, isIntegerType, isNumberType, type Row } from '../base/table';
import type { ColumnPlan, Feed } from '../clean/column-plan';
import type { RecordCleaner } from '../clean/record-cleaner';
import { isValidDate } from '../values/calendar';
import { looksLikeFormula } from '../values/text';
import { inQuotes, needsQuotes } from '../write/csv';
import {
  COLON,
  COMMA,
  DateScanner,
  DOT,
  LETTER_T,
  LONGEST_BYTE_VALUE,
  MINUS,
  NumberForm,
  numberForm,
  ZERO,
} from './byte-values';
import type { ByteWriter } from './byte-writer';
import { type CellIndex, Flag } from './cell-index';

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
/** A date's separators and padding, a cell's quotes, and a line end. */
const CELL_SLACK = 16;
const FORMULA_STARTS = Uint8Array.from({ length: 256 }, (_, byte) =>
  Number(looksLikeFormula(String.fromCharCode(byte))),
);

interface LaneColumn {
  way: number;
  type: ColumnType;
  /** -1 where the file lacks the column. */
  source: number;
  isRequired: boolean;
  /** A byte, or 0 where it is not settled. */
  decimal: number;
  isWhole: boolean;
  longest: number;
  order: Feed['dateOrder'];
  dottedOrder: Feed['dateOrder'];
}

function laneColumn({ type, settings }: ColumnPlan, feed: Feed | undefined): LaneColumn {
  const isPassive = Object.entries(settings).every(
    ([key, value]) => PASSIVE_SETTINGS.has(key) || (value as unknown) === undefined,
  );
  let way: number = Way.general;
  if (isPassive && type === 'text') way = Way.text;
  if (isPassive && isNumberType(type)) way = Way.number;
  if (isPassive && isDateType(type)) way = Way.date;
  return {
    way,
    type,
    source: feed?.index ?? -1,
    isRequired: settings.required ?? false,
    decimal: feed?.decimal?.charCodeAt(0) ?? 0,
    isWhole: isIntegerType(type),
    longest: { int32: 9, int64: 18 }[type as string] ?? LONGEST_BYTE_VALUE,
    order: feed?.dateOrder,
    dottedOrder: feed?.dottedOrder,
  };
}

function writeTwoDigits(out: Uint8Array, at: number, value: number): void {
  out[at] = ZERO + ((value / 10) | 0);
  out[at + 1] = ZERO + (value % 10);
}

export interface EmitterSetup {
  columns: readonly ColumnPlan[];
  feeds: readonly Feed[][];
  cleaner: RecordCleaner;
  delimiter: string;
  isCrLf: boolean;
  /** The characters of the high bytes, for a single-byte encoding. */
  upperHalf: string | undefined;
}

/** Writes an indexed record as a line of default CSV. Unusual cells go through the column's cleaner. */
export class Emitter {
  /** How many text cells of the last record look like formulas. */
  formulas = 0;

  private readonly columns: LaneColumn[];
  private readonly delimiter: number;
  private readonly special: RegExp;
  private readonly highAsUtf8: Uint8Array[] | undefined;
  private readonly date = new DateScanner();
  private readonly record: string[] = [];

  constructor(
    private readonly index: CellIndex,
    private readonly setup: EmitterSetup,
  ) {
    this.columns = setup.columns.map((column, at) => laneColumn(column, setup.feeds[at]?.[0]));
    this.delimiter = setup.delimiter.charCodeAt(0);
    this.special = needsQuotes(setup.delimiter);
    this.highAsUtf8 =
      setup.upperHalf === undefined ? undefined : Array.from(setup.upperHalf, toUtf8);
  }

  /** Returns false, having written nothing, if a cell has a problem. */
  emit(bytes: Uint8Array, writer: ByteWriter): boolean {
    const { columns, delimiter } = this;
    const { starts, ends, flags } = this.index;
    const recordStart = writer.size;
    this.formulas = 0;
    for (let at = 0; at < columns.length; at++) {
      const column = columns[at]!;
      const { source, way } = column;
      const start = source < 0 ? 0 : starts[source]!;
      const end = source < 0 ? 0 : ends[source]!;
      const seen = source < 0 ? 0 : flags[source]!;
      writer.reserve(3 * (end - start) + CELL_SLACK);
      let size = -1;
      if (seen === 0) {
        if (way !== Way.general && !column.isRequired) size = writer.size;
      } else if (way === Way.text) {
        if (!(seen & Flag.odd))
          size = this.writeText(bytes, start, end, seen, writer.bytes, writer.size);
      } else if (way === Way.number) {
        size = this.writeNumber(bytes, start, end, column, writer.bytes, writer.size);
      } else if (way === Way.date) {
        size = this.writeDate(bytes, start, end, column, writer.bytes, writer.size);
      }
      if (size >= 0) {
        writer.size = size;
      } else if (!this.writeCleaned(bytes, at, column, writer)) {
        writer.size = recordStart;
        return false;
      }
      writer.bytes[writer.size++] = delimiter;
    }
    if (this.setup.isCrLf) writer.bytes[writer.size++ - 1] = CR;
    writer.bytes[writer.size - 1] = LF;
    return true;
  }

  /** Like the next two, it returns the output's new size. Doubled quotes stay doubled. */
  private writeText(
    bytes: Uint8Array,
    start: number,
    end: number,
    seen: number,
    out: Uint8Array,
    from: number,
  ): number {
    let size = from;
    this.formulas += FORMULA_STARTS[bytes[start]!]!;
    if (seen & Flag.special) out[size++] = QUOTE;
    const { highAsUtf8 } = this;
    if (highAsUtf8 && seen & Flag.high) {
      for (let at = start; at < end; at++) {
        const byte = bytes[at]!;
        if (byte < 0x80) out[size++] = byte;
        else for (const part of highAsUtf8[byte - 0x80]!) out[size++] = part;
      }
    } else if (end - start > 96) {
      out.set(bytes.subarray(start, end), size);
      size += end - start;
    } else {
      for (let at = start; at < end; at++) out[size++] = bytes[at]!;
    }
    if (seen & Flag.special) out[size++] = QUOTE;
    return size;
  }

  private writeNumber(
    bytes: Uint8Array,
    start: number,
    end: number,
    column: LaneColumn,
    out: Uint8Array,
    from: number,
  ): number {
    const decimal = column.decimal || DOT;
    const form = numberForm(bytes, bytes[start] === MINUS ? start + 1 : start, end, decimal);
    if (!form || end - start > column.longest || (column.isWhole && form & NumberForm.fraction))
      return -1;
    if (column.decimal === 0 && form !== NumberForm.valid) return -1;
    const group = decimal === DOT ? COMMA : DOT;
    let size = from;
    for (let at = start; at < end; at++) {
      const byte = bytes[at]!;
      if (byte !== group) out[size++] = byte === decimal ? DOT : byte;
    }
    return size;
  }

  private writeDate(
    bytes: Uint8Array,
    start: number,
    end: number,
    column: LaneColumn,
    out: Uint8Array,
    from: number,
  ): number {
    const { date } = this;
    if (!date.scan(bytes, start, end) || (date.hour >= 0 && column.type === 'date')) return -1;
    const order = date.separator === DOT ? column.dottedOrder : column.order;
    if (!date.isYearFirst && order !== 'DMY' && order !== 'MDY') return -1;
    const isDayFirst = !date.isYearFirst && order === 'DMY';
    const month = isDayFirst ? date.second : date.first;
    const day = isDayFirst ? date.first : date.second;
    if (!isValidDate(date.year, month, day)) return -1;
    writeTwoDigits(out, from, (date.year / 100) | 0);
    writeTwoDigits(out, from + 2, date.year % 100);
    out[from + 4] = out[from + 7] = MINUS;
    writeTwoDigits(out, from + 5, month);
    writeTwoDigits(out, from + 8, day);
    if (date.hour < 0) return from + 10;
    out[from + 10] = LETTER_T;
    writeTwoDigits(out, from + 11, date.hour);
    let size = from + 13;
    for (let at = date.minutesAt; at < end; at++) out[size++] = bytes[at]!;
    if (date.hasSeconds) return size;
    out[size] = COLON;
    writeTwoDigits(out, size + 1, 0);
    return size + 3;
  }

  private writeCleaned(
    bytes: Uint8Array,
    at: number,
    column: LaneColumn,
    writer: ByteWriter,
  ): boolean {
    const row: Row = { file: 0, line: 0, cells: [] };
    if (column.source >= 0) this.record[column.source] = this.index.textOf(bytes, column.source);
    const cell = this.setup.cleaner.cleanCell(at, this.record, row);
    if (row.problems || typeof cell !== 'string') return false;
    if (column.type === 'text' && looksLikeFormula(cell)) this.formulas++;
    writer.writeText(this.special.test(cell) ? inQuotes(cell) : cell);
    writer.reserve(CELL_SLACK);
    return true;
  }
}
