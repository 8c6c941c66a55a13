import * as z from 'zod';
import { COLUMN_TYPES } from '../base/table';
import { findCulture } from '../values/culture';
import { DATE_ORDERS } from '../values/date';
import { findEncoding } from './encodings';

export const cultureName = z.string().transform((name, context) => {
  const culture = findCulture(name);
  if (!culture)
    context.addIssue(`"${name}" is not a known culture. Use one such as de-DE, en-US or invariant`);
  return culture?.name ?? name;
});

const encodingName = z.string().transform((name, context) => {
  const encoding = findEncoding(name);
  if (!encoding)
    context.addIssue(`"${name}" is not a known encoding. Use one such as utf-8 or windows-1252`);
  return encoding?.id ?? name;
});

export const delimiterText = z
  .string()
  .regex(
    /^[^"\r\n\ufeff]{1,32}$/,
    'A delimiter has 1 to 32 characters, and no quote or line break',
  );

export const decimalMark = z.enum(['.', ',']);

/** The user's choices on reading. Whatever is left out is detected afresh for each file. */
export const readSettings = z
  .strictObject({
    /** Several are merged. A `*` in a name stands for any text. */
    sheet: z.union([z.string(), z.array(z.string()).min(1)]),
    /** The path of the list in a JSON object that holds the records. */
    records: z.string(),
    /** Objects within JSON records become columns such as `address.city`. */
    flatten: z.boolean(),
    encoding: encodingName,
    delimiter: delimiterText.nullable(),
    quote: z.enum(['"', "'"]).nullable(),
    backslash: z.boolean(),
    /** For columns of fixed width: how many characters stand before each column but the first. */
    cuts: z
      .array(z.int().min(1))
      .min(1)
      .refine(
        (cuts) => cuts.every((cut, at) => cut > (cuts[at - 1] ?? 0)),
        'List the cuts in rising order',
      ),
    /** Where titled sections share one header: all of them, or the one whose header is on this line. */
    section: z.union([z.literal('all'), z.int().min(1)]),
    /** Where the header is one name short: the first column is the one without. */
    rowNames: z.boolean(),
    /** Whether a last row that says "Total" is set aside, where nothing proves that it is one. */
    assumeTotal: z.boolean(),
    /** The line on which the header starts. */
    header: z.union([z.literal('none'), z.int().min(1)]),
    headerRows: z.int().min(1).max(10),
    /** Names for the columns, in place of the file's own. */
    names: z.array(z.string()),
    culture: cultureName,
    decimal: decimalMark,
    dateOrder: z.enum(DATE_ORDERS),
    /** Answers to questions. They apply only where the data cannot settle the matter. */
    assumeDecimal: decimalMark,
    assumeDateOrder: z.enum(DATE_ORDERS),
    /** Whether `14-` and `(14)` are negative numbers, in columns that do not show it. */
    assumeSigns: z.boolean(),
    /** The offsets of zones such as CST, whose abbreviation has several meanings. */
    zones: z.record(
      z.string(),
      z.string().regex(/^[+-](?:0\d|1[0-4]):[0-5]\d$/, 'Write an offset such as +05:30'),
    ),
    /** Two-digit years fall in the hundred years from this one. */
    firstYear: z.int().min(1000).max(9000),
    mendGarbled: z.boolean(),
  })
  .partial();

export type ReadSettings = z.infer<typeof readSettings>;

/** What a column's cells proved when a recipe was saved. */
export const rememberedColumn = z
  .strictObject({
    type: z.enum(COLUMN_TYPES),
    decimal: decimalMark,
    dateOrder: z.enum(DATE_ORDERS),
    currency: z.string(),
  })
  .partial();

export type RememberedColumn = z.infer<typeof rememberedColumn>;

/** What the user said about one particular file. It is never applied to another. */
export const fileSettings = z.strictObject({
  name: z.string(),
  fingerprint: z.string(),
  read: readSettings.optional(),
  /** Lines that were set aside and brought back. */
  keepLines: z.array(z.int().min(1)).optional(),
  edits: z
    .array(
      z.strictObject({
        line: z.int().min(1),
        /** The cell's place in the record, from 1. */
        cell: z.int().min(1),
        /** A hash of the text that was replaced. */
        was: z.string(),
        /** In the file's spelling, or else in Rinse's own. */
        value: z.string(),
        /** The value is a number with a decimal dot, whatever the file's own mark. */
        isNumber: z.boolean().optional(),
      }),
    )
    .optional(),
  /** Rows that were removed one by one, each with a hash of its record. */
  removed: z.array(z.strictObject({ line: z.int().min(1), was: z.string() })).optional(),
});

export type FileSettings = z.infer<typeof fileSettings>;
export type CellEdit = NonNullable<FileSettings['edits']>[number];
export type RemovedRow = NonNullable<FileSettings['removed']>[number];

/** The settings that say how numbers and dates are spelled. A `culture` is short for some of them. */
export const VALUE_SETTINGS = [
  'decimal',
  'dateOrder',
  'assumeDecimal',
  'assumeDateOrder',
  'assumeSigns',
  'zones',
  'firstYear',
] as const satisfies (keyof ReadSettings)[];
