import * as z from 'zod';
import { plural } from '../../base/phrases';
import { defineStage, stageSchema } from '../stage';

export const head = defineStage({
  label: 'Keep the first rows',
  schema: stageSchema('head', { rows: z.int().min(0) }),
  describe: ({ rows }) => plural(rows, 'row'),
  build(settings, { columns }) {
    const reason = `After the first ${plural(settings.rows, 'row')}`;
    return {
      columns,
      rowLimit: { rows: settings.rows, reason },
      async *merge(parts) {
        let kept = 0;
        for await (const [batch] of parts) {
          for (const row of batch.live()) if (kept++ >= settings.rows) batch.filterOut(row, reason);
          yield batch;
        }
      },
    };
  },
});
