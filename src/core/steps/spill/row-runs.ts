import type { Batch } from '../batch/batch';
import type { LineStyle } from '../batch/cell-table';
import type { Keys } from '../batch/keys';
import { Stower, Unstower } from '../batch/stow';
import type { Batches } from '../stage';
import type { ExternalSort } from './external-sort';
import { type Run, runOf } from './runs';

/** Runs whose values are whole rows. */

/** `rows` must be live, and in key order. */
export function rowRun(batch: Batch, keys: Keys, rows: Int32Array): Run {
  const stower = new Stower(batch);
  return runOf(keys, rows, stower.roomFor(rows.length), (row, out) => stower.stow(row, out));
}

/** The rows of all such runs, as batches of `width` columns. */
export function sortedRows(
  sorter: ExternalSort,
  style: LineStyle,
  width: number,
  joinsEqualKeys = false,
): Batches {
  return sorter.sorted((bytes) => {
    const rows = new Unstower(style, width, bytes);
    return {
      add: ({ view, valueStart, end }) => rows.add(view, valueStart, end),
      finish: () => rows.finish(),
    };
  }, joinsEqualKeys);
}
