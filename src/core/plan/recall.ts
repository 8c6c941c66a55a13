import { isDateType, isNumberType } from '../base/table';
import { DOTTED_KINDS, SLASHED_KINDS } from '../inspect/columns/dates';
import { Cells } from '../inspect/columns/evidence';
import type { RememberedColumn } from '../read/settings';
import type { Recipe } from '../recipe/recipe';
import { Kind } from '../values/kind';
import { nameKey } from '../values/text';
import type { FileReasoning } from './reasoning';

/** What a saved recipe remembers of its file's columns. */

type Guessed = NonNullable<Recipe['guessed']>;

/** A recipe without `columns` has the types by result name, and one culture for the whole file. */
function fromWholeFile(
  { columns }: Recipe,
  { header, types, read }: Guessed,
): [string, RememberedColumn][] {
  const typeOf = new Map(types);
  const bySource = new Map(
    columns.flatMap((column) => (column.from ?? [column.name]).map((source) => [source, column])),
  );
  // Year first says only that the file had ISO dates.
  const dateOrder = read.dateOrder === 'YMD' ? undefined : read.dateOrder;
  return header.map((source) => [
    source,
    { type: typeOf.get(bySource.get(source)?.name ?? source), decimal: read.decimal, dateOrder },
  ]);
}

/** For each of a file's columns, what the column of that name proved when the recipe was saved. */
export function recall(recipe: Recipe, names: readonly string[]): (RememberedColumn | undefined)[] {
  const { guessed } = recipe;
  const entries = guessed ? (guessed.columns ?? fromWholeFile(recipe, guessed)) : [];
  const byName = new Map(entries);
  const byKey = new Map(entries.map(([name, column]) => [nameKey(name), column]));
  return names.map((name) => byName.get(name) ?? byKey.get(nameKey(name)));
}

/** What this file's columns prove or assume. What it cannot show is passed on from the recipe. */
export function toRemember(
  recipe: Recipe,
  { header, guesses, inspection }: FileReasoning,
): [string, RememberedColumn][] {
  const earlier = recall(recipe, header.names);
  return header.names.flatMap((name, at): [string, RememberedColumn][] => {
    const guess = guesses[at];
    if (!guess || guess.isEmpty || guess.open) return earlier[at] ? [[name, earlier[at]]] : [];
    const { type, spelling } = guess;
    const cells = new Cells(inspection.evidence[at]);
    const isNumeric = isNumberType(type) || spelling.hasPercentages;
    const hasOrder = cells.of(...SLASHED_KINDS, Kind.plainDate).count > 0;
    const dottedOrder = cells.of(...DOTTED_KINDS).count > 0 ? spelling.dottedOrder : undefined;
    const remembered = {
      type,
      decimal: isNumeric ? spelling.decimal : undefined,
      dateOrder: isDateType(type) ? (hasOrder ? spelling.dateOrder : dottedOrder) : undefined,
      currency: spelling.currency || undefined,
    };
    return [[name, remembered]];
  });
}
