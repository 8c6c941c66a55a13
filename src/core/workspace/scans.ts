import type { Cell } from '../base/table';
import type { Pace } from './pages';
import { countOf, type ViewPage } from './views';

/** Questions about a whole view that need no more than a look at each of its batches. */

/** Shows one column's cells in order, and decodes no other. */
export async function visitColumn(
  pages: readonly ViewPage[],
  column: number,
  pace: Pace,
  visit: (cell: Cell) => void,
): Promise<void> {
  for (const [index, page] of pages.entries()) {
    await pace(index / pages.length);
    const opened = await page.open?.();
    const vector = opened?.batch.columns[column];
    if (vector) for (const row of opened.rows) visit(vector.cell(row));
  }
}

/** How many empty cells each column has. */
export async function countEmpty(pages: readonly ViewPage[], pace: Pace): Promise<number[]> {
  const counts: number[] = [];
  for (const [index, page] of pages.entries()) {
    await pace(index / pages.length);
    const opened = await page.open?.();
    opened?.batch.columns.forEach((vector, column) => {
      let empty = counts[column] ?? 0;
      for (const row of opened.rows) if (vector.isEmpty(row)) empty++;
      counts[column] = empty;
    });
  }
  return counts;
}

/** The places of a page's rows that have a problem. */
async function flaggedPlaces(page: ViewPage, pace: () => Promise<void>): Promise<number[]> {
  if (page.mayHaveProblems === false) return [];
  await pace();
  const opened = await page.open?.();
  const flags = opened
    ? Array.from(opened.rows, (row) => opened.batch.facts.problems.has(row))
    : (await page.skim()).map(({ problems }) => problems !== undefined);
  return flags.flatMap((isFlagged, place) => (isFlagged ? place : []));
}

/** The index of the nearest row with a problem after `from`, or before it. The search wraps around. */
export async function nextProblem(
  pages: readonly ViewPage[],
  from: number,
  direction: 1 | -1,
  pace: Pace,
): Promise<number | undefined> {
  const placed = pages.map((page, at) => ({ page, first: countOf(pages.slice(0, at)) }));
  if (direction < 0) placed.reverse();
  const isAhead = (index: number): boolean => direction * (index - from) > 0;
  const ahead = placed.filter(
    ({ page, first }) => isAhead(first) || isAhead(first + page.count - 1),
  );
  for (const [at, { page, first }] of [...ahead, ...placed].entries()) {
    const places = await flaggedPlaces(page, () => pace(at / (ahead.length + placed.length)));
    const indexes = places.map((place) => first + place);
    if (direction < 0) indexes.reverse();
    const found = at < ahead.length ? indexes.find(isAhead) : indexes[0];
    if (found !== undefined) return found;
  }
  return undefined;
}
