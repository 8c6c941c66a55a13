import { listOf, quoted } from '../../base/phrases';
import { isNumberType } from '../../base/table';
import { hintOf } from '../../inspect/columns/names';
import { columnFragment } from '../../recipe/fragment';
import { Kind, Trait } from '../../values/kind';
import { isNullWord } from '../../values/text';
import type { SeenColumn, Suggester } from '../sight';

const DASH = /^[-–—]$/;

/** Amounts that have dashes, and neither zeros nor any other way to say "none". */
function hasDashesForZero({ name, type, values, texts, own }: SeenColumn): boolean {
  if (!own || !isNumberType(type) || !texts.includes('')) return false;
  const nulls = own.glimpse.filter(isNullWord);
  // Among measurements, a dash says that there is none.
  const isMoney = hintOf(name) === 'amount' || own.cells.has(Trait.tagged | Trait.commaGroups);
  return (
    isMoney &&
    nulls.length > 0 &&
    nulls.every((word) => DASH.test(word)) &&
    own.cells.of(Kind.empty).count === 0 &&
    values.every((value) => Number(value) !== 0)
  );
}

/** The Accounting format's dash. */
export const dashes: Suggester = ({ columns }) => {
  const found = columns.filter(hasDashesForZero);
  const [first] = found;
  if (!first) return undefined;
  return {
    text: `Write the dashes in ${listOf(
      found.map(({ name }) => quoted(name)),
      2,
    )} as 0, and not as empty cells.`,
    action: 'Write them as 0',
    recipe: columnFragment(found.map(({ name }) => ({ name, default: '0' }))),
    row: first.texts.indexOf(''),
    before: [first.name],
    written: first.own?.glimpse.find(isNullWord),
  };
};
