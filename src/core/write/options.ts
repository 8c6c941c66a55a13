import * as z from 'zod';
import { ENCODINGS } from '../read/encodings';
import { cultureName, delimiterText } from '../read/settings';
import { findCulture } from '../values/culture';

export const QUOTING = ['needed', 'always', 'columns', 'never'] as const;
export const NEWLINES = ['lf', 'crlf', 'input'] as const;

export const OUTPUT_ENCODINGS = [
  ...ENCODINGS.filter(({ id, family }) => /^utf-(?:8|16)/.test(id) || family === 'single-byte'),
  { id: 'ascii', label: 'ASCII' },
];

export const formatOptions = z
  .strictObject({
    delimiter: delimiterText,
    encoding: z.enum(OUTPUT_ENCODINGS.map(({ id }) => id)),
    bom: z.boolean(),
    /** Stands for each character that the encoding lacks. Without it, such a character is refused. */
    replacement: z.string().max(8),
    newline: z.enum(NEWLINES),
    header: z.boolean(),
    quotes: z.enum(QUOTING),
    quoteColumns: z.array(z.string()),
    /** Gives the decimal mark, the date formats and the delimiter, where those are not set. */
    culture: cultureName,
    group: z.enum(['.', ',', ' ', "'"]),
    dateFormat: z.string().min(1),
    dateTimeFormat: z.string().min(1),
    nullWord: z.string(),
    /** True and False, as .NET writes them. */
    capitalBooleans: z.boolean(),
    sepLine: z.boolean(),
    /** For a `#TYPE` line, and for CLIXML objects. */
    typeName: z.string().regex(/^[^\r\n]+$/, 'A type name is one line'),
    guardFormulas: z.boolean(),
  })
  .partial();

export type FormatOptions = z.infer<typeof formatOptions>;

export function outputDelimiter({ delimiter, culture }: FormatOptions): string {
  return delimiter ?? findCulture(culture)?.delimiter ?? ',';
}

export function hasBom({ bom, encoding = 'utf-8' }: FormatOptions): boolean {
  return encoding.startsWith('utf-') && (bom ?? encoding !== 'utf-8');
}

export const PRESETS = {
  standard: { label: 'Standard', settings: {} },
  rfc4180: { label: 'RFC 4180', settings: { newline: 'crlf' } },
  excel: {
    label: 'Excel',
    settings: { culture: 'en-US', bom: true, newline: 'crlf', guardFormulas: true },
  },
  powershell: {
    label: 'PowerShell',
    settings: { quotes: 'always', bom: true, newline: 'crlf', capitalBooleans: true },
  },
} as const satisfies Record<string, { label: string; settings: FormatOptions }>;

export type PresetId = keyof typeof PRESETS;
