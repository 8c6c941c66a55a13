import { isTrueOrFalse } from './boolean';
import { isValidDate } from './calendar';
import {
  type DateParts,
  DEFAULT_FIRST_YEAR,
  fullYear,
  hasShortYear,
  joinDate,
  splitDate,
} from './date';
import { type NumberParts, readBody, type SignForm, splitNumber } from './number';
import { isNullWord } from './text';
import { typedNumberOf, UNCOMPUTED_CELL } from './typed-cell';

/** What one cell could be, and what it proves about its column's culture. */
export const Kind = {
  empty: 0,
  text: 1,
  /** A sign in place of a value: `?`, `..`, `<LOD`. */
  symbol: 2,
  /** A number with a letter or a footnote mark, or a range: `16a`, `12*`, `6-8`. */
  qualified: 3,
  /** `1,2,5` */
  list: 4,
  /** What a program wrote where it had lost the value: `#REF!`, `System.Object[]`. */
  ruined: 5,
  /** `2-Sep`, which is what a spreadsheet makes of the gene SEPT2 or the range 2-9. */
  dayAndMonth: 6,
  nullWord: 7,
  /** `<5`, `~100` */
  bound: 8,
  boolean: 9,
  /** Digits that are no quantity: `007`, `+4930555010`, `31E4`. */
  code: 10,
  /** A number under either decimal mark, with one value: `12`, `1 200`. */
  whole: 11,
  /** A number only with a decimal dot: `1.5`, `1,200,000`. */
  dotNumber: 12,
  commaNumber: 13,
  /** `1.250` */
  eitherWithDot: 14,
  /** `1,250` */
  eitherWithComma: 15,
  /** `192.168.100.200` */
  address: 16,
  /** A date with the year first. */
  yearFirstDate: 17,
  /** A date with a month's name, or with day and month equal. */
  plainDate: 18,
  dayFirstDate: 19,
  monthFirstDate: 20,
  eitherDate: 21,
  dottedDayFirstDate: 22,
  dottedMonthFirstDate: 23,
  dottedEitherDate: 24,
  /** `98/12/31` */
  shortYearFirstDate: 25,
} as const;

export const KIND_MASK = (1 << 5) - 1;

/** Marks beside the kind, in the same integer. */
export const Trait = {
  fraction: 1 << 5,
  /** It ends in exactly two decimal places. */
  cents: 1 << 6,
  exponent: 1 << 7,
  percent: 1 << 8,
  /** It names a currency or a time zone, which `tagOf` gives. */
  tagged: 1 << 9,
  /** Cleaning would spell it otherwise, under any decimal mark or date order. */
  respelled: 1 << 10,
  dotGroups: 1 << 11,
  commaGroups: 1 << 12,
  spaceGroups: 1 << 13,
  apostropheGroups: 1 << 14,
  leadingMinus: 1 << 15,
  trailingMinus: 1 << 16,
  trailingPlus: 1 << 17,
  brackets: 1 << 18,
  /** Zeros stand before its whole part: `0012,50`. */
  padded: 1 << 19,
  /** It could be a list of two small numbers: `2,4`. */
  pair: 1 << 20,
  /** A whole number from 1 to 999, too small for a thousands mark. */
  small: 1 << 21,
  /** Its source says that it is a number. */
  typed: 1 << 22,
  time: 1 << 23,
  shortYear: 1 << 24,
  /** Its two-digit year is as likely in this century as in the last. */
  doubtfulCentury: 1 << 25,
  /** A date that could not be a version or a score, as `1.10.12` could. */
  firmDate: 1 << 26,
  /** A date that could not have a two-digit year first, as `24-03-18` could. */
  notYearFirst: 1 << 27,
  /** Text cleaning changed the cell. */
  trimmed: 1 << 28,
} as const;

/** A longer cell is text, unless it is nothing but digits, or ruined. In UTF-16 units. */
export const LONGEST_VALUE = 64;

/** A longer cell without a digit or a dash is text, unless it is ruined. In bytes of UTF-8. */
export const LONGEST_WORD = 7;
/** A currency code has three letters, so a cell with more and one run of digits is text. */
export const MOST_LETTERS_IN_A_NUMBER = 3;
/** No number and no date holds one of these. */
export const TEXT_SIGNS = '!"&?[]^{}';

/** A year such as 42 or 58 may be as far back as a birth, or as far ahead as a mortgage. */
const DOUBTFUL_YEARS = { from: 35, to: 68 };

