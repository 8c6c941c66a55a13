import type { Column } from '../../base/table';
import { uniqueNames } from '../../steps/names';
import type { Recipe } from '../recipe';
import { isTemplate, placeTarget, type TargetColumn } from '../target';

/** A recipe that lists all the files' columns, with the columns that its last step gives. */
export interface Layout {
  recipe: Recipe;
  reshaped: Column[];
}

/** A column that the result has, or would have if it were not dropped. */
export interface ResultColumn extends TargetColumn {
  /** The name that the steps have for the column that fills it. */
  source?: string;
  /** A template does not list it. */
  isSpare?: boolean;
}

/** What can fill a column of the result: the last step's columns, and among them the dropped ones. */
export function availableColumns({ recipe, reshaped }: Layout): Column[] {
  const present = new Set(reshaped.map(({ name }) => name));
  const followers = new Map<string | undefined, Column[]>();
  let leader: string | undefined;
  for (const { name, drop, type = 'text' } of recipe.columns) {
    if (present.has(name)) leader = name;
    else if (drop) followers.set(leader, [...(followers.get(leader) ?? []), { name, type }]);
  }
  return [
    ...(followers.get(undefined) ?? []),
    ...reshaped.flatMap((column) => [column, ...(followers.get(column.name) ?? [])]),
  ];
}

/** Adds, as dropped, each of `names` that fills none of the columns. */
export function withSpares(columns: readonly ResultColumn[], names: string[]): ResultColumn[] {
  const taken = new Set(columns.map(({ source }) => source));
  const spares = names.filter((name) => !taken.has(name));
  const free = uniqueNames([...columns.map(({ name }) => name), ...spares]).slice(columns.length);
  return [
    ...columns,
    ...spares.map((source, at) => ({ name: free[at] ?? '', source, drop: true, isSpare: true })),
  ];
}

/** The result's columns in their order, with those that are left out. */
export function resultColumns(layout: Layout): ResultColumn[] {
  const { target } = layout.recipe;
  const available = availableColumns(layout).map(({ name }) => name);
  const present = new Set(layout.reshaped.map(({ name }) => name));
  const names = isTemplate(target) ? [...present] : available;
  const placed = placeTarget(target, names).map(({ column, source: at = -1 }): ResultColumn => {
    const source = names[at];
    const isGone = source !== undefined && !present.has(source);
    return { ...column, source, drop: isGone || column.drop };
  });
  return withSpares(placed, available);
}
