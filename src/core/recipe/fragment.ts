import type { ColumnSettings } from '../steps/convert/settings';
import type { StepSettings } from '../steps/stages';
import type { Recipe } from './recipe';

/** A part of a recipe. With a version, it is a recipe by itself. */
export interface Fragment {
  columns?: ColumnSettings[];
  mapping?: { partial: true };
  steps?: StepSettings[];
}

/** Settings for some columns, which leave the others and the order alone. */
export function columnFragment(columns: ColumnSettings[]): Fragment {
  return { columns, mapping: { partial: true } };
}

/** Its steps come last, and its settings join those of the columns that have their names. */
export function withFragment(
  recipe: Recipe,
  { columns = [], mapping, steps = [] }: Fragment,
): Recipe {
  const changes = new Map(columns.map((column) => [column.name, column]));
  const listed = new Set(recipe.columns.map(({ name }) => name));
  return {
    ...recipe,
    columns: [
      ...recipe.columns.map((column) => ({ ...column, ...changes.get(column.name) })),
      ...columns.filter(({ name }) => !listed.has(name)),
    ],
    mapping: listed.size > 0 ? recipe.mapping : { ...recipe.mapping, ...mapping },
    steps: [...recipe.steps, ...steps],
  };
}
