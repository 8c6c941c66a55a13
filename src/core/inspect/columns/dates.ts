import {
  type Candidate,
  type Clue,
  settledReading,
  supportOf,
  type Verdict,
  verdictOf,
  Weight,
} from '../../base/doubt';
import { type ColumnType, isDateType } from '../../base/table';
import { clockSeconds, type Moment, toMoment } from '../../values/calendar';
import {
  compactDate,
  type DateOrder,
  type DateParts,
  joinDate,
  splitDate,
} from '../../values/date';
import { Kind, Trait } from '../../values/kind';
import type { DecimalMark } from '../../values/number';
import type { Spelling } from '../../values/spelling';
import { AMBIGUOUS_ZONES } from '../../values/zones';
import { commonest, Share, share } from '../statistics';
import { type ColumnGuess, type SeenColumn, type Surroundings, vote } from './column';

export const SLASHED_KINDS = [
  Kind.dayFirstDate,
  Kind.monthFirstDate,
  Kind.shortYearFirstDate,
  Kind.eitherDate,
];
export const DOTTED_KINDS = [
  Kind.dottedDayFirstDate,
  Kind.dottedMonthFirstDate,
  Kind.dottedEitherDate,
];
export const DATE_KINDS = [...SLASHED_KINDS, ...DOTTED_KINDS, Kind.plainDate, Kind.yearFirstDate];

/** So many different dates are in order by chance about once in twenty thousand times. */
const SEQUENCE_DATES = 8;
/** A sorted file may have a late entry or two, but not so many steps back. */
const MANY_TURNS = 3;
/** Reports are dated at a month's end, so a steady field from here on is a day and not a year. */
const MONTH_END = 28;

const { strong, proof } = Weight;

export function holdsDates(
  { cells, filled }: SeenColumn,
  decimal?: DecimalMark | 'mixed',
): boolean {
  const dates = cells.of(...DATE_KINDS);
  // 1.10.12 could be a version, unless the file's numbers show that dots are for dates.
  return dates.has(Trait.firmDate)
    ? dates.makeUp(Share.most, filled)
    : dates.makeUp(1, filled) && decimal === ',';
}

/** Whole numbers that are all days of the calendar, under a date's name. */
export function compactDateType({
  cells,
  filled,
  glimpse,
  hint,
  remembered,
}: SeenColumn): ColumnType | undefined {
  const isNamed =
    hint === 'date' || (remembered?.type !== undefined && isDateType(remembered.type));
  const wholes = cells.of(Kind.whole).without(Trait.small | Trait.respelled);
  const seen = glimpse.filter((text) => /^\d*[1-9]\d*$/.test(text));
  if (
    !isNamed ||
    wholes.count === 0 ||
    !cells.of(Kind.whole, Kind.code).makeUp(Share.allButSlips, filled)
  )
    return undefined;
  if (share(seen, (text) => compactDate(text) !== undefined) < Share.allButSlips) return undefined;
  return seen.some((text) => compactDate(text)?.includes('T')) ? 'datetime' : 'date';
}

function partsIn({ glimpse }: SeenColumn): DateParts[] {
  return glimpse
    .flatMap((text) => splitDate(text) ?? [])
    .filter(({ order }) => order === undefined);
}

/** Whether dates such as `25/01/14` start with the year. In a file of some weeks, the year is the steady field. */
function mayStartWithYear(column: SeenColumn): boolean {
  const dates = column.cells.of(...SLASHED_KINDS, ...DOTTED_KINDS);
  if (dates.count === 0 || dates.has(Trait.notYearFirst)) return false;
  const parts = partsIn(column);
  const [firsts = [], lasts = []] = ([0, 2] as const).map((at) => [
    ...new Set(parts.map(({ fields }) => Number(fields[at]))),
  ]);
  // With hyphens, the year comes first as often as last.
  if (parts[0]?.separator === '-') return firsts.length <= lasts.length;
  return firsts.length < lasts.length && firsts.every((first) => first > 12 && first < MONTH_END);
}

export function provenOrder(column: SeenColumn): DateOrder | 'mixed' | undefined {
  const { cells } = column;
  const yearFirst = cells.of(Kind.shortYearFirstDate);
  if (yearFirst.count > 0 && !cells.has(Trait.notYearFirst)) return 'YMD';
  if (mayStartWithYear(column)) return 'mixed';
  return vote([
    ['DMY', cells.of(Kind.dayFirstDate)],
    ['MDY', cells.of(Kind.monthFirstDate)],
    ['YMD', yearFirst],
  ]);
}

type Sequence = 'even' | 'sorted' | 'unclear' | 'jumbled';

