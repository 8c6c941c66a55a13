import { excerpt } from '../base/phrases';
import { addProblem, type Row } from '../base/table';
import { rangeFrom } from './asides';
import { editsByLine, hashOfRecord, REMOVED_REASON, withEdits } from './edits';
import type { LineRange, Reading } from './reading';
import type { RecordReader, SourceRecord } from './records';
import type { CellEdit } from './settings';
import { TableReader } from './table-reader';

export interface PlacedRow {
  /** It has no cells yet. */
  row: Row;
  /** The record's cells at the table's width, edits applied. Undefined if it is no row of the table. */
  cells?: string[];
  /** The same as the file has them, also for a row that was removed. */
  unedited?: string[];
}

/** Turns one file's records into rows, up to the point where columns are mapped. */
export class RowReader {
  readonly records: RecordReader;
  readonly table: TableReader;
  private readonly edits: ReadonlyMap<number, CellEdit[]>;
  /** The hash of each removed record, by its line. */
  private readonly removed: ReadonlyMap<number, string>;
  /** First and last lines of the stretches that need more than a record's own bytes to be read. */
  private readonly specialLines: Pick<LineRange, 'from' | 'to'>[][];

  constructor(
    readonly reading: Reading,
    private readonly file: number,
  ) {
    const { layout, edits, removed = [] } = reading;
    this.table = new TableReader(reading);
    this.records = this.table.records;
    this.edits = editsByLine(edits);
    this.removed = new Map(removed.map(({ line, was }) => [line, was]));
    const single = [...layout.headerLines, ...this.edits.keys(), ...this.removed.keys()].sort(
      (a, b) => a - b,
    );
    this.specialLines = [layout.setAside, single.map((line) => ({ from: line, to: line }))];
  }

  /** The first line from this one on that is a header, set aside, edited or removed. */
  nextSpecialLine(line: number): number {
    const starts = this.specialLines.map((ranges) => rangeFrom(ranges, line)?.from ?? Infinity);
    return Math.max(line, Math.min(...starts));
  }

  /** Undefined for a line of the header. */
  place(bytes: Uint8Array, record: SourceRecord): PlacedRow | undefined {
    const placement = this.table.place(bytes, record);
    if (placement.role === 'header') return undefined;
    const { line, undecodable } = record;
    const row: Row = { file: this.file, line, cells: [] };
    if (placement.role === 'setAside')
      return { row: { ...row, fate: 'setAside', reason: placement.reason } };
    if (this.isRemoved(bytes, record, row)) {
      const unedited = placement.role === 'data' ? placement.cells : undefined;
      return { row: { ...row, fate: 'filtered', reason: REMOVED_REASON }, unedited };
    }
    if (placement.role === 'unsplit') {
      addProblem(row, placement.problem);
      return { row: { ...row, fate: 'rejected' } };
    }
    const { cells, repair } = placement;
    if (repair) addProblem(row, repair);
    if (undecodable) {
      const text = excerpt(record.cells[undecodable.cell] ?? '');
      addProblem(row, { code: 'undecodable', text, message: undecodable.message });
    }
    const edits = this.edits.get(line);
    return { row, cells: edits ? withEdits(cells, edits, row) : cells, unedited: cells };
  }

  /** A removal that was made on other text becomes a problem of the row. */
  private isRemoved(bytes: Uint8Array, record: SourceRecord, row: Row): boolean {
    const was = this.removed.get(record.line);
    if (was === undefined) return false;
    const raw = this.records.rawText(bytes, record);
    if (hashOfRecord(raw) === was) return true;
    const message = 'held other text when it was removed; it was kept';
    addProblem(row, { code: 'edit', text: excerpt(raw), message });
    return false;
  }
}
