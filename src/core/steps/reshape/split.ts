import * as z from 'zod';
import { listOf, plural, quoted } from '../../base/phrases';
import { Refusal } from '../../base/refusal';
import { type Cell, type Column, type Row, textOf } from '../../base/table';
import { findColumn } from '../names';
import { defineStage, stageSchema } from '../stage';
import { inPlaceOf } from './placement';
import { flagged } from './rewrite';
import { separatorOf, separatorSettings } from './separator';

/** At most `count` parts. Separators that are too many stay in the last part, or else in the first. */
function partsOf(cuts: readonly string[], count: number, fromEnd = false): string[] {
  const spare = Math.max(0, cuts.length - (2 * count - 1));
  const start = fromEnd ? 0 : 2 * count - 2;
  const rest = cuts.slice(start, start + spare + 1).join('');
  const joined = spare > 0 ? cuts.toSpliced(start, spare + 1, rest) : cuts;
  return joined.filter((_, at) => at % 2 === 0);
}

export const split = defineStage({
  label: 'Split a column',
  schema: stageSchema('split', {
    column: z.string(),
    ...separatorSettings,
    /** The last of these takes the rest of the text, so nothing is lost. */
    into: z.array(z.string().min(1)),
    /** Split at the last separators, so that the first column takes the rest. */
    last: z.boolean().optional(),
    keep: z.boolean().optional(),
  }),
  describe: ({ column, at, into, last }) =>
    `${column} at ${last ? 'the last ' : ''}${quoted(at)} into ${listOf(into)}`,
  async build({ column, at, pattern, into, last, keep }, { columns }) {
    const source = findColumn(columns, column);
    const { cut, groups, groupsIn } = await separatorOf(at, pattern);
    if (into.length < 2) throw new Refusal('settings', 'Name at least two columns to split into.');
    if (groups > 0 && groups !== into.length) {
      throw new Refusal(
        'settings',
        `The pattern has ${plural(groups, 'group')} for ${into.length} columns. Give it a group for each, or none: (?:…) is no group.`,
      );
    }

    function parts(row: Row): Cell[] {
      const text = textOf(row.cells[source.index]);
      if (text === '') return [];
      const found = groups > 0 ? groupsIn?.(text) : partsOf(cut(text), into.length, last);
      if (found) return found.map((part) => part.trim());
      return [flagged(row, into[0] ?? '', text, { message: `expected the pattern ${at}` })];
    }

    const fresh = into.map((name): Column => ({ name, type: 'text' }));
    const placement = inPlaceOf(columns, [source], fresh, keep);
    return {
      columns: placement.columns,
      run: (batch) => placement.place(batch, batch.derive([source], into.length, parts)),
    };
  },
});