/** How orderly the column is if it is read so. */
function sequenceOf(parts: readonly DateParts[], order: DateOrder): Sequence {
  const values = parts
    .map((own) => joinDate(own, order) ?? '')
    .filter((value, at, all) => value !== all[at - 1]);
  if (values.length < SEQUENCE_DATES) return 'unclear';
  const moments = values.map(toMoment);
  const steps = (of: (moment: Moment) => number): number[] =>
    moments.slice(1).map((moment, at) => of(moment) - of(moments[at] ?? moment));
  const inSeconds = steps(clockSeconds);
  const inMonths = steps(({ year, month }) => 12 * year + month);
  // A series may start again for each of several things, but it skips nothing.
  const isEven = (all: number[]): boolean => {
    const usual = commonest(all) ?? 0;
    return (
      usual !== 0 &&
      all.every((step) => step === usual || step * usual < 0) &&
      share(all, (step) => step === usual) > Share.nearlyAll
    );
  };
  if (isEven(inSeconds) || (isEven(inMonths) && new Set(moments.map(({ day }) => day)).size === 1))
    return 'even';
  // Within a day, records may stand in any order.
  const inDays = steps((moment) => clockSeconds({ ...moment, hour: 0, minute: 0, second: 0 }));
  if (inDays.filter((step) => step !== 0).length < SEQUENCE_DATES - 1) return 'unclear';
  const turns = Math.min(...[1, -1].map((way) => inDays.filter((step) => step * way < 0).length));
  if (turns === 0) return 'sorted';
  return turns < MANY_TURNS ? 'unclear' : 'jumbled';
}

function isProof(own: Sequence, other: Sequence): boolean {
  return own === 'even' ? other !== 'even' : own === 'sorted' && other === 'jumbled';
}

function orderVerdict(column: SeenColumn, around: Surroundings): Verdict<DateOrder> {
  const own = provenOrder(column);
  const { dateOrder: others } = around;
  const isOpen = own === undefined;
  const parts = isOpen && column.cells.of(Kind.eitherDate).count > 0 ? partsIn(column) : [];
  const [dayFirst, monthFirst] = [sequenceOf(parts, 'DMY'), sequenceOf(parts, 'MDY')];
  const isDayFirstCulture =
    others === undefined && (around.hasDottedDates || around.decimal === ',');
  const remembered =
    own === undefined || mayStartWithYear(column) ? column.remembered?.dateOrder : undefined;
  const candidate = (order: DateOrder, ...clues: Clue[]): Candidate<DateOrder> => ({
    reading: order,
    support: supportOf(
      [own === order, proof],
      [remembered === order, proof],
      [isOpen && others === order, strong],
      ...clues,
    ),
  });
  return verdictOf(
    candidate(
      'DMY',
      [isOpen && isDayFirstCulture, strong],
      [isProof(dayFirst, monthFirst), strong],
    ),
    candidate('MDY', [isProof(monthFirst, dayFirst), strong]),
    candidate('YMD'),
  );
}

/** The column's orders. Undefined where neither the file nor the user settles them. */
export function ordersOf(
  column: SeenColumn,
  around: Surroundings,
): Pick<Spelling, 'dateOrder' | 'dottedOrder'> {
  const { chosen } = around;
  const dateOrder =
    chosen.dateOrder ?? settledReading(orderVerdict(column, around)) ?? chosen.assumeDateOrder;
  const dotted = vote([
    ['DMY', column.cells.of(Kind.dottedDayFirstDate)],
    ['MDY', column.cells.of(Kind.dottedMonthFirstDate)],
  ]);
  const isDottedOnly =
    column.cells.of(...DOTTED_KINDS).count > 0 &&
    column.cells.of(Kind.dayFirstDate, Kind.monthFirstDate, Kind.eitherDate).count === 0;
  if (isDottedOnly && (mayStartWithYear(column) || provenOrder(column) === 'YMD'))
    return { dateOrder, dottedOrder: dateOrder };
  const isMonthFirst =
    dotted === undefined
      ? isDottedOnly && column.remembered?.dateOrder === 'MDY'
      : dotted === 'MDY';
  return { dateOrder, dottedOrder: chosen.dateOrder ?? (isMonthFirst ? 'MDY' : 'DMY') };
}

/** The offsets of the column's ambiguous zones, as far as the user or a partner such as CDT tells. */
export function zonesOf({ cells }: SeenColumn, { chosen }: Surroundings): Spelling['zones'] {
  const { tags } = cells.of(...DATE_KINDS);
  const known = tags.flatMap((zone): [string, string][] => {
    const told = AMBIGUOUS_ZONES[zone]?.find(({ partner }) => partner && tags.includes(partner));
    const offset = chosen.zones?.[zone] ?? told?.offset;
    return offset === undefined ? [] : [[zone, offset]];
  });
  return known.length > 0 ? Object.fromEntries(known) : undefined;
}

/** For a column that `holdsDates`. `guess` is the column as text. */
export function guessDates({ cells }: SeenColumn, guess: ColumnGuess): ColumnGuess {
  const { dateOrder, dottedOrder, zones } = guess.spelling;
  const dates = cells.of(...DATE_KINDS);
  const type = dates.has(Trait.time) ? 'datetime' : 'date';
  const unordered = dates.of(
    ...(dateOrder ? [] : SLASHED_KINDS),
    ...(dottedOrder ? [] : DOTTED_KINDS),
  );
  const example = unordered.of(Kind.eitherDate).example ?? unordered.example;
  if (example !== undefined) return { ...guess, open: { subject: 'dateOrder', example, type } };
  const zone = dates.tags.find((tag) => tag in AMBIGUOUS_ZONES && !zones?.[tag]);
  if (zone === undefined) return { ...guess, type };
  return {
    ...guess,
    open: { subject: 'zone', zone, example: dates.tagged(zone).example ?? '', type },
  };
}
