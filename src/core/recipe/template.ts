import { LIMITS } from '../base/limits';
import { formatCount } from '../base/phrases';
import { Refusal } from '../base/refusal';
import type { ColumnType } from '../base/table';
import { NameClaims } from '../steps/name-claims';
import { uniqueNames } from '../steps/names';
import type { Described } from './match/look';
import type { Recipe } from './recipe';
import { parseTableSchema } from './table-schema-shape';
import type { TargetColumn } from './target';

/** What another program expects, as an example file, a list of names or a schema tells it. */
export interface Template {
  /** Their types and values help to find matches, and never reach the recipe. */
  columns: (Described & Pick<TargetColumn, 'heading'>)[];
  /** It is a schema with constraints, which a target does not check. */
  hasRules?: boolean;
}

const SCHEMA_TYPES: Record<string, ColumnType> = {
  number: 'decimal',
  integer: 'integer',
  year: 'integer',
  boolean: 'boolean',
  date: 'date',
  datetime: 'datetime',
  time: 'time',
};

/** `about` tells what else is known of the column in each place. */
export function templateOf(
  headings: readonly string[],
  about: (at: number) => Partial<Described> = () => ({}),
): Template {
  if (headings.every((heading) => heading.trim() === '')) {
    throw new Refusal(
      'settings',
      'The template names no column. Choose a file whose first line holds the names.',
    );
  }
  if (headings.length > LIMITS.columns) {
    throw new Refusal(
      'limit',
      `The template has more than ${formatCount(LIMITS.columns)} columns. Check that it is the right file.`,
    );
  }
  const columns = uniqueNames(headings).map((name, at) => {
    const heading = headings[at]?.trim();
    return { values: [], ...about(at), name, heading: heading === name ? undefined : heading };
  });
  return { columns };
}

export function templateOfSchema(text: string): Template {
  const { fields, primaryKey } = parseTableSchema(text, []);
  const template = templateOf(
    fields.map(({ name }) => name),
    (at) => ({
      type: SCHEMA_TYPES[fields[at]?.type ?? ''],
      values: fields[at]?.constraints?.enum?.map(String) ?? [],
    }),
  );
  const hasRules = primaryKey !== undefined || fields.some(({ constraints }) => constraints);
  return { ...template, hasRules };
}

/** Makes the template the recipe's target. A column of the earlier target keeps its source or value. */
export function withTemplate(recipe: Recipe, template: Template): Recipe {
  const earlier = recipe.target?.columns ?? [];
  const places = new NameClaims(earlier.map(({ name }) => name)).claim(
    template.columns.map(({ name }) => name),
    false,
  );
  const columns = template.columns.map(({ name, heading }, at): TargetColumn => {
    const { from, value } = earlier[places[at] ?? -1] ?? {};
    return { name, heading, from, value };
  });
  return { ...recipe, target: { columns } };
}
