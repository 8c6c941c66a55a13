import { listOf, quoted } from '../base/phrases';
import { Refusal } from '../base/refusal';
import { repeatedNames } from '../steps/names';
import type { ColumnSettings } from '../steps/convert/settings';
import { cleanText, nameKey } from '../values/text';
import { guardFormula, inQuotes, needsQuotes } from '../write/csv';

/** A mapping table pairs source names with target names. An empty target drops the source. */
export type MappingPair = [source: string, target: string];

const SOURCE_TITLES = /^(?:source|from|old|input|original|quelle)(?:name|column|header|field)?$/;
const TARGET_TITLES = /^(?:target|to|new|output|destination|ziel)(?:name|column|header|field)?$/;

/** Reads `Source,Target` rows, or one row of sources above one of targets. */
export function mappingPairs(table: readonly (readonly string[])[]): MappingPair[] {
  const rows = table.map((row) => row.map((cell) => cleanText(cell).replace(/^'(?=[=+\-@])/, '')));
  const [first = [], second = []] = rows;
  const sourceAt = first.findIndex((cell) => SOURCE_TITLES.test(nameKey(cell)));
  const targetAt = first.findIndex((cell) => TARGET_TITLES.test(nameKey(cell)));
  let pairs: MappingPair[];
  if (sourceAt >= 0 && targetAt >= 0) {
    pairs = rows.slice(1).map((row) => [row[sourceAt] ?? '', row[targetAt] ?? '']);
  } else if (rows.length === 2) {
    pairs = first.map((source, at) => [source, second[at] ?? '']);
  } else if (rows.length > 0 && rows.every((row) => row.length === 2)) {
    pairs = rows.map(([source = '', target = '']) => [source, target]);
  } else {
    throw new Refusal(
      'settings',
      'This is not a mapping table. Write a Source,Target header with one pair a line, or one row of sources above one row of targets.',
    );
  }
  return pairs.filter(([source, target]) => source !== '' || target !== '');
}

/** The table's targets in its order, keeping what the recipe says about them, then the other columns. */
export function applyMapping(
  existing: readonly ColumnSettings[],
  pairs: readonly MappingPair[],
): ColumnSettings[] {
  const targets = new Map<string, ColumnSettings>();
  const used = new Set<ColumnSettings>();
  const ownSources = (column: ColumnSettings): string[] =>
    (column.from ?? [column.name]).map(nameKey);
  for (const [source, target] of pairs.toSorted(
    (a, b) => Number(a[1] === '') - Number(b[1] === ''),
  )) {
    const name = target || (targets.has(source) ? `${source} (dropped)` : source);
    const known = existing.filter(
      (column) => column.name === name || ownSources(column).join() === nameKey(source),
    );
    for (const column of known) used.add(column);
    const column = targets.get(name) ?? {
      ...(known.find((own) => own.name === name) ?? known[0]),
      name,
      from: [],
    };
    const from = [...(column.from ?? []), ...(source === '' ? [] : [source])];
    targets.set(name, { ...column, from, drop: target === '' ? true : undefined });
  }
  return [...targets.values(), ...existing.filter((column) => !used.has(column))];
}

export function pairsOf(columns: readonly ColumnSettings[]): MappingPair[] {
  return columns.flatMap(({ name, from = [name], drop }) =>
    (from.length > 0 ? from : ['']).map((source): MappingPair => [source, drop ? '' : name]),
  );
}

export function reversePairs(pairs: readonly MappingPair[]): MappingPair[] {
  const mapped = pairs.filter(([source, target]) => source !== '' && target !== '');
  const shared = [0, 1].flatMap((side) => repeatedNames(mapped.map((pair) => pair[side] ?? '')));
  if (shared.length > 0) {
    throw new Refusal(
      'settings',
      `The mapping cannot be reversed, because it is not one-to-one: ${listOf(shared.map(quoted))} would have several partners.`,
    );
  }
  return mapped.map(([source, target]) => [target, source]);
}

export function formatMapping(pairs: readonly MappingPair[]): string {
  const field = (name: string): string => (needsQuotes(',').test(name) ? inQuotes(name) : name);
  return [['Source', 'Target'], ...pairs]
    .map((pair) => `${pair.map(guardFormula).map(field).join(',')}\n`)
    .join('');
}
