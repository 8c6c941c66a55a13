import { type Row, textOf } from '../base/table';
import { problemKey } from '../ledger/tally';
import { foldCase } from '../values/text';
import { countOf, itemsAt, type ViewPage } from './views';

/** Reading a view: by range, by line, or all of it. */

export async function rowsBetween(
  pages: readonly ViewPage[],
  start: number,
  end: number,
): Promise<Row[]> {
  const rows: Row[] = [];
  let first = 0;
  for (const page of [...pages]) {
    if (first >= end) break;
    if (first + page.count > start) {
      const [from, to] = [Math.max(0, start - first), Math.min(page.count, end - first)];
      rows.push(...(await page.pick(Array.from({ length: to - from }, (_, at) => from + at))));
    }
    first += page.count;
  }
  return rows;
}

/** Called before each page of a walk, with the part that is done. It throws to cancel. */
export type Pace = (fraction: number) => Promise<void>;

export async function* walk(
  pages: readonly ViewPage[],
  pace: Pace,
): AsyncGenerator<[ViewPage, Row[]]> {
  for (const [index, page] of pages.entries()) {
    await pace(index / pages.length);
    yield [page, await page.skim()];
  }
}

/** The index of the row that starts on the line, or else of the nearest before it in the file. */
export async function indexOfLine(
  pages: readonly ViewPage[],
  file: number,
  line: number,
  pace: Pace,
): Promise<number | undefined> {
  // Pages in file order need no search: the last that starts before the line has the answer.
  const placed = pages.findLastIndex(
    ({ place }) => place?.file === file && place.span.line <= line,
  );
  const searched = pages[0]?.place ? pages.slice(Math.max(0, placed), placed + 1) : pages;
  let index = placed > 0 ? countOf(pages.slice(0, placed)) : 0;
  let best: { index: number; distance: number } | undefined;
  for await (const [, rows] of walk(searched, pace)) {
    for (const row of rows) {
      const distance = row.line <= line ? line - row.line : Number.MAX_SAFE_INTEGER;
      if (row.file === file && distance < (best?.distance ?? Infinity)) best = { index, distance };
      index++;
    }
    if (best?.distance === 0) break;
  }
  return best?.index;
}

/** Narrows what the grid shows. It never touches the download. */
export interface ViewFilter {
  search?: string;
  value?: { column: number; text: string };
  /** The key of a problem group. */
  problem?: string;
}

function matcher({ search = '', value, problem }: ViewFilter): (row: Row) => boolean {
  const wanted = foldCase(search);
  const holdsWanted = (text: string): boolean => foldCase(text).includes(wanted);
  return (row) =>
    (!value || textOf(row.cells[value.column]) === value.text) &&
    (problem === undefined || (row.problems ?? []).some((own) => problemKey(own) === problem)) &&
    (wanted === '' || holdsWanted(row.cells.map(textOf).join('\n')) || holdsWanted(row.raw ?? ''));
}

export async function narrow(
  pages: readonly ViewPage[],
  filter: ViewFilter,
  pace: Pace,
): Promise<ViewPage[]> {
  const matches = matcher(filter);
  const narrowed = (page: ViewPage, count: number): ViewPage => ({
    place: page.place,
    count,
    skim: async () => (await page.skim()).filter(matches),
    async pick(places) {
      const matching = (await page.skim()).flatMap((row, place) => (matches(row) ? place : []));
      return page.pick(itemsAt(matching, places));
    },
  });
  const found: ViewPage[] = [];
  for await (const [page, rows] of walk(pages, pace)) {
    const count = rows.filter(matches).length;
    if (count > 0) found.push(narrowed(page, count));
  }
  return found;
}
