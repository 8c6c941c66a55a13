import * as z from 'zod';
import { clixml } from './clixml';
import { csv } from './csv';
import type { OutputFormat } from './format';
import { json, jsonl } from './json';
import { formatOptions } from './options';
import { parquet } from './parquet';
import { xlsx } from './xlsx';
import { xml } from './xml';

export const OUTPUT_FORMATS = { csv, xlsx, json, jsonl, xml, clixml, parquet };

export type FormatId = keyof typeof OUTPUT_FORMATS;
export const FORMAT_IDS = Object.keys(OUTPUT_FORMATS) as FormatId[];

export const outputSettings = z.strictObject({
  format: z.enum(FORMAT_IDS).optional(),
  ...formatOptions.shape,
});
export type OutputSettings = z.infer<typeof outputSettings>;

export function formatOf({ format = 'csv' }: OutputSettings): OutputFormat {
  return OUTPUT_FORMATS[format];
}
