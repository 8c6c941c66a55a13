import * as z from 'zod';
import { listOf } from '../../base/phrases';
import { textOf } from '../../base/table';
import { looseText } from '../../values/text';
import { Batch } from '../batch/batch';
import { equalityKeys, type HashedKeys } from '../batch/keys';
import { findColumns, type FoundColumn, withIndexes } from '../names';
import { markRepeats } from '../spill/repeats';
import { defineStage, type OrderedStage, stageSchema } from '../stage';

/** The same rows, with the key's texts as they are compared. The batch itself keeps its own. */
function loosened(batch: Batch, key: readonly FoundColumn[]): Batch {
  const loose = new Batch([...batch.columns], batch.facts, batch.style);
  for (const { index } of key.filter(({ type }) => type === 'text')) {
    const made = batch.derive([{ index }], 1, ({ cells }) => [looseText(textOf(cells[index]))]);
    loose.columns.splice(index, 1, ...made);
  }
  return loose;
}

export const dedupe = defineStage({
  label: 'Remove duplicates',
  schema: stageSchema('dedupe', {
    columns: z.array(z.string()).optional(),
    /** Texts are compared without regard to case and spacing. */
    loose: z.boolean().optional(),
    /** A row with an empty cell in `columns` is no duplicate. */
    skipEmpty: z.boolean().optional(),
    keep: z.enum(['first', 'last']).optional(),
  }),
  describe: ({ columns, keep }) =>
    (columns?.length ? `Same ${listOf(columns)}` : 'Same in every column') +
    (keep === 'last' ? '; the last stays' : ''),
  build({ loose, skipEmpty, keep, ...settings }, { columns }) {
    const named = settings.columns?.length ? findColumns(columns, settings.columns) : undefined;
    const key = named ?? withIndexes(columns);
    const required = (skipEmpty && named) || [];
    return {
      columns,
      needsAllRows: keep === 'last',
      prepare(batch) {
        let rows = batch.live();
        for (const { index } of required)
          rows = rows.filter((row) => !batch.column(index).isEmpty(row));
        return equalityKeys(loose ? loosened(batch, key) : batch, key, rows);
      },
      merge: (parts, tools) =>
        markRepeats(
          parts,
          tools,
          (batch, { rows, keptLines }) =>
            rows.forEach((row, at) => batch.filterOut(row, 'Duplicate of line ', keptLines[at])),
          keep,
        ),
    } satisfies OrderedStage<HashedKeys>;
  },
});
