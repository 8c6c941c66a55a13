import * as z from 'zod';
import { formatCount, listOf, plural, quoted } from '../../base/phrases';
import { Refusal } from '../../base/refusal';
import { type Cell, type Column, textOf } from '../../base/table';
import { findColumn, uniqueNames } from '../names';
import { canonicalParser } from '../convert/parse';
import { indexSideTable, matchSettings } from '../side-index';
import { defineStage, stageSchema } from '../stage';

/** The rows that had a key to look up, and those among them that found nothing. */
interface Misses {
  sought: number;
  missed: number;
  first: string;
}

function describeMisses({ sought, missed, first }: Misses, column: string, file: string): string {
  const share = `${formatCount(missed)} of ${plural(sought, 'row')}`;
  const remedy = missed === sought ? ' Check the two columns, and how that file is read.' : '';
  return `${share} found no match for ${quoted(column)} in ${file}, such as ${first}.${remedy}`;
}

export const lookup = defineStage({
  label: 'Look up in another file',
  schema: stageSchema('lookup', {
    ...matchSettings,
    take: z.array(z.string()),
    /** For rows without a match. */
    default: z.string().optional(),
  }),
  describe: ({ column, file, take }) => `${listOf(take)} from ${file} by ${column}`,
  async build(settings, context) {
    const { file, default: fallback = '' } = settings;
    const column = findColumn(context.columns, settings.column);
    const table = await context.sideTable({ ...settings, keyType: column.type });
    const key = findColumn(table.columns, settings.key);
    const take = settings.take.map((name) => findColumn(table.columns, name));
    if (take.length === 0) throw new Refusal('settings', 'Choose the columns to bring in.');
    const names = uniqueNames([...context.columns, ...take].map(({ name }) => name)).slice(
      -take.length,
    );
    const added = take.map(({ name, type, isTypeOpen }, at): Column => ({
      name: names[at] ?? name,
      type,
      isTypeOpen,
    }));
    const noMatch = take.map(({ type }): Cell => {
      const value = fallback === '' ? '' : canonicalParser(type)(fallback);
      return typeof value === 'string' ? value : { text: fallback };
    });
    return {
      columns: [...context.columns, ...added],
      async *stream(batches, tools) {
        const index = await indexSideTable({ file, table, key, keyType: column.type, take }, tools);
        if (index.firstRepeat !== undefined) {
          const message = `${key.name} repeats an earlier key in ${plural(index.repeats, 'row')}, such as ${index.firstRepeat}. The first row of each key is used.`;
          tools.notify({ level: 'warning', file, message });
        }
        const misses: Misses = { sought: 0, missed: 0, first: '' };
        for await (const rows of batches) {
          for (const { fate, cells } of rows) {
            if (fate) continue;
            const cell = cells[column.index] ?? '';
            const found = index.find(cell);
            cells.push(...(found ?? noMatch));
            if (cell === '') continue;
            misses.sought++;
            if (!found && misses.missed++ === 0) misses.first = quoted(textOf(cell));
          }
          yield rows;
        }
        if (misses.missed === 0) return;
        // Some misses are usual, and a default expects them. No match at all is a likely mistake.
        const isSuspect = misses.missed === misses.sought && settings.default === undefined;
        const message = describeMisses(misses, column.name, file);
        tools.notify({ level: isSuspect ? 'warning' : 'note', message });
      },
    };
  },
});
