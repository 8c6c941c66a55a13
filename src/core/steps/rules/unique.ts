import * as z from 'zod';
import { listOf } from '../../base/phrases';
import { Refusal } from '../../base/refusal';
import type { Batch } from '../batch/batch';
import { equalityKeys, type HashedKeys } from '../batch/keys';
import { findColumn, type FoundColumn } from '../names';
import { markRepeats } from '../spill/repeats';
import { defineStage, type OrderedStage, stageSchema } from '../stage';
import { breach, onError } from './breach';

export const unique = defineStage({
  label: 'Unique',
  schema: stageSchema('unique', {
    columns: z.array(z.string()),
    /** As in SQL, a key with any empty cell repeats nothing. Otherwise all must be empty. */
    skipEmpty: z.boolean().optional(),
    onError,
  }),
  describe: ({ columns }) => listOf(columns),
  build(settings, { columns }) {
    const key = settings.columns.map((name) => findColumn(columns, name));
    if (key.length === 0) throw new Refusal('settings', 'Choose the columns that must be unique.');
    const message = `expected a ${listOf(key.map(({ name }) => name))} that no earlier row has`;
    function isExempt(batch: Batch, row: number): boolean {
      const isEmpty = ({ index }: FoundColumn): boolean => batch.column(index).isEmpty(row);
      return settings.skipEmpty ? key.some(isEmpty) : key.every(isEmpty);
    }
    return {
      columns,
      prepare(batch) {
        const keyed = batch.live().filter((row) => !isExempt(batch, row));
        return equalityKeys(batch, key, keyed);
      },
      merge: (parts, tools) =>
        markRepeats(parts, tools, (batch, { rows }) =>
          batch.visit(key, (row) => breach(row, key, message, settings.onError), rows),
        ),
    } satisfies OrderedStage<HashedKeys>;
  },
});
