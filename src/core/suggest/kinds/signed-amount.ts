import { listOf, quoted } from '../../base/phrases';
import { share, Share } from '../../inspect/statistics';
import { findSigning } from '../../recipe/match/signs';
import { freeNames } from '../../steps/names';
import type { Suggester } from '../sight';

/** Debit and credit in two columns, in a sign column, or beside each number. */
export const signedAmount: Suggester = ({ columns, rows, decimal }) => {
  const { sources, settings } = findSigning(columns) ?? {};
  if (!sources || !settings) return undefined;
  const names = sources.map(({ name }) => name);
  const read = columns.filter(({ name }) => names.includes(name));
  const hasAmount = (texts: string[], row: number): boolean => /[1-9]/.test(texts[row] ?? '');
  const places = [...rows.keys()];
  // Where rows have both, as in a trial balance, their difference is another figure.
  const hasBoth = (row: number): boolean => read.every(({ texts }) => hasAmount(texts, row));
  if (settings.debit !== undefined && share(places, hasBoth) > Share.some) return undefined;
  const others = columns.filter((column) => !read.includes(column));
  const name = settings.column ?? freeNames(others, 'Amount').join();
  const first = columns.find((column) => column.name === names[0])?.texts ?? [];
  const isTelling = (row: number): boolean =>
    hasAmount(first, row) && (sources.length > 1 || /\p{L}/u.test(first[row] ?? ''));
  return {
    text: `Make ${listOf(names.map(quoted))} one signed amount, with debits negative.`,
    action: 'Make one amount',
    recipe: { steps: [{ kind: 'signedAmount', name, ...settings, decimal }] },
    row: places.find(isTelling) ?? 0,
    before: names,
    after: [name],
  };
};
