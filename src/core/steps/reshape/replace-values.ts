import * as z from 'zod';
import { plural } from '../../base/phrases';
import { findColumn } from '../names';
import { defineStage, stageSchema } from '../stage';
import { rewriter } from './rewrite';

export const replaceValues = defineStage({
  label: 'Replace or merge values',
  schema: stageSchema('replaceValues', {
    column: z.string(),
    /** Each whole value, and what it becomes. */
    pairs: z.array(z.tuple([z.string(), z.string()])),
  }),
  describe: ({ column, pairs }) => `${plural(pairs.length, 'value')} in ${column}`,
  build({ column, pairs }, { columns }) {
    const replacements = new Map(pairs);
    return {
      columns,
      run: rewriter(findColumn(columns, column), (text) => replacements.get(text) ?? text),
    };
  },
});
