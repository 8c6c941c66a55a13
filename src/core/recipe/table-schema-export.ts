import { quoted } from '../base/phrases';
import { type Column, type ColumnType, isIntegerType, isNumberType } from '../base/table';
import type { ColumnSettings } from '../steps/convert/settings';
import { findCulture } from '../values/culture';
import { patternReader, patternWriter } from '../values/date-pattern';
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

/** A canonical date or time in a pattern, unless the pattern would lose a part of it. */
function inFormat(value: string, pattern: string): string {
  const written = patternWriter(pattern)(value);
  return patternReader(pattern)(written) === value ? written : value;
}

function fieldOf(
  { name, type }: Column,
  settings: ColumnSettings,
  isUnique: boolean,
  unsupported: string[],
): object {
  const [only, other] = settings.formats ?? [];
  const format = only === undefined || other !== undefined ? undefined : toStrftime(only);
  const decimal = settings.decimal ?? findCulture(settings.culture)?.decimal ?? '.';
  // A bound that a JSON number would round stays text, in the field's own format.
  function typed(value: string | undefined): string | number | undefined {
    if (value === undefined) return undefined;
    if (!isNumberType(type)) return only && format ? inFormat(value, only) : value;
    return String(Number(value)) === value ? Number(value) : value.replace('.', decimal);
  }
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
    decimalChar: isNumberType(type) && decimal !== '.' ? decimal : undefined,
    groupChar: settings.group === '' ? undefined : settings.group,
    bareNumber: settings.bareNumber === false ? false : undefined,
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
  if (recipe.target) unsupported.push('the target');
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
