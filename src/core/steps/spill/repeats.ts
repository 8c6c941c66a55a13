import { type Page, PageFile } from '../../base/page-file';
import type { Row } from '../../base/table';
import { pad } from '../../values/calendar';
import type { Batches, StageTools } from '../stage';
import { ExternalSort } from './external-sort';

const MAP_ENTRY_OVERHEAD = 64;
/** Well below the number of entries at which a Map throws. */
const MOST_KEYS = 8_000_000;
const PLACE_DIGITS = 15;
const ALREADY_PASSED = -1;

/** A row's place among the held rows, and its line. */
type Sighting = [place: number, line: number];

export interface RepeatRule {
  /** Undefined for a row that can repeat no other. */
  keyOf(row: Row): string | undefined;
  onRepeat(row: Row, firstLine: number): void;
}

async function findRepeats(
  byKey: ExternalSort<Sighting>,
  repeats: ExternalSort<Sighting>,
): Promise<void> {
  let lastKey: string | undefined;
  let firstLine = 0;
  for await (const entries of byKey.sorted()) {
    for (const { key, value } of entries) {
      const [place, line] = value;
      if (key === lastKey) repeats.add(pad(place, PLACE_DIGITS), [place, firstLine]);
      else [lastKey, firstLine] = [key, line];
    }
    await repeats.spillIfFull();
  }
}

async function* replay(
  pages: readonly Page<Row>[],
  repeats: ExternalSort<Sighting>,
  rule: RepeatRule,
  tools: StageTools,
): Batches {
  const sorted = repeats.sorted();
  let waiting: Sighting[] = [];
  let start = 0;
  for (const page of pages) {
    await tools.checkpoint();
    const rows = await page.load();
    for (;;) {
      if (waiting.length === 0) {
        const next = await sorted.next();
        waiting = next.done ? [] : next.value.map(({ value }) => value).reverse();
      }
      const [place, firstLine = 0] = waiting.at(-1) ?? [];
      const row = place === undefined ? undefined : rows[place - start];
      if (!row) break;
      rule.onRepeat(row, firstLine);
      waiting.pop();
    }
    start += rows.length;
    yield rows;
  }
}

/**
 * Finds the rows whose key came before, and keeps the order. While the keys fit the budget, rows
 * pass at once. After that the rest wait in scratch, and their keys are sorted there.
 */
export async function* markRepeats(batches: Batches, tools: StageTools, rule: RepeatRule): Batches {
  const seen = new Map<string, number>();
  const held = new PageFile(tools.scratch);
  const byKey = new ExternalSort<Sighting>(tools);
  const repeats = new ExternalSort<Sighting>(tools);
  const pages: Page<Row>[] = [];
  let bytes = 0;
  let place = 0;
  try {
    for await (const rows of batches) {
      const isSpilling = pages.length > 0 || bytes > tools.memoryBudget || seen.size > MOST_KEYS;
      if (isSpilling) {
        for (const [key, line] of seen) byKey.add(key, [ALREADY_PASSED, line]);
        seen.clear();
      }
      for (const [at, row] of rows.entries()) {
        const key = row.fate ? undefined : rule.keyOf(row);
        if (key === undefined) continue;
        const firstLine = seen.get(key);
        if (isSpilling) byKey.add(key, [place + at, row.line]);
        else if (firstLine !== undefined) rule.onRepeat(row, firstLine);
        else {
          seen.set(key, row.line);
          bytes += MAP_ENTRY_OVERHEAD + 2 * key.length;
        }
      }
      if (isSpilling) {
        pages.push(await held.write(rows));
        place += rows.length;
        await byKey.spillIfFull();
      } else {
        yield rows;
      }
    }
    await findRepeats(byKey, repeats);
    yield* replay(pages, repeats, rule, tools);
  } finally {
    await Promise.all([held.remove(), byKey.remove(), repeats.remove()]);
  }
}
