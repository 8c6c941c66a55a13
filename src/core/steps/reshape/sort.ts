import * as z from 'zod';
import type { Row } from '../../base/table';
import { findColumn } from '../names';
import { sortKeyOf } from '../row-key';
import { ExternalSort } from '../spill/external-sort';
import { defineStage, stageSchema } from '../stage';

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
      async *stream(batches, tools) {
        const sorter = new ExternalSort<Row>(tools);
        try {
          for await (const rows of batches) {
            for (const row of rows) if (!row.fate) sorter.add(sortKeyOf(row.cells, key), row);
            await sorter.spillIfFull();
            yield rows.filter((row) => row.fate);
          }
          for await (const entries of sorter.sorted()) yield entries.map(({ value }) => value);
        } finally {
          await sorter.remove();
        }
      },
    };
  },
});
