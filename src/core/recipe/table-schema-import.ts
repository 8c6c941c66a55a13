import * as z from 'zod';
import { quoted } from '../base/phrases';
import { type ColumnType, isNumberType } from '../base/table';
import type { ColumnSettings, MappingSettings } from '../steps/convert/settings';
import type { RuleSettings } from '../steps/stages';
import { GROUP_MARKS } from '../values/number';
import { parseJson, validate } from './json-file';
import { type Recipe, toRecipe } from './recipe';
import { fromStrftime } from './strftime';

const scalar = z.union([z.string(), z.number(), z.boolean()]).transform(String);
/** Version 2 lets a value carry a label. */
const values = z.array(
  z.union([scalar, z.object({ value: scalar }).transform(({ value }) => value)]),
);
const names = z.union([z.string().transform((name) => [name]), z.array(z.string())]);

const constraints = z
  .looseObject({
    required: z.boolean(),
    unique: z.boolean(),
    minLength: z.int(),
    maxLength: z.int(),
    minimum: scalar,
    maximum: scalar,
    exclusiveMinimum: scalar,
    exclusiveMaximum: scalar,
    pattern: z.string(),
    enum: values,
  })
  .partial();

const field = z.looseObject({
  name: z.string().min(1),
  type: z.string().optional(),
  format: z.string().optional(),
  decimalChar: z.enum(['.', ',']).optional(),
  groupChar: z.string().optional(),
  trueValues: z.array(z.string()).optional(),
  falseValues: z.array(z.string()).optional(),
  missingValues: values.optional(),
  categories: values.optional(),
  constraints: constraints.optional(),
});

const tableSchema = z.looseObject({
  fields: z.array(field),
  missingValues: values.optional(),
  primaryKey: names.optional(),
  uniqueKeys: z.array(names).optional(),
  fieldsMatch: z.enum(['exact', 'equal', 'subset', 'superset', 'partial']).optional(),
});

const DESCRIPTIVE = [
  '$schema',
  'name',
  'title',
  'description',
  'example',
  'rdfType',
  'bareNumber',
  'categoriesOrdered',
];

const TYPES = new Map<string, ColumnType>([
  ['string', 'text'],
  ['number', 'decimal'],
  ['year', 'integer'],
  ...(['integer', 'boolean', 'date', 'datetime', 'time'] as const).map(
    (type) => [type, type] as const,
  ),
]);

const FIELDS_MATCH: Record<string, MappingSettings> = {
  exact: { missing: 'error', unexpected: 'error', reordered: 'error' },
  equal: { missing: 'error', unexpected: 'error' },
  subset: { missing: 'error', unexpected: 'ignore' },
  superset: { missing: 'ignore', unexpected: 'error' },
  partial: { missing: 'ignore', unexpected: 'ignore' },
};

function unknownKeys(value: object, schema: z.ZodObject): string[] {
  return Object.keys(value).filter((key) => !(key in schema.shape) && !DESCRIPTIVE.includes(key));
}

function columnOf(
  given: z.infer<typeof field>,
  schema: z.infer<typeof tableSchema>,
  unsupported: string[],
): ColumnSettings {
  const { name, format = 'default', constraints: rules = {} } = given;
  const skip = (part: string): number => unsupported.push(`${part} of ${quoted(name)}`);
  const type = TYPES.get(given.type ?? 'any');
  if (!type && (given.type ?? 'any') !== 'any') skip(`the type ${given.type ?? ''}`);
  const pattern = format.includes('%') ? fromStrftime(format.replace(/^fmt:/, '')) : undefined;
  if (!pattern && format !== 'default' && format !== 'any') skip(`the format ${format}`);
  const group = GROUP_MARKS.find((mark) => mark === given.groupChar?.replace(/\s/, ' '));
  if (given.groupChar !== undefined && group === undefined) skip('groupChar');
  [...unknownKeys(given, field), ...unknownKeys(rules, constraints)].forEach(skip);
  const nullWords = (given.missingValues ?? schema.missingValues ?? []).filter(
    (word) => word !== '',
  );
  return {
    name,
    type: type ?? (given.type === undefined || given.type === 'any' ? undefined : 'text'),
    decimal:
      type && isNumberType(type)
        ? (given.decimalChar ?? (group === '.' ? ',' : undefined))
        : undefined,
    group,
    formats: pattern ? [pattern] : undefined,
    trueWords: given.trueValues,
    falseWords: given.falseValues,
    nullWords: nullWords.length > 0 ? nullWords : undefined,
    required: schema.primaryKey?.includes(name) ? true : rules.required,
    minimum: rules.minimum,
    maximum: rules.maximum,
    exclusiveMinimum: rules.exclusiveMinimum,
    exclusiveMaximum: rules.exclusiveMaximum,
    minLength: rules.minLength,
    maxLength: rules.maxLength,
    allowed: rules.enum ?? given.categories,
    pattern: rules.pattern,
  };
}

/** Bounds must stay exact, so numbers with a fraction or many digits are put in quotes first. */
function quoteLongNumbers(json: string): string {
  return json.replace(
    /"(?:\\.|[^"\\])*"|(-?\d+(?:\.\d+|\d{15,}))(?![\deE])/g,
    (match, number?: string) => (number ? `"${number}"` : match),
  );
}

/** Adds a Frictionless Table Schema to a recipe, and lists the parts that Rinse does not support. */
export function applyTableSchema(
  recipe: Recipe,
  text: string,
): { recipe: Recipe; unsupported: string[] } {
  const schema = validate(tableSchema, parseJson(quoteLongNumbers(text), 'schema'), 'schema');
  const unsupported = unknownKeys(schema, tableSchema);
  const columns = schema.fields.map((own) => {
    const mapped = recipe.columns.find(({ name }) => name === own.name);
    return { ...columnOf(own, schema, unsupported), from: mapped?.from };
  });
  const keys = [
    ...schema.fields.filter((own) => own.constraints?.unique).map(({ name }) => [name]),
    ...(schema.primaryKey ? [schema.primaryKey] : []),
    ...(schema.uniqueKeys ?? []),
  ];
  const rules = [
    ...recipe.rules,
    ...keys.map((key): RuleSettings => ({ kind: 'unique', columns: key })),
  ];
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
