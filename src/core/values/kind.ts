import { isTrueOrFalse } from './boolean';
import { type DateParts, hasShortYear, joinDate, splitDate } from './date';
import { type NumberParts, readBody, splitNumber } from './number';
import { isNullWord } from './text';

/** What one cell could be, and what it proves about its column's culture. */
export const Kind = {
  empty: 0,
  text: 1,
  nullWord: 2,
  boolean: 3,
  /** Digits that are no quantity: `007`, `+4930555010`, `31E4`. */
  code: 4,
  /** A number under either decimal mark, with one value: `12`, `1 200`. */
  whole: 5,
  /** A number only with a decimal dot: `1.5`, `1,200,000`. */
  dotNumber: 6,
  commaNumber: 7,
  /** `1.250` */
  eitherWithDot: 8,
  /** `1,250` */
  eitherWithComma: 9,
  /** `192.168.100.200` */
  address: 10,
  /** A date with the year first. */
  yearFirstDate: 11,
  /** A date with a month's name, or with day and month equal. */
  plainDate: 12,
  dayFirstDate: 13,
  monthFirstDate: 14,
  eitherDate: 15,
  dottedDayFirstDate: 16,
  dottedMonthFirstDate: 17,
  dottedEitherDate: 18,
  /** `98/12/31` */
  shortYearFirstDate: 19,
} as const;
export const KIND_COUNT = 20;

/** Marks beside the kind, in the same integer. */
export const Trait = {
  fraction: 1 << 5,
  exponent: 1 << 6,
  percent: 1 << 7,
  currency: 1 << 8,
  /** A number that cleaning would spell otherwise, under any decimal mark. */
  respelled: 1 << 9,
  dotGroups: 1 << 10,
  commaGroups: 1 << 11,
  spaceGroups: 1 << 12,
  apostropheGroups: 1 << 13,
  time: 1 << 14,
  shortYear: 1 << 15,
  /** A date that could not be a version or a score, as `1.10.12` could. */
  firmDate: 1 << 16,
  /** A date that could not have a two-digit year first, as `24-03-18` could. */
  notYearFirst: 1 << 17,
  /** A date that is not yet ISO 8601. */
  localDate: 1 << 18,
  /** Text cleaning changed the cell. */
  trimmed: 1 << 19,
} as const;
export const KIND_MASK = (1 << 5) - 1;

/** A longer cell is text, unless it is nothing but digits. In UTF-16 units. */
export const LONGEST_VALUE = 64;

const IP_ADDRESS = /^(?:(?:25[0-5]|2[0-4]\d|1?\d?\d)(?:\.|$)){4}$/;

function isCode({ body, plus, exponent }: NumberParts): boolean {
  if (/^0\d/.test(body)) return true;
  if (/[.,]/.test(body)) return false;
  return (plus && body.length >= 7) || /^[eE]\d/.test(exponent);
}

function classifyNumber(parts: NumberParts, text: string): number | undefined {
  const { body } = parts;
  const withDot = readBody(body, '.');
  const withComma = readBody(body, ',');
  if (withDot === undefined && withComma === undefined) return undefined;
  if (isCode(parts)) return Kind.code;
  const hasDot = body.includes('.');
  const hasComma = body.includes(',');
  let traits = 0;
  if (parts.exponent) traits |= Trait.exponent;
  if (parts.percent) traits |= Trait.percent;
  if (parts.currency) traits |= Trait.currency;
  if (/\s/.test(body)) traits |= Trait.spaceGroups | Trait.respelled;
  if (/['’]/.test(body)) traits |= Trait.apostropheGroups | Trait.respelled;
  if (text !== (parts.negative ? '-' : '') + body + parts.exponent) traits |= Trait.respelled;
  if (withComma === undefined) {
    return (
      Kind.dotNumber | traits | (hasDot ? Trait.fraction : 0) | (hasComma ? Trait.commaGroups : 0)
    );
  }
  if (withDot === undefined) {
    if (IP_ADDRESS.test(text)) return Kind.address;
    return (
      Kind.commaNumber | traits | (hasComma ? Trait.fraction : 0) | (hasDot ? Trait.dotGroups : 0)
    );
  }
  if (hasDot) return Kind.eitherWithDot | traits;
  return (hasComma ? Kind.eitherWithComma : Kind.whole) | traits;
}

/** The kind of a date in numbers with the year last, from the orders in which it is a real date. */
export function kindOfOrders(dotted: boolean, dayFirst: boolean, monthFirst: boolean): number {
  if (dayFirst && monthFirst) return dotted ? Kind.dottedEitherDate : Kind.eitherDate;
  if (dayFirst) return dotted ? Kind.dottedDayFirstDate : Kind.dayFirstDate;
  return dotted ? Kind.dottedMonthFirstDate : Kind.monthFirstDate;
}

function classifyDate(parts: DateParts, text: string): number | undefined {
  const { fields, separator, order, time } = parts;
  const shortYear = hasShortYear(parts);
  const padded = fields.every((field) => field.length > 1);
  const versionLike =
    !time &&
    !padded &&
    (separator === '.' ? shortYear || order === 'YMD' : separator === '-' && shortYear);
  let traits = (time ? Trait.time : 0) | (shortYear ? Trait.shortYear : 0);
  if (!versionLike || text.includes(' ')) traits |= Trait.firmDate;
  if (order) {
    const value = joinDate(parts, order);
    if (value === undefined) return undefined;
    if (value !== text) traits |= Trait.localDate;
    return (order === 'YMD' ? Kind.yearFirstDate : Kind.plainDate) | traits;
  }
  traits |= Trait.localDate;
  const dayFirst = joinDate(parts, 'DMY');
  const monthFirst = joinDate(parts, 'MDY');
  const yearFirst = shortYear && padded && joinDate(parts, 'YMD') !== undefined;
  if (!dayFirst && !monthFirst) return yearFirst ? Kind.shortYearFirstDate | traits : undefined;
  if (!yearFirst || separator !== '-') traits |= Trait.notYearFirst;
  const dotted = separator === '.';
  if (dayFirst === monthFirst && !dotted && !shortYear) return Kind.plainDate | traits;
  return kindOfOrders(dotted, dayFirst !== undefined, monthFirst !== undefined) | traits;
}

/** The kind and traits of a cleaned cell. */
export function classify(text: string): number {
  if (text === '') return Kind.empty;
  if (text.length > LONGEST_VALUE) {
    if (!/^\d+$/.test(text)) return Kind.text;
    return text.startsWith('0') ? Kind.code : Kind.whole;
  }
  if (!/[\d０-９]/.test(text)) {
    if (isNullWord(text)) return Kind.nullWord;
    return isTrueOrFalse(text) ? Kind.boolean : Kind.text;
  }
  const number = splitNumber(text);
  const asNumber = number && classifyNumber(number, text);
  if (asNumber !== undefined) return asNumber;
  const date = splitDate(text);
  return (date && classifyDate(date, text)) ?? Kind.text;
}
