import * as z from 'zod';
import { compileExpression } from '../expression/compile';
import { defineStage, stageSchema } from '../stage';

export const filter = defineStage({
  label: 'Filter rows',
  schema: stageSchema('filter', { expression: z.string() }),
  describe: ({ expression }) => expression,
  build({ expression }, { columns }) {
    const condition = compileExpression(expression, columns, 'filter');
    const reason = `Does not meet ${expression}`;
    return {
      columns,
      run(batch) {
        batch.visit(condition.reads, (row, at) => {
          if (condition.evaluate(row, { code: 'step' }) !== 'true') batch.filterOut(at, reason);
        });
      },
    };
  },
});
