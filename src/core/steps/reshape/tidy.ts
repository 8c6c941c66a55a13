import * as z from 'zod';
import { listOf } from '../../base/phrases';
import { Refusal } from '../../base/refusal';
import { findColumns, textColumns } from '../names';
import { defineStage, stageSchema } from '../stage';
import { rewriter } from './rewrite';

const UNICODE_FORMS = ['NFC', 'NFKC', 'NFD', 'NFKD'] as const;

const LINE_BREAK = /\r\n|[\n\r\u0085\u2028\u2029]/;

export const tidy = defineStage({
  label: 'Tidy text',
  schema: stageSchema('tidy', {
    /** Without any, every text column. */
    columns: z.array(z.string()).optional(),
    /** `&amp;` becomes `&`. */
    entities: z.boolean().optional(),
    unicode: z.enum(UNICODE_FORMS).optional(),
    /** They become spaces. */
    lineBreaks: z.boolean().optional(),
    /** Each run of spaces or tabs, of any kind, becomes one plain space. */
    spaces: z.boolean().optional(),
  }),
  describe: ({ columns }) => (columns?.length ? listOf(columns) : 'All text'),
  async build({ entities, unicode, lineBreaks, spaces, ...settings }, { columns }) {
    const changes: ((text: string) => string)[] = [];
    // Only with their semicolon, or "&copy=1" in a link would become a sign.
    if (entities) changes.push((await import('entities/decode')).decodeHTMLStrict);
    if (unicode) changes.push((text) => text.normalize(unicode));
    if (lineBreaks)
      changes.push((text) =>
        text
          .split(LINE_BREAK)
          .flatMap((line) => line.trim() || [])
          .join(' '),
      );
    if (spaces) changes.push((text) => text.replace(/[\p{Zs}\t]+/gu, ' ').trim());
    if (changes.length === 0) throw new Refusal('settings', 'Choose what to tidy.');
    const targets = settings.columns?.length
      ? findColumns(columns, settings.columns)
      : textColumns(columns);
    const rewriters = targets.map((column) =>
      rewriter(column, (text) => changes.reduce((tidied, change) => change(tidied), text)),
    );
    return {
      columns,
      run(batch) {
        for (const rewrite of rewriters) rewrite(batch);
      },
    };
  },
});
