import { nameInExpression } from '../steps/expression/syntax';
import type { Recipe } from './recipe';

const TOKENS =
  /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|\[((?:[^\]]|\]\])*)\]|([\p{L}_][\p{L}\p{N}_]*)(\s*\()?/gu;

/**
 * Renames columns, and every mention of them. A rule or step mentions columns in the settings
 * `column`, `columns` and `expression`, at any depth.
 */
export function renameColumns(recipe: Recipe, names: ReadonlyMap<string, string>): Recipe {
  const renamed = (name: string): string => names.get(name) ?? name;

  function inExpression(expression: string): string {
    return expression.replace(TOKENS, (token, bracketed?: string, bare?: string, call?: string) => {
      const name = call ? undefined : names.get(bracketed?.replaceAll(']]', ']') ?? bare ?? '');
      return name === undefined ? token : nameInExpression(name);
    });
  }

  function mentions(this: Record<string, unknown>, key: string, value: unknown): unknown {
    if (key === 'expression' && typeof value === 'string') return inExpression(value);
    const isMention = key === 'column' || (key === 'name' && this.kind === 'compute');
    if (isMention && typeof value === 'string') return renamed(value);
    return key === 'columns' || key === 'quoteColumns'
      ? (value as string[] | undefined)?.map(renamed)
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
