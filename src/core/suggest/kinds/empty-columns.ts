import { listOf, plural, quoted } from '../../base/phrases';
import { columnFragment } from '../../recipe/fragment';
import { Kind } from '../../values/kind';
import { namesOf, type Suggester } from '../sight';

/** In fewer rows, or in a few rows of a wide export, an optional field is empty by chance. */
const LEAST_ROWS = { inAll: 3, perColumn: 0.5 };

/** Columns without a value in any row of the files. */
export const emptyColumns: Suggester = ({ columns, rows }) => {
  const names = namesOf(
    columns.filter(
      ({ own, values }) => values.length === 0 && own?.cells.except(Kind.empty).count === 0,
    ),
  );
  const leastRows = Math.max(LEAST_ROWS.inAll, LEAST_ROWS.perColumn * columns.length);
  if (names.length === 0 || names.length === columns.length || rows.length < leastRows)
    return undefined;
  return {
    text: `Remove ${plural(names.length, 'column')} without any value: ${listOf(names.map(quoted), 2)}.`,
    action: names.length > 1 ? 'Remove the columns' : 'Remove the column',
    recipe: columnFragment(names.map((name) => ({ name, drop: true }))),
    row: 0,
    before: names.slice(0, 1),
  };
};
