import type { ColumnType } from '../../base/table';
import type { ReadSettings } from '../../read/settings';
import { findCulture } from '../../values/culture';
import type { DateOrder } from '../../values/date';
import { Kind, KIND_COUNT, Trait } from '../../values/kind';
import type { DecimalMark } from '../../values/number';
import { ColumnEvidence, type Evidence } from './evidence';

/** Decides each column's type and culture: from its own cells, then from the rest of the file. */

export interface ColumnGuess {
  /** Text while a question about it is open, so that it stays as written. */
  type: ColumnType;
  /** Undefined where nothing settles it. */
  decimal?: DecimalMark;
  dateOrder?: DateOrder;
  /** For dates with dots, which are day first unless they show otherwise. */
  dottedOrder: DateOrder;
  /** What would have to be known to type it, and a cell that shows the doubt. */
  open?: { subject: 'decimal' | 'dateOrder'; example: string; type: ColumnType };
  /** The one currency sign that is dropped. */
  currency?: string;
  isEmpty: boolean;
}

export interface CultureGuess {
  decimal: DecimalMark | null;
  group: string | null;
  dateOrder: DateOrder | null;
  /** Cells that show the above. */
  numberExample?: string;
  dateExample?: string;
}

export const NUMBER_KINDS = [
  Kind.dotNumber,
  Kind.commaNumber,
  Kind.eitherWithDot,
  Kind.eitherWithComma,
  Kind.address,
  Kind.whole,
];
const SLASHED_KINDS = [
  Kind.dayFirstDate,
  Kind.monthFirstDate,
  Kind.shortYearFirstDate,
  Kind.eitherDate,
];
const DOTTED_KINDS = [Kind.dottedDayFirstDate, Kind.dottedMonthFirstDate, Kind.dottedEitherDate];
export const DATE_KINDS = [...SLASHED_KINDS, ...DOTTED_KINDS, Kind.plainDate, Kind.yearFirstDate];
const ALL_KINDS = Array.from({ length: KIND_COUNT }, (_, kind) => kind);

/** The part of a column's filled cells that must fit a type. The others are flagged. */
const TYPE_SHARE = 0.6;
/** Plain integers gain nothing from a type, and are often mixed with codes such as 12a. */
const INTEGER_SHARE = 0.8;
/** The part of the telling cells that must agree on a decimal mark or a date order. */
const AGREEMENT = 0.8;

function filledCells(column: ColumnEvidence): number {
  return column.count(...ALL_KINDS) - column.count(Kind.empty, Kind.nullWord);
}

/** The choice that nearly all the votes are for; 'mixed' if there is none; undefined without votes. */
function vote<T extends string>(votes: [T, number][]): T | 'mixed' | undefined {
  const total = votes.reduce((sum, [, count]) => sum + count, 0);
  if (total === 0) return undefined;
  return votes.find(([, count]) => count >= AGREEMENT * total)?.[0] ?? 'mixed';
}

function provenDecimal(column: ColumnEvidence): DecimalMark | 'mixed' | undefined {
  return vote([
    ['.', column.count(Kind.dotNumber)],
    [',', column.count(Kind.commaNumber)],
  ]);
}

function provenOrder(column: ColumnEvidence): DateOrder | 'mixed' | undefined {
  const yearFirst = column.count(Kind.shortYearFirstDate);
  if (
    column.has(Trait.shortYear) &&
    !column.has(Trait.notYearFirst) &&
    column.count(...SLASHED_KINDS) > 0
  ) {
    return yearFirst > 0 ? 'YMD' : 'mixed';
  }
  return vote([
    ['DMY', column.count(Kind.dayFirstDate)],
    ['MDY', column.count(Kind.monthFirstDate)],
    ['YMD', yearFirst],
  ]);
}

function holdsNumbers(column: ColumnEvidence): boolean {
  const numbers = column.count(...NUMBER_KINDS);
  const addresses = column.count(Kind.address);
  if (numbers === 0 || column.count(Kind.code) > 0 || addresses > numbers / 2) return false;
  const isPlain = numbers === column.count(Kind.whole) && !column.has(Trait.respelled);
  return numbers >= (isPlain ? INTEGER_SHARE : TYPE_SHARE) * filledCells(column);
}

