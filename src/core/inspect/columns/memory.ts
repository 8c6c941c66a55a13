import { isDateType, isNumberType } from '../../base/table';
import type { RememberedColumn } from '../../read/settings';
import { Kind, Trait } from '../../values/kind';
import { type ColumnGuess, NUMBER_KINDS, type SeenColumn, type Surroundings } from './column';
import { DATE_KINDS, provenOrder } from './dates';
import { provenDecimal } from './decimal-mark';
import type { Cells } from './evidence';

/** What last month's file proved is this month's assumption, until the cells say otherwise. */

/** Where the column's own cells prove something else than the recipe remembers. */
export function contradictionsOf(
  column: SeenColumn,
  guess: ColumnGuess,
  { chosen, delimiter }: Surroundings,
): ColumnGuess['contradictions'] {
  const { remembered = {}, cells, filled } = column;
  const type = guess.open?.type ?? guess.type;
  const found: NonNullable<ColumnGuess['contradictions']> = [];
  function compare(subject: keyof RememberedColumn, is: string | undefined, telling: Cells): void {
    const was = remembered[subject];
    if (was && is && is !== 'mixed' && is !== was)
      found.push({ subject, was, is, example: telling.example ?? '' });
  }
  const wasType = remembered.type ?? 'text';
  const isSameFamily = [isNumberType, isDateType].some((isOf) => isOf(wasType) && isOf(type));
  if (wasType !== 'text' && !isSameFamily && !guess.isEmpty) {
    const misfits = filled.except(...(isNumberType(wasType) ? NUMBER_KINDS : DATE_KINDS));
    compare('type', type, misfits.count > 0 ? misfits : filled);
  }
  if (isNumberType(type)) {
    const decimal = chosen.decimal ? undefined : provenDecimal(column, delimiter);
    compare('decimal', decimal, cells.of(decimal === '.' ? Kind.dotNumber : Kind.commaNumber));
    compare('currency', guess.spelling.currency, cells.with(Trait.tagged));
  }
  if (isDateType(type) && !chosen.dateOrder) {
    const order = provenOrder(column);
    compare(
      'dateOrder',
      order,
      cells.of(order === 'DMY' ? Kind.dayFirstDate : Kind.monthFirstDate, Kind.shortYearFirstDate),
    );
  }
  return found.length > 0 ? found : undefined;
}

/** The remembered type, where the cells fit it as well as the one that they suggest. */
export function withRememberedType({ remembered }: SeenColumn, guess: ColumnGuess): ColumnGuess {
  const was = remembered?.type;
  if (was === undefined || guess.open) return guess;
  // Last month's postcodes had a leading zero, and this month's happen not to.

  const fits =
    guess.isEmpty ||
    (guess.type === 'integer' && (was === 'decimal' || (was === 'text' && guess.isDigitsOnly))) ||
    (guess.type === 'date' && was === 'datetime');
  return fits ? { ...guess, type: was } : guess;
}
