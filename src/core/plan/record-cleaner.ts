import type { Cell, Row } from '../base/table';
import { editsByLine } from '../read/edits';
import { mendGarbled } from '../read/garbled';
import type { CellEdit } from '../read/settings';
import type { CellCleaner, ColumnCleaner } from '../steps/convert/cell-cleaner';
import { cleanText } from '../values/text';
import type { Plan, PlannedColumn, PlannedFile } from './plan';

/** Whether the column's cells pass through untouched. */
function isKeptAsText(plan: Plan, { settings }: PlannedColumn): boolean {
  return plan.keepText && settings.type === undefined;
}

interface Source {
  index: number;
  clean: CellCleaner;
  /** For a cell that the user typed. */
  cleanEdit?: CellCleaner;
}

/** Maps, converts and checks the cells of one file's records. */
export class RecordCleaner {
  private readonly columns: {
    cleaner: ColumnCleaner;
    sources: Source[];
    tidy: (text: string) => string;
  }[];
  private readonly edits: ReadonlyMap<number, CellEdit[]>;

  constructor(plan: Plan, file: PlannedFile, cleaners: readonly ColumnCleaner[]) {
    this.edits = editsByLine(file.reading.edits);
    const mend = file.reading.mendGarbled ? mendGarbled : (text: string) => text;
    const mendAndClean = file.reading.mendGarbled
      ? (text: string) => cleanText(mend(text))
      : cleanText;
    this.columns = cleaners.map((cleaner, at) => {
      const column = plan.columns[at];
      const feeds = file.feeds[at]?.length ? file.feeds[at] : [{ index: -1 }];
      return {
        cleaner,
        sources: feeds.map((feed) => ({
          index: feed.index,
          clean: cleaner.from(feed),
          cleanEdit: this.edits.size > 0 ? cleaner.from(feed, true) : undefined,
        })),
        tidy: column && isKeptAsText(plan, column) ? mend : mendAndClean,
      };
    });
  }

  /** The place in the record of the cell that a column takes, or -1 if the file has none. */
  sourceOf(at: number, record: readonly string[]): number {
    return this.pick(at, record)?.index ?? -1;
  }

  cleanCell(at: number, record: readonly string[], row: Row, edits?: readonly CellEdit[]): Cell {
    const source = this.pick(at, record);
    const tidy = this.columns[at]?.tidy;
    if (!source || !tidy) return '';
    const isEdited = edits?.some(({ cell }) => cell === source.index + 1);
    const clean = (isEdited && source.cleanEdit) || source.clean;
    return clean(source.index < 0 ? '' : tidy(record[source.index] ?? ''), row);
  }

  clean(record: readonly string[], row: Row): void {
    const edits = this.edits.get(row.line);
    for (let at = 0; at < this.columns.length; at++)
      row.cells.push(this.cleanCell(at, record, row, edits));
  }

  private pick(at: number, record: readonly string[]): Source | undefined {
    const column = this.columns[at];
    if (!column || column.sources.length === 1) return column?.sources[0];
    const { sources, cleaner, tidy } = column;
    return sources.find(({ index }) => !cleaner.isNull(tidy(record[index] ?? ''))) ?? sources[0];
  }
}
