import * as z from 'zod';
import { compileExpression } from '../expression/compile';
import { findColumn } from '../names';
import { defineStage, stageSchema } from '../stage';
import { breach, onError } from './breach';

export const row = defineStage({
  label: 'Condition across columns',
  schema: stageSchema('row', { expression: z.string(), onError }),
  describe: ({ expression }) => expression,
  build(settings, { columns }) {
    const condition = compileExpression(settings.expression, columns, 'rule');
    const read = condition.reads.map((name) => findColumn(columns, name));
    return {
      columns,
      each(record) {
        // As in SQL, a condition that an empty cell leaves open is not broken.
        if (condition.evaluate(record, { code: 'rule' }) !== 'false') return;
        breach(record, read, `expected ${settings.expression}`, settings.onError);
      },
    };
  },
});
