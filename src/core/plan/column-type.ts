import { type ColumnType, isDateType, isNumberType } from '../base/table';
import type { ColumnGuess } from '../inspect/columns/column';
import { LOSSY_TRAITS } from '../inspect/columns/numbers';
import { ANY_FORMAT, type ColumnSettings } from '../steps/convert/settings';
import { findCulture } from '../values/culture';
import type { Spelling } from '../values/spelling';

/** Whether the column's own settings answer the question that its guess leaves open. */
export function answersGuess(settings: ColumnSettings, { open }: ColumnGuess): boolean {
  if (open?.subject === 'signs') return settings.type !== undefined;
  const hasFormat = settings.formats?.some((format) => format !== ANY_FORMAT) ?? false;
  if (open?.subject === 'zone') return hasFormat;
  if (settings.culture !== undefined) return true;
  return open?.subject === 'decimal' ? settings.decimal !== undefined : hasFormat;
}

/** The currencies that converting these sources of one column would drop. */
export function currenciesOf(guesses: readonly ColumnGuess[]): string[] {
  return [...new Set(guesses.flatMap(({ spelling }) => spelling.currency || []))];
}

/** One type for a column with several sources. Where they disagree, it stays as written. */
export function mergeTypes(guesses: readonly ColumnGuess[], settings: ColumnSettings): ColumnType {
  const filled = guesses.filter((guess) => !guess.isEmpty);
  // An empty column has the type that the recipe remembers, if any.
  if (filled.length === 0) return guesses[0]?.type ?? 'text';
  if (filled.every((guess) => guess.open && !answersGuess(settings, guess))) return 'text';
  const types = filled.map((guess) => guess.open?.type ?? guess.type);
  if (types.every(isDateType)) return types.includes('datetime') ? 'datetime' : 'date';
  if (types.every(isNumberType) && currenciesOf(filled).length <= 1) {
    if (types.includes('float')) return 'float';
    const hasOwnMark = (settings.decimal ?? settings.culture) !== undefined;
    return types.includes('decimal') || hasOwnMark ? 'decimal' : 'integer';
  }
  return types.every((type) => type === 'boolean') ? 'boolean' : 'text';
}

/** It holds only what the type needs, so that evidence which changes no cell changes no plan. */
export function spellingOf(
  type: ColumnType,
  { spelling, open }: ColumnGuess,
  settings: ColumnSettings,
  firstYear: number | undefined,
): Spelling {
  const culture = findCulture(settings.culture);
  const { ruins, zones, hasPercentages } = spelling;
  const decimal = settings.decimal ?? culture?.decimal ?? spelling.decimal;
  if (isNumberType(type)) {
    // A type that the user set reads every spelling of a number.
    if (settings.type) return { decimal, ruins };
    const keeps = open?.subject === 'signs' ? LOSSY_TRAITS : spelling.keeps;
    const currency = keeps === undefined ? undefined : (spelling.currency ?? '');
    return { decimal, ruins, keeps, currency, words: spelling.words };
  }
  if (!isDateType(type))
    return hasPercentages && !settings.type ? { decimal, hasPercentages, ruins } : { ruins };
  return {
    dateOrder: culture?.dateOrder ?? spelling.dateOrder,
    dottedOrder: culture?.dateOrder ?? spelling.dottedOrder,
    firstYear,
    zones,
    ruins,
  };
}
