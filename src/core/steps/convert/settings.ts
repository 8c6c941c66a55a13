import * as z from 'zod';
import { COLUMN_TYPES } from '../../base/table';
import { cultureName, decimalMark } from '../../read/settings';
import { ROUNDINGS } from '../../values/decimal';
import { GROUP_MARKS } from '../../values/number';
import { LETTER_CASES } from '../../values/text';

/** In a list of date formats, stands for every format that Rinse reads by itself. */
export const ANY_FORMAT = 'any';

const ERROR_POLICIES = ['reject', 'empty', 'keep'] as const;

const words = z.array(z.string());
/** A JSON number may have been rounded on its way here, so only whole ones are taken. */
const exactValue = z.union([z.string(), z.int().transform(String)], {
  error: 'Write the value as text, such as "12.50" or "2024-12-31"',
});

/** What the user said about one column of the result. Whatever is left out is guessed. */
export const columnSettings = z.strictObject({
  name: z.string().min(1),
  /** The file's columns that feed it; the first that is not empty wins. Else its own name. */
  from: words.optional(),
  drop: z.boolean().optional(),
  type: z.enum(COLUMN_TYPES).optional(),

  culture: cultureName.optional(),
  decimal: decimalMark.optional(),
  group: z.enum(GROUP_MARKS).optional(),
  formats: words.optional(),
  trueWords: words.optional(),
  falseWords: words.optional(),
  nullWords: words.optional(),
  /** Only `nullWords` mean empty, and only in their own letter case. */
  exactNulls: z.boolean().optional(),
  /** True allows no text around a number and false any. Otherwise a currency may stand there. */
  bareNumber: z.boolean().optional(),
  /** `INF`, `-INF` and `NaN` are valid numbers. They stay as written. */
  nonFinite: z.boolean().optional(),

  default: exactValue.optional(),
  round: z.int().min(0).max(100).optional(),
  rounding: z.enum(ROUNDINGS).optional(),
  percent: z.boolean().optional(),
  case: z.enum(LETTER_CASES).optional(),
  /** The time zone of the source's local times. */
  toUtcFrom: z.string().optional(),

  required: z.boolean().optional(),
  minimum: exactValue.optional(),
  maximum: exactValue.optional(),
  exclusiveMinimum: exactValue.optional(),
  exclusiveMaximum: exactValue.optional(),
  minLength: z.int().min(0).optional(),
  maxLength: z.int().min(0).optional(),
  allowed: z.array(exactValue).optional(),
  pattern: z.string().optional(),
  onError: z.enum(ERROR_POLICIES).optional(),
});

export type ColumnSettings = z.infer<typeof columnSettings>;

export const HEADER_LEVELS = ['error', 'warning', 'ignore'] as const;
const level = z.enum(HEADER_LEVELS);

export const mappingSettings = z
  .strictObject({
    unmapped: z.enum(['keep', 'drop']),
    /** `columns` holds settings for some columns only: it neither orders the result nor lists the header. */
    partial: z.boolean(),
    missing: level,
    unexpected: level,
    duplicate: level,
    reordered: level,
    /** The name of an added column that tells each row's file. */
    sourceColumn: z.string().min(1),
  })
  .partial();

export type MappingSettings = z.infer<typeof mappingSettings>;

export const DEFAULT_MAPPING = {
  unmapped: 'keep',
  missing: 'error',
  unexpected: 'warning',
  duplicate: 'warning',
  reordered: 'ignore',
} as const satisfies MappingSettings;
