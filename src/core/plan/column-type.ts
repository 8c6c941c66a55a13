import { type ColumnType, isDateType, isNumberType } from '../base/table';
import type { ColumnGuess } from '../inspect/columns/detect';
import type { Spelling } from '../steps/convert/parse';
import { ANY_FORMAT, type ColumnSettings } from '../steps/convert/settings';
import { findCulture } from '../values/culture';

/** Whether the column's own settings answer the question that its guess leaves open. */
export function answersGuess(settings: ColumnSettings, { open }: ColumnGuess): boolean {
  if (settings.culture !== undefined) return true;
  if (open?.subject === 'decimal') return settings.decimal !== undefined;
  return settings.formats?.some((format) => format !== ANY_FORMAT) ?? false;
}

/** One type for a column with several sources. Where they disagree, it stays as written. */
export function mergeTypes(guesses: readonly ColumnGuess[], settings: ColumnSettings): ColumnType {
  const filled = guesses.filter((guess) => !guess.isEmpty);
  if (filled.every((guess) => guess.open && !answersGuess(settings, guess))) return 'text';
  const types = filled.map((guess) => guess.open?.type ?? guess.type);
  if (types.every(isDateType)) return types.includes('datetime') ? 'datetime' : 'date';
  if (types.every(isNumberType)) {
    if (types.includes('float')) return 'float';
    const hasOwnMark = (settings.decimal ?? settings.culture) !== undefined;
    return types.includes('decimal') || hasOwnMark ? 'decimal' : 'integer';
  }
  return types.every((type) => type === 'boolean') ? 'boolean' : 'text';
}

/** It holds only what the type needs, so that evidence which changes no cell changes no plan. */
export function spellingOf(
  type: ColumnType,
  guess: ColumnGuess,
  settings: ColumnSettings,
  firstYear: number | undefined,
): Spelling {
  const culture = findCulture(settings.culture);
  if (isNumberType(type)) return { decimal: settings.decimal ?? culture?.decimal ?? guess.decimal };
  if (!isDateType(type)) return {};
  return {
    dateOrder: culture?.dateOrder ?? guess.dateOrder,
    dottedOrder: culture?.dateOrder ?? guess.dottedOrder,
    firstYear,
  };
}
