import * as z from 'zod';
import { quoted } from '../../base/phrases';
import { Refusal } from '../../base/refusal';
import { findColumn, textColumns } from '../names';
import { compilePattern } from '../pattern';
import { defineStage, stageSchema } from '../stage';
import { rewriter } from './rewrite';

const schema = stageSchema('replace', {
  /** Without one, every text column. */
  column: z.string().optional(),
  find: z.string(),
  with: z.string(),
  /** `find` is a pattern, and `with` may use $1 to $9. */
  pattern: z.boolean().optional(),
  ignoreCase: z.boolean().optional(),
});

async function replacer(settings: z.infer<typeof schema>): Promise<(text: string) => string> {
  const { find, ignoreCase } = settings;
  if (!settings.pattern) {
    const plain = new RegExp(
      find.replace(/[.*+?^${}()|[\]\\/]/g, '\\$&'),
      ignoreCase ? 'giu' : 'gu',
    );
    return (text) => text.replace(plain, () => settings.with);
  }
  const pattern = await compilePattern(find, ignoreCase);
  return (text) => pattern.replaceAll(text, settings.with);
}

export const replace = defineStage({
  label: 'Find and replace',
  schema,
  describe: (settings) =>
    `${quoted(settings.find)} → ${quoted(settings.with)} in ${settings.column ?? 'all text'}`,
  async build(settings, { columns }) {
    if (settings.find === '') throw new Refusal('settings', 'Enter the text to find.');
    const targets =
      settings.column === undefined ? textColumns(columns) : [findColumn(columns, settings.column)];
    const change = await replacer(settings);
    const rewriters = targets.map((column) => rewriter(column, change));
    return {
      columns,
      run(batch) {
        for (const rewrite of rewriters) rewrite(batch);
      },
    };
  },
});
