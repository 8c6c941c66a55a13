import { listOf, quoted } from '../../base/phrases';
import { share, Share } from '../../inspect/statistics';
import { Kind } from '../../values/kind';
import { isTitle } from '../../values/person-name';
import { namesOf, type SeenColumn, type Suggester } from '../sight';

/** It starts in the first row, has many gaps, and never says the same twice running. */
function namesGroups({ texts, values, own }: SeenColumn): boolean {
  return (
    // A gap that says `NA` is a missing value, and no merged cell.
    !own?.cells.of(Kind.nullWord).count &&
    // Dr or Prof belongs to one person, and not to those below.
    share(values, isTitle) < Share.half &&
    texts[0] !== '' &&
    values.length > 1 &&
    values.length <= (1 - Share.some) * texts.length &&
    values.every((value, at) => value !== values[at - 1])
  );
}

/** Leading columns that name a group on its first row alone, as merged cells leave them. */
export const fillDown: Suggester = ({ columns, rows }) => {
  const end = columns.findIndex((column) => !namesGroups(column));
  const [filled, member] = [columns.slice(0, Math.max(0, end)), columns[end]];
  const [outer] = filled;
  if (!outer || member?.values.length !== rows.length) return undefined;
  // Each group begins a new one of the groups within it.
  const isNested = filled.every(({ texts }, at) =>
    texts.every((text, row) => text === '' || filled[at + 1]?.texts[row] !== ''),
  );
  if (!isNested) return undefined;
  const names = namesOf(filled);
  return {
    text: `Fill the gaps in ${listOf(names.map(quoted))} from the rows above.`,
    action: 'Fill down',
    recipe: { steps: [{ kind: 'fillDown', columns: names }] },
    row: outer.texts.indexOf(''),
    before: names,
  };
};
