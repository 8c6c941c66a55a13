import * as z from 'zod';
import { formatCount, listOf } from '../../base/phrases';
import { findColumn } from '../names';
import { equalityKeyOf } from '../row-key';
import { markRepeats } from '../spill/repeats';
import { defineStage, filterOut, stageSchema } from '../stage';

export const dedupe = defineStage({
  label: 'Remove duplicates',
  schema: stageSchema('dedupe', { columns: z.array(z.string()).optional() }),
  describe: ({ columns }) => (columns?.length ? `Same ${listOf(columns)}` : 'Same in every column'),
  build(settings, { columns }) {
    const key = settings.columns?.length
      ? settings.columns.map((name) => findColumn(columns, name))
      : columns.map(({ type }, index) => ({ type, index }));
    return {
      columns,
      stream: (batches, tools) =>
        markRepeats(batches, tools, {
          keyOf: (row) => equalityKeyOf(row.cells, key),
          onRepeat: (row, firstLine) =>
            filterOut(row, `Duplicate of line ${formatCount(firstLine)}`),
        }),
    };
  },
});
