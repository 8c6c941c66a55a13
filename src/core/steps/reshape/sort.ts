import * as z from 'zod';
import type { Batch } from '../batch/batch';
import { sortKeys } from '../batch/keys';
import { findColumn } from '../names';
import { ExternalSort } from '../spill/external-sort';
import { rowRun, sortedRows } from '../spill/row-runs';
import { inKeyOrder, type Run } from '../spill/runs';
import { defineStage, type OrderedStage, type RowLimit, stageSchema } from '../stage';

/**
 * Filters out the sorted rows that the limit would, so that they need no merging. One with a
 * problem stays, since problems are listed in the order of the rows at any block size.
 */
function withinLimit(batch: Batch, sorted: Int32Array, { rows, reason }: RowLimit): Int32Array {
  return sorted.filter((row, place) => {
    const stays = place < rows || batch.facts.problems.has(row);
    if (!stays) batch.filterOut(row, reason);
    return stays;
  });
}

export const sort = defineStage({
  label: 'Sort',
  schema: stageSchema('sort', {
    by: z.array(z.strictObject({ column: z.string(), descending: z.boolean().optional() })),
  }),
  describe: ({ by }) =>
    by
      .map(({ column, descending }) => (descending ? `${column}, descending` : column))
      .join('; then '),
  build({ by }, { columns }) {
    const key = by.map(({ column, descending }) => ({
      ...findColumn(columns, column),
      descending,
    }));
    return {
      columns,
      needsAllRows: true,
      prepare(batch, limit) {
        const keys = sortKeys(batch, key);
        const rows = inKeyOrder(keys, batch.live());
        const run = rowRun(batch, keys, limit ? withinLimit(batch, rows, limit) : rows);
        batch.pick(batch.where((exit) => exit !== undefined));
        return run;
      },
      async *merge(parts, tools) {
        const sorter = new ExternalSort(tools);
        try {
          for await (const [left, run] of parts) {
            await sorter.add(run);
            if (left.size > 0 || left.facts.added > 0) yield left;
          }
          yield* sortedRows(sorter, tools.style, columns.length);
        } finally {
          await sorter.remove();
        }
      },
    } satisfies OrderedStage<Run>;
  },
});
