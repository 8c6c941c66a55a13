import * as z from 'zod';
import { listOf } from '../../base/phrases';
import { equalityKeys, type HashedKeys } from '../batch/keys';
import { findColumn } from '../names';
import { markRepeats } from '../spill/repeats';
import { defineStage, type OrderedStage, stageSchema } from '../stage';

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
      prepare: (batch) => equalityKeys(batch, key),
      merge: (parts, tools) =>
        markRepeats(parts, tools, (batch, { rows, keptLines }) =>
          rows.forEach((row, at) => batch.filterOut(row, 'Duplicate of line ', keptLines[at])),
        ),
    } satisfies OrderedStage<HashedKeys>;
  },
});
