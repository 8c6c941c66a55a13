import { quoted } from '../../base/phrases';
import { isDateType, isNumberType } from '../../base/table';
import { Share } from '../../inspect/statistics';
import { lookOf } from '../../recipe/match/look';
import { looseText } from '../../values/text';
import type { Suggester } from '../sight';

/** A list of contacts in which an address occurs again. */
export const sameEmail: Suggester = ({ columns }) => {
  const column = columns.find((own) => lookOf(own) === 'email');
  // With dates or amounts the rows are orders or events, of which a person has many.
  const hasEvents = columns.some(({ type }) => isDateType(type) || type === 'decimal');
  const isNumbered = columns.some(
    ({ type, name }) => isNumberType(type) && /order|invoice|ticket/i.test(name),
  );
  if (!column || hasEvents || isNumbered) return undefined;
  const seen = new Set<string>();
  const repeats = column.texts.map(
    (text) => text !== '' && seen.size === seen.add(looseText(text)).size,
  );
  if (!repeats.includes(true) || seen.size < Share.half * column.values.length) return undefined;
  return {
    text: `Keep only the first row for each address in ${quoted(column.name)}. Rows without one stay.`,
    action: 'Remove duplicates',
    recipe: { steps: [{ kind: 'dedupe', columns: [column.name], loose: true, skipEmpty: true }] },
    row: repeats.indexOf(true),
    before: [column.name],
  };
};
