import * as z from 'zod';
import { listOf, plural } from '../../base/phrases';
import { Refusal } from '../../base/refusal';
import type { Cell, Column } from '../../base/table';
import { findColumn, uniqueNames } from '../names';
import { canonicalParser } from '../convert/parse';
import { indexSideTable, type SideIndex } from '../side-index';
import { defineStage, stageSchema } from '../stage';

export const lookup = defineStage({
  label: 'Look up in another file',
  schema: stageSchema('lookup', {
    column: z.string(),
    file: z.string(),
    key: z.string(),
    take: z.array(z.string()),
    /** For rows without a match. */
    default: z.string().optional(),
  }),
  describe: ({ column, file, take }) => `${listOf(take)} from ${file} by ${column}`,
  async build(settings, context) {
    const { file, default: fallback = '' } = settings;
    const column = findColumn(context.columns, settings.column);
    const table = await context.sideTable(file);
    const key = findColumn(table.columns, settings.key);
    const take = settings.take.map((name) => findColumn(table.columns, name));
    if (take.length === 0) throw new Refusal('settings', 'Choose the columns to bring in.');
    const names = uniqueNames([...context.columns, ...take].map(({ name }) => name)).slice(
      -take.length,
    );
    const added = take.map(({ name, type }, at): Column => ({ name: names[at] ?? name, type }));
    const noMatch = take.map(({ type }): Cell => {
      const value = fallback === '' ? '' : canonicalParser(type)(fallback);
      return typeof value === 'string' ? value : { text: fallback };
    });
    let index: SideIndex | undefined;
    return {
      columns: [...context.columns, ...added],
      async prepare(tools) {
        index = await indexSideTable({ file, table, key, keyType: column.type, take }, tools);
        if (index.firstRepeat === undefined) return;
        const message = `${key.name} repeats an earlier key in ${plural(index.repeats, 'row')}, such as ${index.firstRepeat}. The first row of each key is used.`;
        tools.notify({ level: 'warning', file, message });
      },
      each: (row) => row.cells.push(...(index?.find(row.cells[column.index] ?? '') ?? noMatch)),
    };
  },
});
