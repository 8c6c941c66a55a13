import * as z from 'zod';
import { plural } from '../../base/phrases';
import { defineStage, filterOut, stageSchema } from '../stage';

export const head = defineStage({
  label: 'Keep the first rows',
  schema: stageSchema('head', { rows: z.int().min(0) }),
  describe: ({ rows }) => plural(rows, 'row'),
  build(settings, { columns }) {
    const reason = `After the first ${plural(settings.rows, 'row')}`;
    return {
      columns,
      rowLimit: settings.rows,
      async *stream(batches) {
        let kept = 0;
        for await (const rows of batches) {
          for (const row of rows) {
            if (!row.fate && kept++ >= settings.rows) filterOut(row, reason);
          }
          yield rows;
        }
      },
    };
  },
});
