import { quoted } from '../base/phrases';
import { type Column, type ColumnType, isIntegerType, isNumberType } from '../base/table';
import type { ColumnSettings } from '../steps/convert/settings';
import { findCulture } from '../values/culture';
import type { Recipe } from './recipe';
import { toStrftime } from './strftime';

/** Settings that change values, which a schema only describes. */
const NOT_IN_SCHEMA = [
  'from',
  'default',
  'round',
  'percent',
  'case',
  'toUtcFrom',
  'onError',
] as const;

function schemaType(type: ColumnType): string {
  if (isNumberType(type)) return isIntegerType(type) ? 'integer' : 'number';
  return type === 'text' ? 'string' : type;
}

function fieldOf(
  { name, type }: Column,
  settings: ColumnSettings,
  isUnique: boolean,
  unsupported: string[],
): object {
  // A bound that a JSON number would round stays text, which the standard allows.
  const typed = (value: string | undefined): string | number | undefined =>
    isNumberType(type) && String(Number(value)) === value ? Number(value) : value;
  const [only, other] = settings.formats ?? [];
  const format = only === undefined || other !== undefined ? undefined : toStrftime(only);
  const skipped = [
    ...NOT_IN_SCHEMA.filter((key) => settings[key] !== undefined),
    ...(only && !format ? ['formats'] : []),
  ];
  unsupported.push(...skipped.map((key) => `${key} of ${quoted(name)}`));
  const constraints = {
    required: settings.required,
    unique: isUnique || undefined,
    minLength: settings.minLength,
    maxLength: settings.maxLength,
    minimum: typed(settings.minimum),
    maximum: typed(settings.maximum),
    exclusiveMinimum: typed(settings.exclusiveMinimum),
    exclusiveMaximum: typed(settings.exclusiveMaximum),
    pattern: settings.pattern,
    enum: settings.allowed?.map(typed),
  };
  return {
    name,
    type: schemaType(type),
    format,
    decimalChar: isNumberType(type)
      ? (settings.decimal ?? findCulture(settings.culture)?.decimal)
      : undefined,
    groupChar: settings.group,
    trueValues: settings.trueWords,
    falseValues: settings.falseWords,
    missingValues: settings.nullWords && ['', ...settings.nullWords],
    constraints: JSON.stringify(constraints) === '{}' ? undefined : constraints,
  };
}

/** The mapped columns as a Frictionless Table Schema, and the parts of the recipe that it cannot hold. */
export function toTableSchema(
  recipe: Recipe,
  columns: readonly Column[],
): { text: string; unsupported: string[] } {
  const rules = recipe.rules.filter((rule) => !rule.off);
  const keys = rules.flatMap((rule) => (rule.kind === 'unique' ? [rule.columns] : []));
  const unsupported = rules
    .filter((rule) => rule.kind !== 'unique')
    .map((rule) => `the ${rule.kind} rule`);
  if (recipe.steps.length > 0) unsupported.push('steps');
  const fields = columns.map((column) => {
    const settings = recipe.columns.find(({ name }) => name === column.name) ?? column;
    const isUnique = keys.some((key) => key.length === 1 && key[0] === column.name);
    return fieldOf(column, settings, isUnique, unsupported);
  });
  const uniqueKeys = keys.filter((key) => key.length > 1);
  const schema = {
    $schema: 'https://datapackage.org/profiles/2.0/tableschema.json',
    fields,
    uniqueKeys: uniqueKeys.length > 0 ? uniqueKeys : undefined,
  };
  return { text: `${JSON.stringify(schema, null, 2)}\n`, unsupported };
}
