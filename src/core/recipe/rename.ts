import { nameInExpression } from '../steps/expression/syntax';
import type { Recipe } from './recipe';

const TOKENS =
  /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|\[((?:[^\]]|\]\])*)\]|([\p{L}_][\p{L}\p{N}_]*)(\s*\()?/gu;

/** Replaces each name in an expression for which `replace` gives a text. `start` and `end` are its place. */
export function replaceNames(
  expression: string,
  replace: (name: string, start: number, end: number) => string | undefined,
): string {
  return expression.replace(TOKENS, (token, ...groups: unknown[]) => {
    const [bracketed, bare, call, start = 0] = groups as [string?, string?, string?, number?];
    const name = call ? undefined : (bracketed?.replaceAll(']]', ']') ?? bare);
    return (name === undefined ? undefined : replace(name, start, start + token.length)) ?? token;
  });
}

/** The settings, at any depth, in which a rule or step names columns. So does a step's own `name`. */
const NAMING_ONE = ['column', 'debit', 'credit', 'sign', 'names', 'values'];
const NAMING_SEVERAL = ['columns', 'into', 'quoteColumns'];

/** Renames columns, and every mention of them. */
export function renameColumns(recipe: Recipe, names: ReadonlyMap<string, string>): Recipe {
  const renamed = (name: string): string => names.get(name) ?? name;

  function inExpression(expression: string): string {
    return replaceNames(expression, (name) => {
      const fresh = names.get(name);
      return fresh === undefined ? undefined : nameInExpression(fresh);
    });
  }

  function mentions(this: Record<string, unknown>, key: string, value: unknown): unknown {
    if (key === 'expression' && typeof value === 'string') return inExpression(value);
    const isMention = NAMING_ONE.includes(key) || (key === 'name' && 'kind' in this);
    if (isMention && typeof value === 'string') return renamed(value);
    return NAMING_SEVERAL.includes(key) && Array.isArray(value)
      ? (value as string[]).map(renamed)
      : value;
  }

  const { rules, steps, output } = recipe;
  return {
    ...recipe,
    ...(JSON.parse(JSON.stringify({ rules, steps, output }, mentions)) as Partial<Recipe>),
    columns: recipe.columns.map((column) => {
      const name = renamed(column.name);
      const from = column.from ?? [column.name];
      return name === column.name
        ? column
        : { ...column, name, from: from.join('\n') === name ? undefined : from };
    }),
  };
}
