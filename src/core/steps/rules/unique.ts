import * as z from 'zod';
import { listOf } from '../../base/phrases';
import { Refusal } from '../../base/refusal';
import { findColumn } from '../names';
import { equalityKeyOf } from '../row-key';
import { markRepeats } from '../spill/repeats';
import { defineStage, stageSchema } from '../stage';
import { breach, onError } from './breach';

export const unique = defineStage({
  label: 'Unique',
  schema: stageSchema('unique', { columns: z.array(z.string()), onError }),
  describe: ({ columns }) => listOf(columns),
  build(settings, { columns }) {
    const key = settings.columns.map((name) => findColumn(columns, name));
    if (key.length === 0) throw new Refusal('settings', 'Choose the columns that must be unique.');
    const message = `expected a ${listOf(key.map(({ name }) => name))} that no earlier row has`;
    return {
      columns,
      stream: (batches, tools) =>
        markRepeats(batches, tools, {
          keyOf: ({ cells }) =>
            key.every(({ index }) => cells[index] === '') ? undefined : equalityKeyOf(cells, key),
          onRepeat: (row) => breach(row, key, message, settings.onError),
        }),
    };
  },
});
