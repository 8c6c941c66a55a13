import { excerpt } from '../base/phrases';
import { addProblem, type Row } from '../base/table';
import { rangeFrom } from './asides';
import { recordEditor } from './edits';
import type { LineRange, Reading } from './reading';
import type { RecordReader, SourceRecord } from './records';
import { TableReader } from './table-reader';

export interface PlacedRow {
  /** It has no cells yet. */
  row: Row;
  /** The record's cells at the table's width, edits applied. Undefined if it is no row of the table. */
  cells?: string[];
}

/** Turns one file's records into rows, up to the point where columns are mapped. */
export class RowReader {
  readonly records: RecordReader;
  readonly table: TableReader;
  private readonly edit: ReturnType<typeof recordEditor> | undefined;
  /** First and last lines of the stretches that need more than a record's own bytes to be read. */
  private readonly specialLines: Pick<LineRange, 'from' | 'to'>[][];

  constructor(
    readonly reading: Reading,
    private readonly file: number,
  ) {
    const { layout, edits } = reading;
    this.table = new TableReader(reading);
    this.records = this.table.records;
    this.edit = edits.length > 0 ? recordEditor(edits) : undefined;
    const single = [...layout.headerLines, ...edits.map(({ line }) => line)].sort((a, b) => a - b);
    this.specialLines = [layout.setAside, single.map((line) => ({ from: line, to: line }))];
  }

  /** The first line from this one on that is a header, set aside or edited. */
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
    if (placement.role === 'unsplit')
      return { row: { ...row, fate: 'rejected', problems: [placement.problem] } };
    const { cells, repair } = placement;
    if (repair) addProblem(row, repair);
    if (undecodable) {
      const text = excerpt(record.cells[undecodable.cell] ?? '');
      addProblem(row, { code: 'undecodable', text, message: undecodable.message });
    }
    this.edit?.(cells, row);
    return { row, cells };
  }
}