function holdsDates(column: ColumnEvidence, decimal?: DecimalMark): boolean {
  const dates = column.count(...DATE_KINDS);
  if (!column.has(Trait.firmDate))
    return dates > 0 && dates === filledCells(column) && decimal === ',';
  return dates >= TYPE_SHARE * filledCells(column);
}

function unanimous<T>(values: (T | 'mixed' | undefined)[]): T | 'mixed' | undefined {
  const found = new Set(values.filter((value) => value !== undefined && value !== 'mixed'));
  return found.size > 1 ? 'mixed' : [...found][0];
}

function settled<T>(value: T | 'mixed' | undefined): T | undefined {
  return value === 'mixed' ? undefined : value;
}

/** What the file as a whole says to a column that cannot tell by itself. */
interface Surroundings {
  decimal: DecimalMark | 'mixed' | undefined;
  dateOrder: DateOrder | undefined;
  hasDottedDates: boolean;
  hasMonthFirstDates: boolean;
  delimiter: string | null;
}

function surroundingsOf(
  columns: ColumnEvidence[],
  delimiter: string | null,
  chosen?: DecimalMark,
): Surroundings {
  const decimal = chosen ?? unanimous<DecimalMark>(columns.filter(holdsNumbers).map(provenDecimal));
  const dateColumns = columns.filter((column) => holdsDates(column, settled(decimal)));
  const proven = unanimous<DateOrder>(dateColumns.map(provenOrder));
  const hasDottedDates = dateColumns.some(
    (column) => column.count(...DOTTED_KINDS) > 0 && column.count(Kind.dottedMonthFirstDate) === 0,
  );
  const implied = hasDottedDates || decimal === ',' ? 'DMY' : undefined;
  return {
    decimal,
    dateOrder: proven === undefined ? implied : settled(proven),
    hasDottedDates,
    hasMonthFirstDates: proven === 'MDY',
    delimiter,
  };
}

function impliedDecimal(column: ColumnEvidence, around: Surroundings): DecimalMark | undefined {
  if (around.decimal !== undefined && around.decimal !== 'mixed') return around.decimal;
  const hasCommas = column.count(Kind.eitherWithComma) > 0;
  // In a comma file, 1.250 is what Rinse itself writes, and it must stay so.
  if (around.delimiter === ',' && !hasCommas) return '.';
  if (around.decimal === 'mixed') return undefined;
  if (
    around.delimiter === ';' &&
    (around.hasDottedDates || (hasCommas && column.count(Kind.eitherWithDot) === 0))
  )
    return ',';
  const [currency = ''] = column.currencies;
  return around.hasMonthFirstDates || (hasCommas && ['$', '£', '¥', '₹'].includes(currency))
    ? '.'
    : undefined;
}

function numberType(column: ColumnEvidence, decimal: DecimalMark | undefined): ColumnType {
  if (column.has(Trait.exponent)) return 'float';
  const fractions = column.count(decimal === ',' ? Kind.eitherWithComma : Kind.eitherWithDot);
  return column.has(Trait.fraction) || fractions > 0 ? 'decimal' : 'integer';
}

