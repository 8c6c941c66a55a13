import * as z from 'zod';
import { listOf, quoted } from '../../base/phrases';
import { Refusal } from '../../base/refusal';
import { type Column, textOf } from '../../base/table';
import { findColumn } from '../names';
import { defineStage, stageSchema } from '../stage';

export const split = defineStage({
  label: 'Split a column',
  schema: stageSchema('split', {
    column: z.string(),
    at: z.string(),
    /** The last of these takes the rest of the text, so nothing is lost. */
    into: z.array(z.string().min(1)),
    keep: z.boolean().optional(),
  }),
  describe: ({ column, at, into }) => `${column} at ${quoted(at)} into ${listOf(into)}`,
  build({ column, at, into, keep }, { columns }) {
    const { index } = findColumn(columns, column);
    if (at === '') throw new Refusal('settings', 'Enter the text to split at.');
    if (into.length < 2) throw new Refusal('settings', 'Name at least two columns to split into.');
    const [start, removed] = keep ? [index + 1, 0] : [index, 1];
    const last = into.length - 1;
    return {
      columns: columns.toSpliced(
        start,
        removed,
        ...into.map((name): Column => ({ name, type: 'text' })),
      ),
      run(batch) {
        const made = batch.derive([{ index }], into.length, ({ cells }) => {
          const pieces = textOf(cells[index]).split(at);
          return [...pieces.slice(0, last), pieces.slice(last).join(at)].map((part) => part.trim());
        });
        batch.columns.splice(start, removed, ...made);
      },
    };
  },
});
