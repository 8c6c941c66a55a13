import { KiB, LIMITS } from '../../../base/limits';
import { type Page, PageFile } from '../../../base/page-file';
import { formatCount, quoted } from '../../../base/phrases';
import { type Content, Spool } from '../../content';
import { assertDenseEnough, csvLine, inChunks, type SparseCells } from '../csv-text';
import type { Opening } from '../format';
import { assertWithin } from '../packing/allowance';
import type { Sheet } from './package';
import { type SheetContext, sheetRows } from './sheet-rows';
import { tooLong } from './xml';

/** A sheet as CSV. Its last row can widen it, so the rows wait in scratch until all are known. */

type StoredCell = [column: number, text: string, isMidnight?: 1];
type StoredRow = [number: number, cells: StoredCell[]];

interface StoredSheet {
  pages: Page<StoredRow>[];
  /** The columns that hold more than white space, and the last row that does. */
  filled: Set<number>;
  lastRow: number;
  /** The columns whose dates have a time of day. In the others, midnight is only the format's. */
  timed: Set<number>;
  rows: number;
  values: number;
}

/** Large, so that one pass over the shared strings serves many cells. */
const BATCH_CELLS = 50_000;
const PAGE_CHARACTERS = 256 * KiB;
/** What a cell takes in a page beside its text. */
const CELL_OVERHEAD = 8;
/** Up to this many empty columns side by side are layout, and stay. More lead to a stray cell. */
const MOST_EMPTY_COLUMNS = 26;

async function store(
  sheet: Sheet,
  context: SheetContext,
  file: PageFile,
  allowance: number,
): Promise<StoredSheet> {
  const stored: StoredSheet = {
    pages: [],
    filled: new Set(),
    timed: new Set(),
    lastRow: 0,
    rows: 0,
    values: 0,
  };
  let page: StoredRow[] = [];
  let [total, pageStart] = [0, 0];
  for await (const rows of sheetRows(sheet, context, BATCH_CELLS)) {
    for (const { number, cells } of rows) {
      const rowStart = total;
      const own: StoredCell[] = [];
      for (const { column, text, isDatetime } of cells) {
        const isMidnight = isDatetime && !text.includes('T');
        own.push(isMidnight ? [column, text, 1] : [column, text]);
        if (isDatetime && !isMidnight) stored.timed.add(column);
        total += text.length + CELL_OVERHEAD;
        if (text.trim() === '') continue;
        stored.filled.add(column);
        stored.lastRow = number;
        stored.values++;
      }
      if (total - rowStart > LIMITS.recordBytes)
        throw tooLong(`Row ${formatCount(number)} of the sheet ${quoted(sheet.name)}`);
      // One long shared string can stand in every cell.
      assertWithin(total, allowance, 'The workbook');
      stored.rows++;
      page.push([number, own]);
      if (total - pageStart < PAGE_CHARACTERS) continue;
      stored.pages.push(await file.write(page));
      [page, pageStart] = [[], total];
    }
    if (page.length > 0) stored.pages.push(await file.write(page));
    [page, pageStart] = [[], total];
  }
  return stored;
}

/** The place in the table of each column of the sheet that it keeps. */
function placesOf(filled: ReadonlySet<number>): Map<number, number> {
  const places = new Map<number, number>();
  let last = -1;
  for (const column of [...filled].sort((a, b) => a - b)) {
    const start = column - last - 1 > MOST_EMPTY_COLUMNS ? column : last + 1;
    for (let kept = start; kept <= column; kept++) places.set(kept, places.size);
    last = column;
  }
  return places;
}

export async function sheetText(
  sheet: Sheet,
  context: SheetContext,
  { content, scratch, keep, allowance }: Opening,
): Promise<Content> {
  const file = keep(new PageFile(scratch));
  const { pages, filled, timed, lastRow, rows, values } = await store(
    sheet,
    context,
    file,
    allowance,
  );
  const places = placesOf(filled);
  assertDenseEnough(
    { rows, columns: places.size, values },
    `Delete the cells of the sheet ${quoted(sheet.name)} that lie outside its table.`,
  );
  let [pagesDone, lastWritten] = [0, 0];

  function* linesOf(page: StoredRow[]): Generator<string> {
    for (const [number, cells] of page) {
      if (number > lastRow) return;
      const placed: SparseCells = [];
      for (const [column, text, isMidnight] of cells) {
        const place = places.get(column);
        if (place === undefined) continue;
        placed.push([place, isMidnight && timed.has(column) ? `${text}T00:00:00` : text]);
      }
      // Empty rows stay as empty lines, so that lines are numbered as the rows are.
      yield '\n'.repeat(number - lastWritten - 1) + csvLine(placed, places.size);
      lastWritten = number;
    }
  }

  async function* batches(): AsyncGenerator<Iterable<string>> {
    for (const page of pages) {
      pagesDone++;
      yield linesOf(await page.load());
    }
    await file.remove();
  }

  const origin: Content = {
    read: (start, end) => content.read(start, end),
    fractionAt: () => pagesDone / Math.max(1, pages.length),
  };
  return keep(new Spool(origin, () => inChunks(batches()), scratch));
}
