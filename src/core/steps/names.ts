import { distance } from 'fastest-levenshtein';
import { capitalized, listOf, quoted } from '../base/phrases';
import { Refusal } from '../base/refusal';
import type { Column } from '../base/table';
import { cleanText, foldCase, nameKey, wordsOf } from '../values/text';

/** Cleans names, fills the blank ones and numbers the repeats. The first of a name keeps it. */
export function uniqueNames(written: readonly string[]): string[] {
  const names = written.map((name, index) => cleanText(name) || `column_${index + 1}`);
  const taken = new Set(names);
  const lastNumber = new Map<string, number>();
  return names.map((name) => {
    let number = lastNumber.get(name) ?? 0;
    do number++;
    while (number > 1 && taken.has(`${name}_${number}`));
    lastNumber.set(name, number);
    const unique = number > 1 ? `${name}_${number}` : name;
    taken.add(unique);
    return unique;
  });
}

export function repeatedNames(names: readonly string[]): string[] {
  const seen = new Set<string>();
  return [...new Set(names.filter((name) => seen.size === seen.add(name).size))];
}

export const NAME_STYLES = ['snake_case', 'camelCase', 'PascalCase'] as const;
export type NameStyle = (typeof NAME_STYLES)[number];

export function restyleName(name: string, style: NameStyle): string {
  const spaced = name
    .replace(/([\p{Ll}\p{N}])(\p{Lu})/gu, '$1 $2')
    .replace(/(\p{Lu})(\p{Lu}\p{Ll}{2})/gu, '$1 $2');
  const words = wordsOf(spaced.toLowerCase());
  if (style === 'snake_case') return words.join('_') || name;
  const parts = words.map((word, index) =>
    index === 0 && style === 'camelCase' ? word : capitalized(word),
  );
  return parts.join('') || name;
}

/** As `Qty` is of `Quantity`. */
function isAbbreviation(short: string, long: string): boolean {
  if (short.length < 3 || short[0] !== long[0]) return false;
  let at = 0;
  for (const letter of long) if (short.startsWith(letter, at)) at += letter.length;
  return at === short.length;
}

/** From 0 for unrelated names to 1 for equal ones. */
export function likeness(a: string, b: string): number {
  const [short = '', long = ''] = [a, b]
    .map((name) => nameKey(name).slice(0, 100))
    .sort((first, second) => first.length - second.length);
  const sortedWords = (name: string): string => wordsOf(foldCase(name)).sort().join();
  if (sortedWords(a) === sortedWords(b) && sortedWords(a) !== '') return 0.95;
  const spelling = 1 - distance(short, long) / Math.max(1, long.length);
  const isPart = (short.length >= 3 && long.includes(short)) || isAbbreviation(short, long);
  return Math.max(spelling, isPart ? 0.6 + (0.3 * short.length) / long.length : 0);
}

/** Names are near above this: more than half their letters agree, or one is a part of the other. */
export const NEAR_LIKENESS = 0.6;

/** A near match, to suggest. It is never applied unasked. */
export function nearestName(name: string, candidates: readonly string[]): string | undefined {
  let best: string | undefined;
  let bestLikeness = NEAR_LIKENESS;
  for (const candidate of candidates) {
    const own = likeness(name, candidate);
    if (own > bestLikeness) [best, bestLikeness] = [candidate, own];
  }
  return best;
}

export interface FoundColumn extends Column {
  index: number;
}

/** Finds a column by its exact name, or else whatever the case, spacing and punctuation. */
export function findColumn(columns: readonly Column[], name: string): FoundColumn {
  let index = columns.findIndex((column) => column.name === name);
  if (index < 0) index = columns.findIndex((column) => nameKey(column.name) === nameKey(name));
  const column = columns[index];
  if (column) return { ...column, index };
  const names = columns.map((other) => other.name);
  const near = nearestName(name, names);
  const remedy = near
    ? `Did you mean ${quoted(near)}?`
    : `Use ${listOf(names.map(quoted), 8, 'or')}.`;
  throw new Refusal('settings', `There is no column ${quoted(name)}. ${remedy}`);
}

/** Each column once. */
export function findColumns(columns: readonly Column[], names: readonly string[]): FoundColumn[] {
  if (names.length === 0) throw new Refusal('settings', 'Choose at least one column.');
  const found = names.map((name) => findColumn(columns, name));
  return [...new Map(found.map((column) => [column.index, column])).values()];
}

export function withIndexes(columns: readonly Column[]): FoundColumn[] {
  return columns.map((column, index) => ({ ...column, index }));
}

export function textColumns(columns: readonly Column[]): FoundColumn[] {
  return withIndexes(columns).filter(({ type }) => type === 'text');
}

/** As many names as are wanted, none of which the columns have yet. */
export function freeNames(columns: readonly { name: string }[], ...wanted: string[]): string[] {
  return uniqueNames([...columns.map(({ name }) => name), ...wanted]).slice(columns.length);
}

export function assertDistinct(columns: readonly Column[]): void {
  const [repeat] = repeatedNames(columns.map((column) => column.name));
  if (repeat === undefined) return;
  throw new Refusal(
    'settings',
    `Two columns would be named ${quoted(repeat)}. Rename one of them.`,
  );
}
