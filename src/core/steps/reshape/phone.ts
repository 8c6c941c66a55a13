import * as z from 'zod';
import { quoted } from '../../base/phrases';
import { Refusal } from '../../base/refusal';
import type { ProblemKind } from '../../base/table';
import { findColumn } from '../names';
import { defineStage, stageSchema } from '../stage';
import { rereading } from './rewrite';

const HAS_EXTENSION: ProblemKind = {
  code: 'step',
  message: 'has an extension, which the international form cannot hold',
};

export const phone = defineStage({
  label: 'Phone numbers',
  schema: stageSchema('phone', {
    column: z.string(),
    /** Of the numbers that name none, as ISO 3166 writes it. */
    country: z.string(),
  }),
  describe: ({ column, country }) => `${column} in international form, from ${country}`,
  async build({ column, country }, { columns }) {
    const source = findColumn(columns, column);
    const { isSupportedCountry, parsePhoneNumberFromString } = await import('libphonenumber-js');
    const defaultCountry = country.toUpperCase();
    if (!isSupportedCountry(defaultCountry)) {
      const fault =
        country === '' ? 'Choose the country' : `${quoted(country)} is no country. Use one`;
      throw new Refusal('settings', `${fault} of these numbers, such as US or DE.`);
    }
    const noNumber: ProblemKind = {
      code: 'step',
      message: `expected a phone number of ${defaultCountry}, or one that starts with +`,
    };
    return rereading(columns, source, 'text', (text) => {
      const number = parsePhoneNumberFromString(text, { defaultCountry, extract: false });
      // Ranges are handed out every month, so only the length is checked.
      if (!number?.isPossible()) return noNumber;
      return number.ext ? HAS_EXTENSION : number.number;
    });
  },
});
