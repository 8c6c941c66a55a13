import type { Described } from './look';
import { type Match, suggestMatches } from './match';

export function proposeSources(
  wanted: readonly Described[],
  columns: readonly Described[],
  taken: ReadonlySet<string>,
): Match[] {
  return suggestMatches(
    wanted,
    columns.filter(({ name }) => !taken.has(name)),
  );
}
