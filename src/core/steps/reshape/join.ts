import * as z from 'zod';
import { listOf } from '../../base/phrases';
import { Refusal } from '../../base/refusal';
import { textOf } from '../../base/table';
import { findColumns } from '../names';
import { defineStage, stageSchema } from '../stage';
import { inPlaceOf } from './placement';

export const join = defineStage({
  label: 'Join columns',
  schema: stageSchema('join', {
    columns: z.array(z.string()),
    /** Stands between the cells that are not empty. */
    separator: z.string(),
    name: z.string().min(1),
    keep: z.boolean().optional(),
  }),
  describe: ({ columns, name }) => `${listOf(columns)} into ${name}`,
  build({ separator, name, keep, ...settings }, { columns }) {
    if (settings.columns.length < 2) throw new Refusal('settings', 'Choose at least two columns.');
    const sources = findColumns(columns, settings.columns);
    const placement = inPlaceOf(columns, sources, [{ name, type: 'text' }], keep);
    return {
      columns: placement.columns,
      run(batch) {
        const made = batch.derive(sources, 1, ({ cells }) => [
          sources.flatMap(({ index }) => textOf(cells[index]) || []).join(separator),
        ]);
        placement.place(batch, made);
      },
    };
  },
});
