import { Refusal } from '../../base/refusal';
import { mentionedBy } from '../mentions';
import { isTemplate, type TargetColumn } from '../target';
import { availableColumns, type Layout, type ResultColumn, withSpares } from './list';

/**
 * Writes a list of the result's columns into the recipe. The list of the files' columns takes what
 * it can without a step noticing, because a column that is dropped there is not even converted. The
 * target takes the rest.
 */

function entryOf(column: ResultColumn): TargetColumn {
  const { name, heading, from, value, drop, source } = column;
  // A source that is not found keeps its name, for the day when it is.
  const isByName = source === undefined || (source === name && from === undefined);
  return { name, heading, from: isByName ? from : source, value, drop: drop || undefined };
}

/** Drops each of the files' columns that is left out and that nothing needs, and takes back the others. */
function withDrops(layout: Layout, columns: readonly ResultColumn[]): Layout {
  const { recipe } = layout;
  const available = availableColumns(layout);
  const wanted = new Set(columns.flatMap(({ source, drop }) => (drop ? [] : (source ?? []))));
  const present = new Set(layout.reshaped.map(({ name }) => name));
  const isMentioned = mentionedBy([...recipe.rules, ...recipe.steps]);
  // A template may want any column at the next click, so its choices must stay in reach.
  const mayDrop = !isTemplate(recipe.target) && recipe.columns.some(({ name }) => wanted.has(name));
  const drops = new Map<string, boolean>();
  for (const { name } of recipe.columns) {
    if (!present.has(name) && wanted.has(name)) drops.set(name, false);
    else if (present.has(name) && !wanted.has(name) && mayDrop && !isMentioned(name))
      drops.set(name, true);
  }
  const own = recipe.columns.map((settings) =>
    drops.has(settings.name)
      ? { ...settings, drop: drops.get(settings.name) || undefined }
      : settings,
  );
  return {
    recipe: { ...recipe, columns: own },
    reshaped: available.filter(({ name }) => !(drops.get(name) ?? !present.has(name))),
  };
}

/** With no step between, the files' columns can be listed in the result's order. */
function withOrder({ recipe, reshaped }: Layout, columns: readonly ResultColumn[]): Layout {
  const places = new Map(columns.toReversed().map(({ source }, at) => [source, -at]));
  const inOrder = (a: { name: string }, b: { name: string }): number =>
    (places.get(a.name) ?? 1) - (places.get(b.name) ?? 1);
  const { sourceColumn } = recipe.mapping;
  const isAdded = ({ name }: { name: string }): number => Number(name === sourceColumn);
  return {
    recipe: { ...recipe, columns: recipe.columns.toSorted(inOrder) },
    reshaped: reshaped.toSorted((a, b) => isAdded(a) - isAdded(b) || inOrder(a, b)),
  };
}

function needsTarget(layout: Layout, columns: readonly ResultColumn[]): boolean {
  const present = new Set(layout.reshaped.map(({ name }) => name));
  const available = availableColumns(layout);
  return (
    columns.length !== available.length ||
    columns.some(
      ({ name, source, drop = false }, at) =>
        name !== source || source !== available[at]?.name || drop === present.has(source),
    )
  );
}

export function arrange(before: Layout, wanted: readonly ResultColumn[]): Layout {
  if (wanted.every(({ drop }) => drop))
    throw new Refusal('settings', 'The result needs a column. Keep another one first.');
  const { target, steps } = before.recipe;
  const dropped = withDrops(before, wanted);
  if (isTemplate(target)) {
    const columns = wanted.filter(({ isSpare, drop }) => !(isSpare && drop)).map(entryOf);
    return { ...dropped, recipe: { ...dropped.recipe, target: { ...target, columns } } };
  }
  const layout = steps.length === 0 ? withOrder(dropped, wanted) : dropped;
  const all = withSpares(
    wanted,
    availableColumns(layout).map(({ name }) => name),
  );
  const columns = all.map((column) => entryOf({ ...column, from: undefined }));
  const own = needsTarget(layout, all) ? { columns, others: 'keep' as const } : undefined;
  return { ...layout, recipe: { ...layout.recipe, target: own } };
}
