import * as z from 'zod';
import { IntList } from '../../base/byte-writer';
import { listOf } from '../../base/phrases';
import { type Column, type ColumnType, isNumberType, type Problem } from '../../base/table';
import type { Batch } from '../batch/batch';
import { findColumns, type FoundColumn } from '../names';
import { defineStage, stageSchema } from '../stage';

/** The type that holds the values of all these columns. */
function commonType(columns: readonly Column[]): Pick<Column, 'type' | 'isTypeOpen'> {
  const types = new Set(columns.flatMap(({ type, isTypeOpen }) => (isTypeOpen ? [] : type)));
  const [first, second]: (ColumnType | undefined)[] = [...types];
  if (!first) return { type: 'text', isTypeOpen: true };
  if (!second) return { type: first };
  if (![...types].every(isNumberType)) return { type: 'text' };
  return { type: types.has('float') ? 'float' : 'decimal' };
}

/** Moves the problem of each turned cell from its record's first row to the row that has the cell. */
function spreadProblems({ facts }: Batch, rows: Int32Array, sources: (FoundColumn | undefined)[]) {
  const spread = new Map<number, Problem[]>();
  for (const [first, problems] of facts.problems) {
    for (const problem of problems) {
      let at = first;
      while (rows[at] === rows[first] && sources[at]?.name !== problem.column) at++;
      if (rows[at] !== rows[first]) at = first;
      spread.set(at, [...(spread.get(at) ?? []), problem]);
    }
  }
  facts.problems = spread;
}

export const unpivot = defineStage({
  label: 'Columns into rows',
  schema: stageSchema('unpivot', {
    columns: z.array(z.string()),
    /** The new column that holds their names. */
    names: z.string().min(1),
    values: z.string().min(1),
    /** An empty cell makes no row. */
    skipEmpty: z.boolean().optional(),
  }),
  describe: ({ columns, names, values }) => `${listOf(columns, 3)} into ${names} and ${values}`,
  build({ names, values, skipEmpty, ...settings }, { columns }) {
    const turned = findColumns(columns, settings.columns);
    const indexes = new Set(turned.map(({ index }) => index));
    const staying = <T>(all: readonly T[]): T[] => all.filter((_, at) => !indexes.has(at));
    const areYears = turned.every(({ name }) => /^[1-9]\d{3}$/.test(name));
    return {
      columns: [
        ...staying(columns),
        { name: names, type: areYears ? 'integer' : 'text' },
        { name: values, ...commonType(turned) },
      ],
      run(batch) {
        const picked = new IntList();
        const sources: (FoundColumn | undefined)[] = [];
        for (let row = 0; row < batch.size; row++) {
          let own = batch.exitAt(row) ? [] : turned;
          if (skipEmpty) own = own.filter(({ index }) => !batch.column(index).isEmpty(row));
          if (own.length === 0 && !batch.exitAt(row)) batch.filterOut(row, 'Has no value');
          for (const source of own.length > 0 ? own : [undefined]) {
            picked.push(row);
            sources.push(source);
          }
        }
        const rows = picked.toArray();
        batch.pick(rows);
        spreadProblems(batch, rows, sources);
        const made = batch.derive([], 2, (_, at) => {
          const source = sources[at];
          return source ? [source.name, batch.column(source.index).cell(at)] : [];
        });
        batch.columns = [...staying(batch.columns), ...made];
      },
    };
  },
});
