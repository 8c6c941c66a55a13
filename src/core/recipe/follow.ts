import type { ColumnSettings } from '../steps/convert/settings';
import { nameKey } from '../values/text';
import type { Recipe } from './recipe';
import { renameColumns } from './rename';
import { isTemplate, type TargetColumn } from './target';

/** Keeps rules, steps and the target on their columns when those get other names. */

function sourcesOf({ name, from = [name] }: ColumnSettings): string[] {
  return from;
}

/** Renames columns before the target. A template's own names stay, and so does the result's header. */
export function renameSources(recipe: Recipe, names: ReadonlyMap<string, string>): Recipe {
  const { target } = recipe;
  const renamed = renameColumns(recipe, names);
  if (!target) return renamed;
  function follow(column: TargetColumn): TargetColumn {
    const fresh = names.get(column.from ?? column.name);
    if (fresh === undefined || column.value !== undefined) return column;
    const keepsName = isTemplate(target) || column.from !== undefined;
    return keepsName ? { ...column, from: fresh } : { ...column, name: fresh };
  }
  const output = isTemplate(target) ? recipe.output : renamed.output;
  return { ...renamed, output, target: { ...target, columns: target.columns.map(follow) } };
}

/** Replaces the list of columns. What named a column that is gone names the one that has its source. */
export function withColumns(recipe: Recipe, columns: ColumnSettings[]): Recipe {
  const remaining = new Set(columns.map(({ name }) => name));
  const heirs = new Map(
    columns.flatMap((column) => sourcesOf(column).map((source) => [nameKey(source), column.name])),
  );
  const names = new Map<string, string>();
  for (const column of recipe.columns) {
    const [heir] = sourcesOf(column).flatMap((source) => heirs.get(nameKey(source)) ?? []);
    if (heir !== undefined && !remaining.has(column.name)) names.set(column.name, heir);
  }
  const followed = renameSources(recipe, names);
  // Two columns that have become one keep the first's place in the target.
  const listed = followed.target?.columns.filter(
    ({ name }, at, all) => all.findIndex((own) => own.name === name) === at,
  );
  return { ...followed, columns, target: listed && { ...followed.target, columns: listed } };
}

/** For a file whose own columns get other names: each keeps its settings, and its steps. */
export function withFileNames(recipe: Recipe, names: ReadonlyMap<string, string>): Recipe {
  const own = recipe.columns.flatMap(({ name, from }): [string, string][] =>
    from ? [] : [[name, names.get(name) ?? name]],
  );
  const renamed = renameSources(recipe, new Map(own));
  const columns = recipe.columns.map((column) => {
    const name = column.from ? column.name : (names.get(column.name) ?? column.name);
    return { ...column, name, from: column.from?.map((source) => names.get(source) ?? source) };
  });
  return { ...renamed, columns };
}
