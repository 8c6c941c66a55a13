import { listOf, quoted } from '../../base/phrases';
import { columnFragment } from '../../recipe/fragment';
import type { SeenColumn, Suggester } from '../sight';

/** Pairs that mean nothing else. `T` and `F`, or `1` and `0`, often do. */
const PAIRS =
  'yes/no y/n ja/nein j/n ja/nee ja/nej oui/non sí/no si/no sì/no sim/não tak/nie да/нет'
    .split(' ')
    .map((pair) => pair.split('/'));

function holdsAnswers({ type, values, own }: SeenColumn): boolean {
  if (type !== 'text' || !own || own.settings.type) return false;
  const words = new Set(values.map((value) => value.toLowerCase()));
  return words.size === 2 && PAIRS.some((pair) => pair.every((word) => words.has(word)));
}

/** Columns of yes and no. */
export const booleans: Suggester = ({ columns }) => {
  const found = columns.filter(holdsAnswers);
  const [first] = found;
  if (!first) return undefined;
  return {
    text: `Write yes and no in ${listOf(
      found.map(({ name }) => quoted(name)),
      2,
    )} as true and false.`,
    action: 'Use true and false',
    // A "maybe" further down is flagged, and keeps its row.
    recipe: columnFragment(found.map(({ name }) => ({ name, type: 'boolean', onError: 'keep' }))),
    row: first.texts.findIndex(Boolean),
    before: [first.name],
  };
};
