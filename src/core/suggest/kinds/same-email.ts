import { quoted } from '../../base/phrases';
import { isDateType, isNumberType } from '../../base/table';
import { share, Share } from '../../inspect/statistics';
import { lookOf } from '../../recipe/match/look';
import { senseOf } from '../../recipe/match/meanings';
import { splitPersonName } from '../../values/person-name';
import { looseText, nameKey } from '../../values/text';
import type { SeenColumn, Suggester } from '../sight';

/** One for each row, or none if the table has no names. */
function firstNames(columns: readonly SeenColumn[]): string[] {
  const named = (id: string) => columns.find(({ name }) => senseOf(name)?.id === id);
  const { texts = [] } = named('firstName') ?? named('fullName') ?? {};
  return texts.map((text) => nameKey(splitPersonName(text)?.first ?? ''));
}

/** A list of contacts in which an address occurs again. */
export const sameEmail: Suggester = ({ columns }) => {
  const column = columns.find((own) => lookOf(own) === 'email');
  // With dates or amounts the rows are orders or events, of which a person has many.
  const hasEvents = columns.some(({ type }) => isDateType(type) || type === 'decimal');
  const isNumbered = columns.some(
    ({ type, name }) => isNumberType(type) && /order|invoice|ticket/i.test(name),
  );
  if (!column || hasEvents || isNumbered) return undefined;
  const firstRows = new Map<string, number>();
  const repeats: [first: number, again: number][] = [];
  for (const [row, address] of column.texts.map(looseText).entries()) {
    const first = firstRows.get(address);
    if (first !== undefined) repeats.push([first, row]);
    else if (address !== '') firstRows.set(address, row);
  }
  const [example] = repeats;
  if (!example || firstRows.size < Share.half * column.values.length) return undefined;
  const names = firstNames(columns);
  // A family or an office shares one address.
  const areOnePerson = (rows: number[]): boolean => {
    const [a = '', b = ''] = rows.map((row) => names[row]);
    return a.startsWith(b) || b.startsWith(a);
  };
  if (share(repeats, areOnePerson) < Share.most) return undefined;
  return {
    text: `Keep only the first row for each address in ${quoted(column.name)}. Rows without one stay.`,
    action: 'Keep one of each',
    recipe: { steps: [{ kind: 'dedupe', columns: [column.name], loose: true, skipEmpty: true }] },
    row: example[1],
    before: [column.name],
  };
};
