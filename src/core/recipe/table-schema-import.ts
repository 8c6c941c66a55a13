import { quoted } from '../base/phrases';
import type { ColumnSettings, MappingSettings } from '../steps/convert/settings';
import type { RuleSettings } from '../steps/stages';
import { type Recipe, toRecipe } from './recipe';
import { columnOf } from './table-schema-field';
import { parseTableSchema, type TableSchema, unknownSchemaKeys } from './table-schema-shape';

const FIELDS_MATCH: Record<string, MappingSettings> = {
  exact: { missing: 'error', unexpected: 'error', reordered: 'error' },
  equal: { missing: 'error', unexpected: 'error' },
  subset: { missing: 'error', unexpected: 'ignore' },
  superset: { missing: 'ignore', unexpected: 'error' },
  partial: { missing: 'ignore', unexpected: 'ignore' },
};

function uniqueRules({ fields, primaryKey, uniqueKeys = [] }: TableSchema): RuleSettings[] {
  const rule = (columns: string[], skipEmpty?: true): RuleSettings => ({
    kind: 'unique',
    columns,
    skipEmpty,
  });
  return [
    ...fields.filter((own) => own.constraints?.unique).map(({ name }) => rule([name])),
    ...(primaryKey ? [rule(primaryKey)] : []),
    ...uniqueKeys.map((key) => rule(key, key.length > 1 || undefined)),
  ];
}

/**
 * Adds a Frictionless Table Schema to a recipe, and lists the parts that Rinse does not support.
 * `fileNames` are those of the inputs, which pick a table where a data package has several.
 */
export async function applyTableSchema(
  recipe: Recipe,
  text: string,
  fileNames: readonly string[] = [],
): Promise<{ recipe: Recipe; unsupported: string[] }> {
  const schema = parseTableSchema(text, fileNames);
  const unsupported = unknownSchemaKeys(schema);
  const columns: ColumnSettings[] = [];
  for (const field of schema.fields) {
    const skip = (part: string): number => unsupported.push(`${part} of ${quoted(field.name)}`);
    const mapped = recipe.columns.find(({ name }) => name === field.name);
    columns.push({ ...(await columnOf(field, schema, recipe.read, skip)), from: mapped?.from });
  }
  const rules = [...recipe.rules, ...uniqueRules(schema)];
  return {
    recipe: toRecipe({
      ...recipe,
      columns: [
        ...columns,
        ...recipe.columns.filter(({ name }) => !columns.some((column) => column.name === name)),
      ],
      mapping: { ...recipe.mapping, ...FIELDS_MATCH[schema.fieldsMatch ?? ''] },
      rules: [...new Map(rules.map((rule) => [JSON.stringify(rule), rule])).values()],
    }),
    unsupported,
  };
}
