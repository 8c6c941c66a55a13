import { hashBytes, toUtf8 } from '../base/bytes';
import { excerpt } from '../base/phrases';
import { addProblem, type Cell, type Row } from '../base/table';
import { mendGarbled } from '../read/garbled';
import type { Reading } from '../read/reading';
import type { CellEdit } from '../read/settings';
import { cleanText } from '../values/text';
import type { CellCleaner, ColumnCleaner } from './cell-cleaner';
import type { ColumnPlan, Feed } from './column-plan';

/** How one file's records become rows of the result. Plain data, so any thread can follow it. */
export interface FilePlan {
  name: string;
  reading: Reading;
  keepLines: number[];
  edits: CellEdit[];
  mendGarbled: boolean;
  /** For each column of the result, the file's columns that feed it. */
  feeds: Feed[][];
}

export interface TablePlan {
  files: FilePlan[];
  columns: ColumnPlan[];
  keepText: boolean;
  /** The name of a last column that tells each row's file. */
  sourceColumn?: string;
}

export function hashOfCell(text: string): string {
  return hashBytes(toUtf8(text));
}

/** Returns a function that applies the user's edits to a record's cells, in place. */
export function recordEditor(edits: readonly CellEdit[]): (cells: string[], row: Row) => void {
  const byLine = new Map<number, CellEdit[]>();
  for (const edit of edits) byLine.set(edit.line, [...(byLine.get(edit.line) ?? []), edit]);
  return (cells, row) => {
    for (const { cell, was, value } of byLine.get(row.line) ?? []) {
      const text = cells[cell - 1];
      if (text !== undefined && hashOfCell(text) === was) {
        cells[cell - 1] = value;
      } else {
        const message = 'has an edit that was made on other text; it was not applied';
        addProblem(row, { code: 'edit', text: excerpt(text ?? ''), message });
      }
    }
  };
}

/** Whether the column's cells pass through untouched. */
export function isKeptAsText(plan: TablePlan, { settings }: ColumnPlan): boolean {
  return plan.keepText && settings.type === undefined;
}

interface Source {
  index: number;
  clean: CellCleaner;
}

/** Maps, converts and checks the cells of one file's records. */
export class RecordCleaner {
  private readonly columns: {
    cleaner: ColumnCleaner;
    sources: Source[];
    tidy: (text: string) => string;
  }[];

  constructor(
    private readonly plan: TablePlan,
    private readonly file: FilePlan,
    cleaners: readonly ColumnCleaner[],
  ) {
    const mend = file.mendGarbled ? mendGarbled : (text: string) => text;
    const mendAndClean = file.mendGarbled ? (text: string) => cleanText(mend(text)) : cleanText;
    this.columns = cleaners.map((cleaner, at) => {
      const column = plan.columns[at];
      const feeds = file.feeds[at]?.length ? file.feeds[at] : [{ index: -1 }];
      return {
        cleaner,
        sources: feeds.map((feed) => ({ index: feed.index, clean: cleaner.from(feed) })),
        tidy: column && isKeptAsText(plan, column) ? mend : mendAndClean,
      };
    });
  }

  /** The place in the record of the cell that a column takes, or -1 if the file has none. */
  sourceOf(at: number, record: readonly string[]): number {
    return this.pick(at, record)?.index ?? -1;
  }

  cleanCell(at: number, record: readonly string[], row: Row): Cell {
    const source = this.pick(at, record);
    const tidy = this.columns[at]?.tidy;
    if (!source || !tidy) return '';
    return source.clean(source.index < 0 ? '' : tidy(record[source.index] ?? ''), row);
  }

  clean(record: readonly string[], row: Row): void {
    for (let at = 0; at < this.columns.length; at++)
      row.cells.push(this.cleanCell(at, record, row));
    if (this.plan.sourceColumn !== undefined) row.cells.push(this.file.name);
  }

  private pick(at: number, record: readonly string[]): Source | undefined {
    const column = this.columns[at];
    if (!column || column.sources.length === 1) return column?.sources[0];
    const { sources, cleaner, tidy } = column;
    return sources.find(({ index }) => !cleaner.isNull(tidy(record[index] ?? ''))) ?? sources[0];
  }
}
