import * as z from 'zod';
import { listOf } from '../../base/phrases';
import type { Cell } from '../../base/table';
import type { Batch } from '../batch/batch';
import { findColumns } from '../names';
import { judgedRows } from '../rules/breach';
import { defineStage, stageSchema } from '../stage';

export const fillDown = defineStage({
  label: 'Fill down',
  schema: stageSchema('fillDown', { columns: z.array(z.string()) }),
  describe: ({ columns }) => listOf(columns),
  build(settings, { columns, isInFileOrder }) {
    const filled = findColumns(columns, settings.columns);

    /** Returns a function for a pass's batches in turn. It remembers the last value of one column. */
    function filler(index: number): (batch: Batch) => void {
      let above: Cell = '';
      let file = 0;
      return (batch) => {
        const cells: Cell[] = [];
        // A rejected row still names its group, or the rows below would join the one before.
        const rows = isInFileOrder ? judgedRows(batch) : batch.live();
        batch.visit(
          [{ index }],
          (row, at) => {
            if (isInFileOrder && row.file !== file) [above, file] = ['', row.file];
            cells[at] = above = row.cells[index] || above;
          },
          rows,
        );
        batch.columns.splice(index, 1, ...batch.derive([], 1, (_, at) => [cells[at] ?? '']));
      };
    }

    return {
      columns,
      async *merge(parts) {
        const fillers = filled.map(({ index }) => filler(index));
        for await (const [batch] of parts) {
          for (const fill of fillers) fill(batch);
          yield batch;
        }
      },
    };
  },
});
