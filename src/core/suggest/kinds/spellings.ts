import { plural, quoted } from '../../base/phrases';
import { commonest, Share } from '../../inspect/statistics';
import { lookOf } from '../../recipe/match/look';
import type { SeenColumn, Suggester } from '../sight';

/** Shorter texts are codes, whose case can matter, and longer ones are no labels. */
const LABEL = /^(?=.*\p{L}{3}).{3,60}$/u;
/** Among so many different values, a column is free text unless most of them repeat. */
const FEW_VALUES = 12;

/** Unlike the dialog's comparison, it keeps accents, signs and word order: nobody checks each pair here. */
function keyOf(value: string): string {
  return value.normalize('NFC').toLowerCase().replace(/\s+/g, ' ').replace(/\.$/, '');
}

function pairsIn(column: SeenColumn): [from: string, to: string][] {
  if (column.type !== 'text' || lookOf(column) !== 'text') return [];
  const groups = new Map<string, string[]>();
  for (const value of column.values) {
    const group = groups.get(keyOf(value));
    if (group) group.push(value);
    else groups.set(keyOf(value), [value]);
  }
  const mostGroups = groups.size > FEW_VALUES ? Share.some : Share.most;
  if (groups.size > mostGroups * column.values.length) return [];
  // Among equally frequent spellings, one with both cases wins.
  const weightOf = (value: string): number =>
    1 + Number(/\p{Lu}/u.test(value) && /\p{Ll}/u.test(value)) / column.values.length;
  return [...groups.values()].flatMap((group) => {
    const best = commonest(group, weightOf) ?? '';
    const others = [...new Set(group)].filter((value) => value !== best && LABEL.test(value));
    return others.map((value): [string, string] => [value, best]);
  });
}

/** Labels that differ only in case, spacing or a last full stop. */
export const spellings: Suggester = ({ columns }) => {
  const [best] = columns
    .map((column) => ({ column, pairs: pairsIn(column) }))
    .toSorted((a, b) => b.pairs.length - a.pairs.length);
  const [example] = best?.pairs[0] ?? [];
  if (!best || example === undefined) return undefined;
  const { column, pairs } = best;
  return {
    text: `Merge ${plural(pairs.length, 'stray spelling')} in ${quoted(column.name)} into the usual ${pairs.length > 1 ? 'ones' : 'one'}.`,
    action: 'Merge spellings',
    recipe: { steps: [{ kind: 'replaceValues', column: column.name, pairs }] },
    row: column.texts.indexOf(example),
    before: [column.name],
  };
};
