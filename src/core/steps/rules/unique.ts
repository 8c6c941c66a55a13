import * as z from 'zod';
import { listOf } from '../../base/phrases';
import { Refusal } from '../../base/refusal';
import type { Row } from '../../base/table';
import { findColumn, type FoundColumn } from '../names';
import { equalityKeyOf } from '../row-key';
import { markRepeats } from '../spill/repeats';
import { defineStage, stageSchema } from '../stage';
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
    function isExempt({ cells }: Row): boolean {
      const isEmpty = ({ index }: FoundColumn): boolean => cells[index] === '';
      return settings.skipEmpty ? key.some(isEmpty) : key.every(isEmpty);
    }
    return {
      columns,
      stream: (batches, tools) =>
        markRepeats(batches, tools, {
          keyOf: (row) => (isExempt(row) ? undefined : equalityKeyOf(row.cells, key)),
          onRepeat: (row) => breach(row, key, message, settings.onError),
        }),
    };
  },
});
