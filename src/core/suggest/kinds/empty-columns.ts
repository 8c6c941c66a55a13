import { listOf, plural, quoted } from '../../base/phrases';
import { columnFragment } from '../../recipe/fragment';
import { Kind } from '../../values/kind';
import { namesOf, type Suggester } from '../sight';

/** In fewer rows, a named column is empty by chance. */
const LEAST_ROWS = 3;

/** Columns without a value in any row of the files. */
export const emptyColumns: Suggester = ({ columns, rows }) => {
  const names = namesOf(
    columns.filter(
      ({ own, values }) => values.length === 0 && own?.cells.except(Kind.empty).count === 0,
    ),
  );
  if (names.length === 0 || names.length === columns.length || rows.length < LEAST_ROWS)
    return undefined;
  return {
    text: `Remove ${plural(names.length, 'column')} without any value: ${listOf(names.map(quoted), 2)}.`,
    action: names.length > 1 ? 'Remove the columns' : 'Remove the column',
    recipe: columnFragment(names.map((name) => ({ name, drop: true }))),
    row: 0,
    before: names.slice(0, 1),
  };
};
