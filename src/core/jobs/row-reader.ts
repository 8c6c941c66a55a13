import { excerpt } from '../base/phrases';
import { addProblem, type Row } from '../base/table';
import { type FilePlan, recordEditor } from '../clean/record-cleaner';
import { type BlockSurvey, noteUnevenRecord, surveyRecord } from '../detect/block-survey';
import { mendGarbled } from '../read/garbled';
import type { RecordReader, SourceRecord } from '../read/records';
import { REPEATED_HEADER, TableReader } from '../read/table-reader';

/** The part of a file's plan that is settled before its columns are. */
export type ReadPlan = Omit<FilePlan, 'feeds'>;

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
  private readonly specialLines: [from: number, to: number][];

  constructor(
    private readonly plan: ReadPlan,
    private readonly file: number,
  ) {
    const { layout } = plan.reading;
    this.table = new TableReader(plan.reading, plan.keepLines);
    this.records = this.table.records;
    this.edit = plan.edits.length > 0 ? recordEditor(plan.edits) : undefined;
    this.specialLines = [
      ...layout.setAside.map(({ from, to }): [number, number] => [from, to]),
      ...[...layout.headerLines, ...plan.edits.map(({ line }) => line)].map(
        (line): [number, number] => [line, line],
      ),
    ].sort((a, b) => a[0] - b[0]);
  }

  /** The first line from this one on that is a header, set aside or edited. */
  nextSpecialLine(line: number): number {
    const next = this.specialLines.find(([, to]) => to >= line);
    return next ? Math.max(line, next[0]) : Infinity;
  }

  /** Undefined for a line of the header. */
  place(bytes: Uint8Array, record: SourceRecord, survey?: BlockSurvey): PlacedRow | undefined {
    const placement = this.table.place(bytes, record);
    if (placement.role === 'header') return undefined;
    const { layout } = this.plan.reading;
    const { line, undecodable } = record;
    const row: Row = { file: this.file, line, cells: [] };
    if (placement.role === 'setAside') {
      if (placement.reason === REPEATED_HEADER) survey?.landmarks.push(line);
      return { row: { ...row, fate: 'setAside', reason: placement.reason } };
    }
    if (survey && record.cells.length !== layout.width + Number(layout.trailingDelimiter)) {
      noteUnevenRecord(survey, line, record.cells);
    }
    if (placement.role === 'unsplit')
      return { row: { ...row, fate: 'rejected', problems: [placement.problem] } };

    const { cells, repair } = placement;
    if (repair) addProblem(row, repair);
    if (undecodable) {
      const text = excerpt(record.cells[undecodable.cell] ?? '');
      addProblem(row, { code: 'undecodable', text, message: undecodable.message });
    }
    this.edit?.(cells, row);
    if (survey)
      surveyRecord(survey, layout, line, this.plan.mendGarbled ? cells.map(mendGarbled) : cells);
    return { row, cells };
  }
}
