import * as z from 'zod';
import { caseWords } from '../expression/case-formulas';
import { compileExpression } from '../expression/compile';
import { defineStage, stageSchema } from '../stage';

export const compute = defineStage({
  label: 'Compute a column',
  /** A name that is taken replaces that column. */
  schema: stageSchema('compute', { name: z.string().min(1), expression: z.string() }),
  describe({ name, expression }) {
    const words = caseWords(name, expression);
    return words ? `${name} ${words}` : `${name} = ${expression.replace(/^\s*=\s*/, '')}`;
  },
  build({ name, expression }, { columns }) {
    const formula = compileExpression(expression, columns);
    const existing = columns.findIndex((column) => column.name === name);
    const index = existing < 0 ? columns.length : existing;
    const { type, isTypeOpen } = formula;
    const about = { code: 'step', column: name } as const;
    return {
      columns: columns.toSpliced(index, 1, { ...columns[index], name, type, isTypeOpen }),
      run(batch) {
        const made = batch.derive(formula.reads, 1, (row) => [formula.evaluate(row, about)]);
        batch.columns.splice(index, 1, ...made);
      },
    };
  },
});
