import * as z from 'zod';
import type { Row } from '../../base/table';
import { compileExpression } from '../expression/compile';
import { defineStage, stageSchema } from '../stage';
import { breach, judgedRows, onError } from './breach';

export const row = defineStage({
  label: 'Condition across columns',
  schema: stageSchema('row', { expression: z.string(), onError }),
  describe: ({ expression }) => expression,
  build(settings, { columns }) {
    const condition = compileExpression(settings.expression, columns, 'rule');
    const { reads } = condition;
    function judge(record: Row): void {
      // As in SQL, a condition that an empty cell leaves open is not broken.
      if (condition.evaluate(record, { code: 'rule' }) !== 'false') return;
      breach(record, reads, `expected ${settings.expression}`, settings.onError);
    }
    return { columns, run: (batch) => batch.visit(reads, judge, judgedRows(batch)) };
  },
});
