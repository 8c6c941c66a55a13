import * as z from 'zod';
import { addProblem, type Column, type Problem, type Row, textOf } from '../../base/table';
import { isTotalWord, mentionsTotal } from '../../inspect/layout/totals';
import { splitNumber } from '../../values/number';
import { foldCase, isNullWord } from '../../values/text';
import { findColumn, withIndexes } from '../names';
import { defineStage, stageSchema } from '../stage';
import { inPlaceOf } from './placement';

/** No report nests its groups deeper. Headings that no total closes are forgotten beyond it. */
const MOST_OPEN_HEADINGS = 10;

/** A doubtful row is a record that looks like a subtotal. */
type Role = 'heading' | 'subtotal' | 'doubtful' | 'record';

const REASONS = { heading: 'Group heading', subtotal: 'Subtotal or total' };

const DOUBTFUL: Problem = {
  code: 'step',
  text: '',
  message: 'looks like a subtotal of another group, and is kept',
};

/** Follows the headings and subtotals of a report from row to row. */
export class Groups {
  private open: string[] = [];
  /** The innermost heading stood on a record, so the next such one takes its place. */
  private isOnRecord = false;

  /** With `isShared`, the column of the headings holds the records' own values too. */
  constructor(
    private readonly index: number,
    private readonly isShared: boolean,
  ) {}

  get heading(): string {
    return this.open.at(-1) ?? '';
  }

  take(cells: readonly string[]): Role {
    const own = cells[this.index] ?? '';
    const role = this.asTotal(cells);
    if (role) return role;
    if (own === '') return 'record';
    const isAlone = cells.every((text, at) => text === '' || at === this.index);
    if (isAlone || !this.isShared) {
      const outer = this.isOnRecord ? this.open.slice(0, -1) : this.open;
      this.open = [...outer, own].slice(-MOST_OPEN_HEADINGS);
      this.isOnRecord = !isAlone;
    }
    return isAlone ? 'heading' : 'record';
  }

  /** "Total" is also a company, so the row must hold only numbers beside it, and name its group or none. */
  private asTotal(cells: readonly string[]): Role | undefined {
    const first = cells.findIndex((text) => text !== '');
    const label = foldCase(cells[first] ?? '');
    if (!mentionsTotal(label)) return undefined;
    const others = cells.slice(first + 1).filter((text) => text !== '' && !isNullWord(text));
    if (!others.every((text) => splitNumber(text))) return undefined;
    const named = this.open.findLastIndex((heading) => label.includes(foldCase(heading)));
    const isInOwnColumn = first === this.index && !this.isShared && others.length > 0;
    if (named < 0 && !isTotalWord(label) && !isInOwnColumn)
      return others.length > 0 && cells.includes('') ? 'doubtful' : undefined;
    if (named >= 0) [this.open, this.isOnRecord] = [this.open.slice(0, named), false];
    return 'subtotal';
  }
}

export const ungroup = defineStage({
  label: 'Flatten groups',
  schema: stageSchema('ungroup', {
    /** Where the headings stand. */
    column: z.string(),
    /** The column that gets each row's heading. Without it, only the subtotals go. */
    name: z.string().min(1).optional(),
    /** The records have values of their own in `column`, so it stays. */
    keep: z.boolean().optional(),
  }),
  describe: ({ column, name }) =>
    name === undefined
      ? 'Without subtotals'
      : `Headings from ${column} into ${name}, without subtotals`,
  build({ column, name, keep = false }, { columns }) {
    const { index } = findColumn(columns, column);
    const fresh: Column[] = name === undefined ? [] : [{ name, type: 'text' }];
    const placement =
      keep || name === undefined
        ? inPlaceOf(columns, [{ index: index - 1 }], fresh, true)
        : inPlaceOf(columns, [{ index }], fresh);
    const all = withIndexes(columns);
    return {
      columns: placement.columns,
      async *merge(parts) {
        let groups = new Groups(index, keep);
        let file = 0;
        function headingOf(row: Row): string[] {
          if (row.file !== file) [groups, file] = [new Groups(index, keep), row.file];
          const role = groups.take(row.cells.map(textOf));
          if (role === 'doubtful') addProblem(row, DOUBTFUL);
          if (role !== 'subtotal' && (role !== 'heading' || name === undefined))
            return [groups.heading];
          // It is no record, so neither its missing cells nor its label among dates is a fault.
          Object.assign(row, { fate: 'filtered', reason: REASONS[role], problems: undefined });
          return [''];
        }
        for await (const [batch] of parts) {
          placement.place(batch, batch.derive(all, fresh.length, headingOf));
          yield batch;
        }
      },
    };
  },
});
