import { isDateType, isNumberType } from '../../base/table';
import type { ReadSettings } from '../../read/settings';
import type { DateOrder } from '../../values/date';
import { Kind, Trait } from '../../values/kind';
import type { DecimalMark } from '../../values/number';
import { type ColumnGuess, type Doubt, NUMBER_KINDS, type SeenColumn } from './column';
import { DATE_KINDS, DOTTED_KINDS, SLASHED_KINDS } from './dates';
import { Cells } from './evidence';

/** The culture of a file as a whole, as the user is shown it. */
export interface CultureGuess {
  decimal: DecimalMark | null;
  group: string | null;
  dateOrder: DateOrder | null;
  /** Cells that show the above. */
  numberExample?: string;
  dateExample?: string;
}

function groupOf(cells: Cells, decimal: DecimalMark | undefined): string | undefined {
  if (cells.has(Trait.spaceGroups)) return ' ';
  if (cells.has(Trait.apostropheGroups)) return "'";
  if (decimal === ',')
    return cells.has(Trait.dotGroups) || cells.of(Kind.eitherWithDot).count > 0 ? '.' : undefined;
  return cells.has(Trait.commaGroups) || cells.of(Kind.eitherWithComma).count > 0 ? ',' : undefined;
}

export function cultureOf(
  columns: readonly SeenColumn[],
  guesses: readonly ColumnGuess[],
  chosen: ReadSettings,
): CultureGuess {
  const typed = guesses.flatMap((guess, at) => ({
    ...guess,
    cells: columns[at]?.cells ?? new Cells(),
  }));
  const numbers = typed
    .filter(({ type, spelling }) => isNumberType(type) || spelling.hasPercentages)
    .map((column) => ({ ...column, marked: column.cells.of(...NUMBER_KINDS).except(Kind.whole) }));
  const [mostMarked] = numbers
    .filter(({ marked }) => marked.count > 0)
    .sort((a, b) => b.marked.count - a.marked.count);
  const dates = typed.filter(({ type }) => isDateType(type));
  const withKinds = (...kinds: number[]) => dates.find(({ cells }) => cells.of(...kinds).count > 0);
  const [slashed, dotted] = [withKinds(...SLASHED_KINDS), withKinds(...DOTTED_KINDS)];
  const doubtful = (subject: Doubt['subject']) =>
    guesses.find(({ open }) => open?.subject === subject)?.open?.example;
  const dateCells = (slashed ?? dotted ?? dates[0])?.cells.of(...DATE_KINDS);
  return {
    decimal: chosen.decimal ?? mostMarked?.spelling.decimal ?? null,
    group:
      numbers
        .map(({ cells, spelling }) => groupOf(cells, spelling.decimal))
        .find((group) => group !== undefined) ?? null,
    dateOrder:
      chosen.dateOrder ??
      slashed?.spelling.dateOrder ??
      dotted?.spelling.dottedOrder ??
      (withKinds(Kind.yearFirstDate) ? 'YMD' : null),
    numberExample:
      mostMarked?.marked.of(Kind.dotNumber, Kind.commaNumber).example ??
      mostMarked?.marked.example ??
      doubtful('decimal'),
    dateExample:
      dateCells?.except(Kind.eitherDate, Kind.dottedEitherDate, Kind.plainDate).example ??
      dateCells?.example ??
      doubtful('dateOrder'),
  };
}
