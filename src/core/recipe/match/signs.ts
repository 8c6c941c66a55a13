import { isNumberType } from '../../base/table';
import { hintOf } from '../../inspect/columns/names';
import { share, Share } from '../../inspect/statistics';
import type { StepSettings } from '../../steps/stages';
import { splitNumber } from '../../values/number';
import { type Side, sideReader, splitWord } from '../../values/quantity';
import { type Described, lookOf } from './look';
import { senseOf } from './meanings';

/** Finds amounts whose sign is told in some other way than by a minus. */

type Step = Extract<StepSettings, { kind: 'signedAmount' }>;

export interface Signing {
  sources: [Described, ...Described[]];
  settings: Omit<Step, 'kind' | 'name'>;
}

const sideOf = sideReader();
const isNegative = (value: string): boolean => splitNumber(value)?.negative ?? false;
const isNonZero = (value: string): boolean => /[1-9]/.test(value);
const holdsNumbers = (column: Described): boolean => lookOf(column) === 'number';

function twoColumns(columns: readonly Described[]): Signing | undefined {
  const [debit, credit] = (['debit', 'credit'] as const).map((side) =>
    columns.find(
      (own) => senseOf(own.name)?.id === side && (holdsNumbers(own) || own.values.length === 0),
    ),
  );
  if (!debit || !credit || debit.values.length + credit.values.length === 0) return undefined;
  const negativeDebits =
    share(debit.values.filter(isNonZero), isNegative) > Share.half || undefined;
  return {
    sources: [debit, credit],
    settings: { debit: debit.name, credit: credit.name, negativeDebits },
  };
}

function signColumn(columns: readonly Described[]): Signing | undefined {
  const at = columns.findIndex(
    ({ values }) => values.every(sideOf) && new Set(values.map(sideOf)).size === 2,
  );
  const sign = columns[at];
  const isUnsigned = (own: Described): boolean =>
    holdsNumbers(own) && !own.values.some(isNegative) && senseOf(own.name)?.id !== 'balance';
  // Letters such as C and D are also grades, so the other column must be called an amount.
  const column = [columns[at - 1], columns[at + 1], ...columns].find(
    (own) => own && isUnsigned(own) && senseOf(own.name)?.id === 'amount',
  );
  return (
    sign &&
    column && { sources: [column, sign], settings: { column: column.name, sign: sign.name } }
  );
}

function suffixed(column: Described): Signing | undefined {
  const isAmount = isNumberType(column.type ?? 'text') || hintOf(column.name) === 'amount';
  const sides = new Set<Side | undefined>();
  for (const value of column.values) {
    const { rest, word } = splitWord(value);
    const side = sideOf(word);
    const number = splitNumber(side ? rest : value);
    // Without cents, `12c` and `5 s` are more often a house number and a time.
    if (!number || (side && !/[.,]\d\d$/.test(number.body))) return undefined;
    sides.add(side);
  }
  const [hasDebits, hasCredits] = [sides.has('debit'), sides.has('credit')];
  if (!(isAmount ? hasDebits || hasCredits : hasDebits && hasCredits)) return undefined;
  const unmarkedDebits = (!hasDebits && !column.values.some(isNegative)) || undefined;
  return { sources: [column], settings: { column: column.name, unmarkedDebits } };
}

export function findSigning(columns: readonly Described[]): Signing | undefined {
  return twoColumns(columns) ?? signColumn(columns) ?? columns.map(suffixed).find(Boolean);
}