function guessColumn(
  column: ColumnEvidence,
  around: Surroundings,
  chosen: ReadSettings,
): ColumnGuess {
  const ownDecimal = provenDecimal(column);
  const ownOrder = provenOrder(column);
  const dottedOrder = vote([
    ['DMY', column.count(Kind.dottedDayFirstDate)],
    ['MDY', column.count(Kind.dottedMonthFirstDate)],
  ]);
  const decimal =
    chosen.decimal ?? settled(ownDecimal ?? impliedDecimal(column, around)) ?? chosen.assumeDecimal;
  const dateOrder =
    chosen.dateOrder ?? settled(ownOrder ?? around.dateOrder) ?? chosen.assumeDateOrder;
  const guess: ColumnGuess = {
    type: 'text',
    decimal,
    dateOrder,
    dottedOrder: chosen.dateOrder ?? (dottedOrder === 'MDY' ? 'MDY' : 'DMY'),
    isEmpty: column.count(Kind.empty) === column.count(...ALL_KINDS),
  };
  const filled = filledCells(column);
  if (filled === 0) return guess;
  if (column.count(Kind.boolean) >= INTEGER_SHARE * filled) return { ...guess, type: 'boolean' };

  if (holdsDates(column, settled(around.decimal))) {
    const type = column.has(Trait.time) ? 'datetime' : 'date';
    const example = column.example(Kind.eitherDate, ...SLASHED_KINDS);
    if (dateOrder !== undefined || example === undefined) return { ...guess, type };
    return { ...guess, open: { subject: 'dateOrder', example, type } };
  }
  if (!holdsNumbers(column) || column.has(Trait.percent) || column.currencies.length > 1)
    return guess;
  const example = column.example(
    Kind.eitherWithComma,
    Kind.eitherWithDot,
    Kind.commaNumber,
    Kind.dotNumber,
  );
  if (decimal === undefined && example !== undefined) {
    return { ...guess, open: { subject: 'decimal', example, type: 'decimal' } };
  }
  return { ...guess, type: numberType(column, decimal), currency: column.currencies[0] };
}

function groupOf(column: ColumnEvidence, decimal: DecimalMark | undefined): string | undefined {
  if (column.has(Trait.spaceGroups)) return ' ';
  if (column.has(Trait.apostropheGroups)) return "'";
  if (decimal === ',')
    return column.has(Trait.dotGroups) || column.count(Kind.eitherWithDot) > 0 ? '.' : undefined;
  return column.has(Trait.commaGroups) || column.count(Kind.eitherWithComma) > 0 ? ',' : undefined;
}

function summarize(
  columns: ColumnEvidence[],
  guesses: ColumnGuess[],
  chosen: ReadSettings,
): CultureGuess {
  const pairs = columns.flatMap((column, index) => {
    const guess = guesses[index];
    return guess && guess.type !== 'text' ? [{ column, guess }] : [];
  });
  const numbers = pairs.filter(({ column }) => holdsNumbers(column));
  const marked = numbers
    .filter(({ column }) => column.count(...NUMBER_KINDS) > column.count(Kind.whole))
    .sort((a, b) => b.column.count(...NUMBER_KINDS) - a.column.count(...NUMBER_KINDS))[0];
  const dates = pairs.filter(({ guess }) => guess.type === 'date' || guess.type === 'datetime');
  const slashed = dates.find(({ column }) => column.count(...SLASHED_KINDS) > 0);
  const dotted = dates.find(({ column }) => column.count(...DOTTED_KINDS) > 0);
  const doubtful = (subject: string) =>
    guesses.find(({ open }) => open?.subject === subject)?.open?.example;
  const hasYearFirst = dates.some(({ column }) => column.count(Kind.yearFirstDate) > 0);
  return {
    decimal: chosen.decimal ?? marked?.guess.decimal ?? null,
    group:
      numbers
        .map(({ column, guess }) => groupOf(column, guess.decimal))
        .find((group) => group !== undefined) ?? null,
    dateOrder:
      chosen.dateOrder ??
      slashed?.guess.dateOrder ??
      dotted?.guess.dottedOrder ??
      (hasYearFirst ? 'YMD' : null),
    numberExample: marked?.column.example(...NUMBER_KINDS) ?? doubtful('decimal'),
    dateExample:
      (slashed ?? dotted ?? dates[0])?.column.example(...DATE_KINDS) ?? doubtful('dateOrder'),
  };
}

export function guessColumns(
  evidence: Evidence,
  delimiter: string | null,
  settings: ReadSettings,
): { columns: ColumnGuess[]; culture: CultureGuess } {
  const culture = findCulture(settings.culture);
  const chosen = {
    ...settings,
    decimal: settings.decimal ?? culture?.decimal,
    dateOrder: settings.dateOrder ?? culture?.dateOrder,
  };
  const columns = Array.from(evidence.traits, (_, index) => new ColumnEvidence(evidence, index));
  const around = surroundingsOf(columns, delimiter, chosen.decimal);
  const guesses = columns.map((column) => guessColumn(column, around, chosen));
  return { columns: guesses, culture: summarize(columns, guesses, chosen) };
}
