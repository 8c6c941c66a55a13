import { attempt } from '../base/refusal';
import { type ColumnType, isDateType, isNumberType } from '../base/table';
import type { ReadSettings } from '../read/settings';
import { parserFor } from '../steps/convert/parse';
import type { ColumnSettings } from '../steps/convert/settings';
import { compilePattern } from '../steps/pattern';
import { subtractsClasses } from '../steps/pattern-syntax';
import { patternReader } from '../values/date-pattern';
import { GROUP_MARKS } from '../values/number';
import { fromStrftime } from './strftime';
import { type Field, type Scalar, type TableSchema, unknownFieldKeys } from './table-schema-shape';

/** Is told of each part of the field that will not be checked. */
type Skip = (part: string) => void;

const TYPES = new Map<string, ColumnType>([
  ['any', 'text'],
  ['string', 'text'],
  ['number', 'decimal'],
  ['year', 'integer'],
  ...(['integer', 'boolean', 'date', 'datetime', 'time'] as const).map(
    (type) => [type, type] as const,
  ),
]);

const BOUNDS = ['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum'] as const;

/** A field without a type is not converted, unless it has bounds, which need the guessed one. */
function typeOf({ type, constraints }: Field, skip: Skip): ColumnType | undefined {
  if (type === undefined) return BOUNDS.some((bound) => constraints?.[bound]) ? undefined : 'text';
  if (!TYPES.has(type)) skip(`the type ${type}`);
  return TYPES.get(type) ?? 'text';
}

function numberSettings(field: Field, read: ReadSettings, skip: Skip): Partial<ColumnSettings> {
  const { decimalChar, groupChar, bareNumber = true } = field;
  const settings = { bareNumber, nonFinite: field.type === 'number' || undefined };
  // The standard's defaults must not overrule a culture that the user named.
  if (!decimalChar && !groupChar && (read.culture ?? read.decimal) !== undefined) return settings;
  const group = GROUP_MARKS.find((mark) => mark === (groupChar ?? '').replace(/\s/, ' '));
  if (group === undefined) skip('groupChar');
  return { ...settings, decimal: decimalChar ?? (group === '.' ? ',' : '.'), group };
}

async function formatsOf(
  { format = 'default' }: Field,
  type: ColumnType,
  skip: Skip,
): Promise<string[] | undefined> {
  if (format === 'default' || format === 'any') return undefined;
  const isMoment = isDateType(type) || type === 'time';
  const pattern = isMoment && format.includes('%') && fromStrftime(format.replace(/^fmt:/, ''));
  if (pattern && 'value' in (await attempt(() => patternReader(pattern)))) return [pattern];
  skip(`the format ${format}`);
  return undefined;
}

async function patternOf({ constraints }: Field, skip: Skip): Promise<string | undefined> {
  const pattern = constraints?.pattern;
  if (pattern === undefined) return undefined;
  const compiles = 'value' in (await attempt(() => compilePattern(pattern)));
  if (compiles && !subtractsClasses(pattern)) return pattern;
  skip(`the pattern ${pattern}`);
  return undefined;
}

/** A bound or an allowed value may be written as the field's cells are. Recipes hold it canonical. */
function canonical({ text, isWritten }: Scalar, column: ColumnSettings): string {
  if (!isWritten || !column.type) return text;
  const value = parserFor(column.type, { decimal: column.decimal ?? '.' }, column)(text);
  return typeof value === 'string' ? value : text;
}

export async function columnOf(
  field: Field,
  schema: TableSchema,
  read: ReadSettings,
  skip: Skip,
): Promise<ColumnSettings> {
  const { name, constraints = {} } = field;
  const type = typeOf(field, skip);
  const nullWords = (field.missingValues ?? schema.missingValues ?? [])
    .map(({ text }) => text.trim())
    .filter((word) => word !== '');
  const column: ColumnSettings = {
    name,
    type,
    ...(type && isNumberType(type) && numberSettings(field, read, skip)),
    formats: await formatsOf(field, type ?? 'date', skip),
    trueWords: field.trueValues,
    falseWords: field.falseValues,
    nullWords: nullWords.length > 0 ? nullWords : undefined,
    // Text has no words for empty but its own, so without any the setting would say nothing.
    exactNulls: type !== 'text' || nullWords.length > 0 || undefined,
    required: schema.primaryKey?.includes(name) ? true : constraints.required,
    minLength: constraints.minLength,
    maxLength: constraints.maxLength,
    pattern: await patternOf(field, skip),
  };
  column.allowed = (constraints.enum ?? field.categories)?.map((own) => canonical(own, column));
  for (const bound of BOUNDS) {
    const value = constraints[bound];
    if (value && (type === 'text' || type === 'boolean')) skip(bound);
    else if (value) column[bound] = canonical(value, column);
  }
  unknownFieldKeys(field).forEach(skip);
  return column;
}
