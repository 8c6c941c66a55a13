import * as z from 'zod';
import { listOf } from '../../base/phrases';
import { Refusal } from '../../base/refusal';
import { findColumn } from '../names';
import { defineStage, stageSchema } from '../stage';

export const select = defineStage({
  label: 'Choose columns',
  schema: stageSchema('select', { columns: z.array(z.string()) }),
  describe: ({ columns }) => listOf(columns),
  build(settings, { columns }) {
    const chosen = settings.columns.map((name) => findColumn(columns, name));
    if (chosen.length === 0) throw new Refusal('settings', 'Choose at least one column.');
    return {
      columns: chosen.flatMap(({ index }) => columns[index] ?? []),
      run(batch) {
        batch.columns = chosen.map(({ index }) => batch.column(index));
      },
    };
  },
});