const IP_ADDRESS = /^(?:(?:25[0-5]|2[0-4]\d|1?\d?\d)(?:\.|$)){4}$/;
const SYMBOL = /^(?:[^\p{L}\p{N}]{1,2}|[.*?]{3}|[xX]|[<>] ?[A-Za-z]{2,4})$/u;
const BOUND = /^(?:[<>]=?|[≤≥~≈±])\s*/;
const QUALIFIED = /^\d[\d.,]*(?:\.|\s?[A-Za-z]|\s?[*†‡]+|\s?[-–/]\s?\d[\d.,]*)$/;
/** `08:00-09:00` is a slot more often than a time with an offset. */
const HOURS_FROM_TO = /\s\d\d?:\d\d ?- ?\d\d?:\d\d$/;
const DAY_AND_MONTH = /^\d\d?-(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)$/;
const LIST = /^\d+(?:[,;]\s?\d+)+$/;
/** A spreadsheet's error or overflow, or the name of a type where a script had a list or an object. */
const RUINED =
  /^(?:#[A-Z][A-Z/\d]{2,9}[!?]|#{4,}|\[object \w+\]|[A-Z]\w*\.[\w.]+(?:`\d)?\[[\w.,]*\]|System\.Collections\.[\w.+]+)$/;

const HASH = 0x23;
const CLOSING_BRACKET = 0x5d;
const LETTER_S = 0x53;
const DOT = 0x2e;

/** A quick test by a cell's first, last and seventh character, which every ruined cell passes. */
export function mayBeRuined(first: number, last: number, seventh: number): boolean {
  return first === HASH || last === CLOSING_BRACKET || (first === LETTER_S && seventh === DOT);
}

const SIGN_TRAITS: Partial<Record<SignForm, number>> = {
  '-#': Trait.leadingMinus,
  '#-': Trait.trailingMinus,
  '#+': Trait.trailingPlus,
  '(#)': Trait.brackets,
};

function isCode({ body, sign, exponent }: NumberParts): boolean {
  if (/[.,]/.test(body)) return false;
  return /^0\d/.test(body) || (sign === '+#' && body.length >= 7) || /^[eE]\d/.test(exponent);
}

/** The traits of a number that hold under either decimal mark. */
export function numberTraits(parts: NumberParts, text: string): number {
  const { body, negative, exponent } = parts;
  let traits = SIGN_TRAITS[parts.sign] ?? 0;
  if (exponent) traits |= Trait.exponent;
  if (parts.percent) traits |= Trait.percent;
  if (parts.currency) traits |= Trait.tagged;
  if (text !== (negative ? '-' : '') + body + exponent) traits |= Trait.respelled;
  if (/^\d+$/.test(body)) return traits | (body.length <= 3 && body !== '0' ? Trait.small : 0);
  if (/\s/.test(body)) traits |= Trait.spaceGroups | Trait.respelled;
  if (/['’]/.test(body)) traits |= Trait.apostropheGroups | Trait.respelled;
  if (/^0\d/.test(body)) traits |= Trait.padded | Trait.respelled;
  if (/[.,]\d\d$/.test(body)) traits |= Trait.cents;
  if (/^[1-9]\d?,\d\d?$/.test(text)) traits |= Trait.pair;
  return traits;
}

function classifyNumber(parts: NumberParts, text: string): number | undefined {
  const { body } = parts;
  const withDot = readBody(body, '.');
  const withComma = readBody(body, ',');
  if (withDot === undefined && withComma === undefined) return undefined;
  if (isCode(parts)) return Kind.code;
  const hasDot = body.includes('.');
  const hasComma = body.includes(',');
  const traits = numberTraits(parts, text);
  if (withComma === undefined)
    return (
      Kind.dotNumber | traits | (hasDot ? Trait.fraction : 0) | (hasComma ? Trait.commaGroups : 0)
    );
  if (withDot === undefined) {
    if (IP_ADDRESS.test(text)) return Kind.address;
    return (
      Kind.commaNumber | traits | (hasComma ? Trait.fraction : 0) | (hasDot ? Trait.dotGroups : 0)
    );
  }
  if (hasDot) return Kind.eitherWithDot | traits;
  return (hasComma ? Kind.eitherWithComma : Kind.whole) | traits;
}

/**
 * The kind of a date in numbers. `a` and `b` are the fields other than the year, as they stand.
 * It is text if it is no day of the calendar in any order.
 */
export function dateKind(
  year: number,
  a: number,
  b: number,
  isYearFirst: boolean,
  isDotted: boolean,
): number {
  const monthFirst = isValidDate(year, a, b);
  if (isYearFirst) return monthFirst ? Kind.yearFirstDate : Kind.text;
  const dayFirst = isValidDate(year, b, a);
  if (dayFirst && monthFirst) {
    if (isDotted) return Kind.dottedEitherDate;
    return a === b ? Kind.plainDate : Kind.eitherDate;
  }
  if (dayFirst) return isDotted ? Kind.dottedDayFirstDate : Kind.dayFirstDate;
  if (monthFirst) return isDotted ? Kind.dottedMonthFirstDate : Kind.monthFirstDate;
  return Kind.text;
}

function centuryTrait(year: string): number {
  const isDoubtful =
    year.length === 2 && Number(year) >= DOUBTFUL_YEARS.from && Number(year) <= DOUBTFUL_YEARS.to;
  return isDoubtful ? Trait.doubtfulCentury : 0;
}

function classifyDate(parts: DateParts, text: string): number | undefined {
  const { fields, separator, order, time } = parts;
  const [first, second, third] = fields;
  const shortYear = hasShortYear(parts);
  const padded = fields.every((field) => field.length > 1);
  const versionLike =
    !time &&
    !padded &&
    (separator === '.' ? shortYear || order === 'YMD' : separator === '-' && shortYear);
  let traits =
    (time ? Trait.time : 0) | (shortYear ? Trait.shortYear : 0) | (parts.zone ? Trait.tagged : 0);
  if (!versionLike || text.includes(' ')) traits |= Trait.firmDate;
  if (order) {
    const value = joinDate(parts, order);
    if (value === undefined) return undefined;
    if (value !== text) traits |= Trait.respelled;
    return order === 'YMD'
      ? Kind.yearFirstDate | traits
      : Kind.plainDate | traits | centuryTrait(third);
  }
  traits |= Trait.respelled;
  const year = fullYear(third, DEFAULT_FIRST_YEAR);
  const kind = dateKind(year, Number(first), Number(second), false, separator === '.');
  const mayBeYearFirst = shortYear && padded && joinDate(parts, 'YMD') !== undefined;
  if (kind === Kind.text)
    return mayBeYearFirst ? Kind.shortYearFirstDate | traits | centuryTrait(first) : undefined;
  traits |= centuryTrait(third) | (mayBeYearFirst ? 0 : Trait.notYearFirst);
  return (kind === Kind.plainDate && shortYear ? Kind.eitherDate : kind) | traits;
}

function classifyWord(text: string): number {
  if (isNullWord(text)) return Kind.nullWord;
  if (isTrueOrFalse(text))
    return Kind.boolean | (text === text.toLowerCase() ? 0 : Trait.respelled);
  const zero = splitNumber(text);
  if (zero) return Kind.whole | numberTraits(zero, text);
  return SYMBOL.test(text) ? Kind.symbol : Kind.text;
}

/** The kind and traits of a cleaned cell. */
export function classify(text: string): number {
  if (text === '' || text === UNCOMPUTED_CELL) return Kind.empty;
  const typed = typedNumberOf(text);
  if (typed !== undefined) {
    const fraction = typed.includes('.') ? Trait.fraction : 0;
    return Kind.whole | Trait.typed | fraction | (/e/i.test(typed) ? Trait.exponent : 0);
  }
  if (
    mayBeRuined(text.charCodeAt(0), text.charCodeAt(text.length - 1), text.charCodeAt(6)) &&
    RUINED.test(text)
  )
    return Kind.ruined;
  if (text.includes('\ufffd')) return Kind.ruined;
  if (text.length > LONGEST_VALUE) {
    if (!/^\d+$/.test(text)) return Kind.text;
    return text.startsWith('0') ? Kind.code : Kind.whole;
  }
  if (!/[\d０-９]/.test(text)) return classifyWord(text);
  const number = splitNumber(text);
  const asNumber = number && classifyNumber(number, text);
  if (asNumber !== undefined) return asNumber;
  if (isNullWord(text)) return Kind.nullWord;
  const date = splitDate(text);
  if (date) return HOURS_FROM_TO.test(text) ? Kind.text : (classifyDate(date, text) ?? Kind.text);
  if (DAY_AND_MONTH.test(text)) return Kind.dayAndMonth;
  if (BOUND.test(text) && splitNumber(text.replace(BOUND, ''))) return Kind.bound;
  if (LIST.test(text)) return Kind.list;
  return QUALIFIED.test(text) ? Kind.qualified : Kind.text;
}

/** The currency or the time zone of a cell that is `tagged`. */
export function tagOf(text: string): string {
  return splitNumber(text)?.currency ?? splitDate(text)?.zone ?? '';
}
