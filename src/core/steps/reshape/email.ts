import * as z from 'zod';
import type { ProblemKind } from '../../base/table';
import { findColumn } from '../names';
import { defineStage, stageSchema } from '../stage';
import { rereading } from './rewrite';

const WORD = String.raw`[\p{L}\p{M}\p{N}!#$%&'*+/=?^_\x60{|}~-]+`;
const LABEL = String.raw`(?!-)[\p{L}\p{M}\p{N}-]{1,63}(?<!-)`;
/** What mail servers take in practice: no quoted names, no addresses by number. */
const ADDRESS = new RegExp(
  String.raw`^(${WORD}(?:\.${WORD})*)@((?:${LABEL}\.)+(?=\p{L}\P{N})${LABEL})$`,
  'u',
);
/** SMTP carries no longer one. */
const LONGEST_ADDRESS = 254;

const NO_ADDRESS: ProblemKind = { code: 'step', message: 'expected one e-mail address' };

export const email = defineStage({
  label: 'Check e-mail addresses',
  schema: stageSchema('email', {
    column: z.string(),
    /** The part before the @ too. The domain always is. */
    lowerCase: z.boolean().optional(),
  }),
  describe: ({ column }) => column,
  build: ({ column, lowerCase }, { columns }) =>
    rereading(columns, findColumn(columns, column), 'text', (text) => {
      const bare = text.replace(/^mailto:/i, '');
      const [, name, domain] = (bare.length <= LONGEST_ADDRESS ? ADDRESS.exec(bare) : null) ?? [];
      if (!name || !domain) return NO_ADDRESS;
      return `${lowerCase ? name.toLowerCase() : name}@${domain.toLowerCase()}`;
    }),
});
