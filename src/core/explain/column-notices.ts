import { listOf, quoted } from '../base/phrases';
import { currenciesOf } from '../plan/column-type';
import type { TargetReasoning, UsedColumn } from '../plan/reasoning';
import type { RememberedColumn } from '../read/settings';
import type { DateOrder } from '../values/date';
import { ORDER_NAMES } from './terms';
import { droppedCurrencies } from './value-changes';

/** Warnings about whole columns: what stays unconverted, and what is not as it was last time. */

const UNCONVERTED = {
  currencies: 'has amounts in several currencies',
  mixed: 'has numbers among its text',
  codes: 'has numbers among codes with leading zeros',
};

function inWords(subject: keyof RememberedColumn, value: string): string {
  if (subject === 'decimal') return `a decimal ${value === ',' ? 'comma' : 'dot'}`;
  if (subject === 'dateOrder') return `dates with the ${ORDER_NAMES[value as DateOrder]}`;
  return subject === 'type' ? `the type ${value}` : `amounts in ${value}`;
}

/** With `isReread`, a step converts the column, and flags each cell that it cannot. */
export function columnWarnings(column: UsedColumn, isReread: boolean): string[] {
  const { guess, settings } = column;
  const subject = `Column ${quoted(column.name)}`;
  const warnings: string[] = [];
  const currencies = droppedCurrencies(column);
  if (currencies.length > 1)
    warnings.push(
      `${subject} has several currencies, such as ${listOf(currencies)}, and loses their signs. Make it text to keep them.`,
    );
  if (guess.unconverted && !settings.type && !isReread) {
    const { reason, example } = guess.unconverted;
    warnings.push(
      `${subject} ${UNCONVERTED[reason]}, such as ${example}, and stays as written. Set its type to convert it.`,
    );
  }
  for (const { subject: what, was, is, example } of guess.contradictions ?? []) {
    const isChosen =
      what === 'type'
        ? settings.type
        : what !== 'currency' && (settings.culture ?? settings.decimal ?? settings.formats);
    if (isChosen) continue;
    warnings.push(
      `${subject} had ${inWords(what, was)} when the recipe was saved, and now has ${inWords(what, is)}, as in ${quoted(example)}. The file is followed; save the recipe again if that is right.`,
    );
  }
  return warnings;
}

/** For a column that stays text only because its sources disagree. */
export function mergeWarning({
  settings,
  guessedType,
  guesses,
}: TargetReasoning): string | undefined {
  const isTyped = guesses.some(({ type, isDigitsOnly }) => type !== 'text' && !isDigitsOnly);
  if (settings.type || settings.drop || guessedType !== 'text' || !isTyped) return undefined;
  const currencies = currenciesOf(guesses);
  const difference = currencies.length > 1 ? `currencies, ${listOf(currencies)}` : 'types';
  return `The sources of column ${quoted(settings.name)} hold different ${difference}, so it stays as written. Set its type to convert it.`;
}
