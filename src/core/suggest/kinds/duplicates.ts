import { textOf } from '../../base/table';
import { hintOf } from '../../inspect/columns/names';
import { Share } from '../../inspect/statistics';
import { lookOf } from '../../recipe/match/look';
import { namesOf, type SeenColumn, type Suggester } from '../sight';

/** Among fewer rows, any column may be unique by chance. */
const LEAST_ROWS_FOR_CHANCE = 20;

/** Whole rows that occur again. */
export const duplicates: Suggester = ({ columns, rows }) => {
  const seen = new Set<string>();
  const repeats = rows.map(
    ({ cells }) => seen.size === seen.add(JSON.stringify(cells.map(textOf))).size,
  );
  const row = repeats.indexOf(true);
  if (row < 0 || columns.length < 2 || seen.size < Share.half * rows.length) return undefined;
  // Two equal coffees or measurements are two, unless something that tells rows apart repeats too.
  const identifies = (column: SeenColumn): boolean =>
    column.values.length === rows.length &&
    new Set(column.values).size === seen.size &&
    (hintOf(column.name) === 'code' ||
      lookOf(column) === 'email' ||
      (seen.size >= LEAST_ROWS_FOR_CHANCE
        ? column.type !== 'decimal' && column.type !== 'float'
        : column === columns[0] && column.type !== 'date'));
  const key = columns.find(identifies);
  return (
    key && {
      text: 'Remove the rows that repeat an earlier one in every column.',
      action: 'Remove duplicates',
      recipe: { steps: [{ kind: 'dedupe' }] },
      row,
      before: namesOf([key, ...columns.filter((column) => column !== key).slice(0, 1)]),
    }
  );
};
