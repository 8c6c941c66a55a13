import * as z from 'zod';
import { formatCount, listOf, plural, quoted } from '../../base/phrases';
import { Refusal } from '../../base/refusal';
import { type Cell, type Column, textOf } from '../../base/table';
import { CellTable } from '../batch/cell-table';
import { type Vector, vectorsOf } from '../batch/vector';
import { canonicalParser } from '../convert/parse';
import { findColumn, uniqueNames } from '../names';
import { indexSideTable, matchRows, matchSettings, NO_MATCH, type SideIndex } from '../side-index';
import { type BlockStage, defineStage, stageSchema } from '../stage';

/** The rows that had a key to look up, and those among them that found nothing. */
interface Misses {
  sought: number;
  missed: number;
  first: string;
}

function countMisses(keys: Vector, matches: Int32Array, rows: Int32Array): Misses {
  const misses: Misses = { sought: 0, missed: 0, first: '' };
  for (let at = 0; at < rows.length; at++) {
    const row = rows[at] ?? 0;
    if (keys.isEmpty(row)) continue;
    misses.sought++;
    if (matches[row] === NO_MATCH && misses.missed++ === 0)
      misses.first = quoted(textOf(keys.cell(row)));
  }
  return misses;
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
      load: (tools) =>
        indexSideTable({ file, table, key, keyType: column.type, take, noMatch }, tools),
      run(batch, index) {
        const live = batch.live();
        const matches = matchRows(batch, column, index, live);
        batch.columns.push(...vectorsOf(new CellTable(index.taken), matches));
        return countMisses(batch.column(column.index), matches, live);
      },
      listen(tools, { repeats, firstRepeat }) {
        if (firstRepeat !== undefined) {
          const message = `${key.name} repeats an earlier key in ${plural(repeats, 'row')}, such as ${firstRepeat}. The first row of each key is used.`;
          tools.notify({ level: 'warning', file, message });
        }
        const misses: Misses = { sought: 0, missed: 0, first: '' };
        return {
          add({ sought, missed, first }) {
            misses.sought += sought;
            misses.missed += missed;
            misses.first ||= first;
          },
          end() {
            if (misses.missed === 0) return;
            // Some misses are usual, and a default expects them. No match at all is a likely mistake.
            const isSuspect = misses.missed === misses.sought && settings.default === undefined;
            const message = describeMisses(misses, column.name, file);
            tools.notify({ level: isSuspect ? 'warning' : 'note', message });
          },
        };
      },
    } satisfies BlockStage<SideIndex, Misses>;
  },
});
