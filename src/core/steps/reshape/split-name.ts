import * as z from 'zod';
import { listOf } from '../../base/phrases';
import { type Cell, type Column, type Row, textOf } from '../../base/table';
import { splitPersonName } from '../../values/person-name';
import { findColumn } from '../names';
import { defineStage, stageSchema } from '../stage';
import { inPlaceOf } from './placement';
import { flagged } from './rewrite';

const NO_NAME = { message: "expected one person's name" };

export const splitName = defineStage({
  label: 'Split names',
  schema: stageSchema('splitName', {
    column: z.string(),
    /** The columns of the first name, the last name and the title. Without its own, a title stays with the first name. */
    into: z.array(z.string().min(1)).min(2).max(3),
    keep: z.boolean().optional(),
  }),
  describe: ({ column, into }) => `${column} into ${listOf(into)}`,
  build({ column, into, keep }, { columns }) {
    const source = findColumn(columns, column);

    function parts(row: Row): Cell[] {
      const text = textOf(row.cells[source.index]);
      const name = splitPersonName(text);
      if (!name) return ['', flagged(row, into[1] ?? '', text, NO_NAME)];
      const { title, first, last } = name;
      return into.length > 2 ? [first, last, title] : [`${title} ${first}`.trim(), last];
    }

    const fresh = into.map((name): Column => ({ name, type: 'text' }));
    const placement = inPlaceOf(columns, [source], fresh, keep);
    return {
      columns: placement.columns,
      run: (batch) => placement.place(batch, batch.derive([source], into.length, parts)),
    };
  },
});
