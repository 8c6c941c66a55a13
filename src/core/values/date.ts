import { isoDate } from './calendar';
import { isWeekday, monthNumber } from './date-names';
import { readTime, withColons } from './time';

export const DATE_ORDERS = ['DMY', 'MDY', 'YMD'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

/** Two-digit years fall in the hundred years from this one, unless the user picks another. */
export const DEFAULT_FIRST_YEAR = 1950;

/** No date that `splitDate` reads is longer, in UTF-16 units. */
export const LONGEST_DATE = 64;

export interface DateParts {
  /** The three numbers in the order written, with a month's name turned into its number. */
  fields: [string, string, string];
  /** Set where the spelling itself gives the order. */
  order?: DateOrder;
  /** Between numeric fields: `.`, `/`, `-` or a space. Empty for dates with words. */
  separator: string;
  /** `T` and a canonical time, or empty. */
  time: string;
}

const TIME_START =
  /(?:T|_|,?\s+(?:(?:at|um|à|-)\s+)?|(?<=日)|(?<=\/\d{4}):)(?=(?:(?:上午|下午|午前|午後|오전|오후)\s*)?\d\d?:\d\d)/;
const NUMERIC = /^(\d{1,4})([./\- ]) ?(\d\d?)\2 ?(\d{1,4})\.?$/;
const CJK = /^(\d{4})\s*[年년]\s*(\d\d?)\s*[月월]\s*(\d\d?)\s*[日일]$/;
const DAY_NAME_YEAR =
  /^(\d\d?)(?:st|nd|rd|th|er|º)?[.\-/\s]*(?:de |of )?(\p{L}{3,})[.,\-/\s]*(?:del? )?(\d{4}|\d\d)(?:\s?(?:г|р|r)\.?)?$/u;
const NAME_DAY_YEAR = /^(\p{L}{3,})[.\-/\s]+(\d\d?)(?:st|nd|rd|th)?[,\-/\s]+(\d{4}|\d\d)$/u;
const YEAR_NAME_DAY = /^(\d{4})[.\-/\s]+(\p{L}{3,})[.\-/\s]+(\d\d?)\.?$/u;
const NAMED_FORMS = [
  [DAY_NAME_YEAR, 'DMY', 1],
  [NAME_DAY_YEAR, 'MDY', 0],
  [YEAR_NAME_DAY, 'YMD', 1],
] as const;
const LEADING_WORD = /^([\p{L}-]{2,})\.?,?\s+(.+)$/u;

function splitNumeric(text: string, time: string): DateParts | undefined {
  const match = NUMERIC.exec(text);
  if (!match) return undefined;
  const [, first = '', separator = '', second = '', third = ''] = match;
  const fields: DateParts['fields'] = [first, second, third];
  // "12 10 24" is three numbers, and "2024.1.3" a version, more often than a date.
  if (separator === ' ' && first.length !== 4 && third.length !== 4) return undefined;
  if (first.length === 4) {
    return third.length <= 2 ? { fields, order: 'YMD', separator, time } : undefined;
  }
  return first.length <= 2 && third.length % 2 === 0 ? { fields, separator, time } : undefined;
}

function splitNamed(text: string, time: string): DateParts | undefined {
  const cjk = CJK.exec(text);
  if (cjk) {
    const [, year = '', month = '', day = ''] = cjk;
    return { fields: [year, month, day], order: 'YMD', separator: '', time };
  }
  for (const [pattern, order, monthAt] of NAMED_FORMS) {
    const match = pattern.exec(text);
    const month = match && monthNumber(match[monthAt + 1] ?? '');
    if (!month) continue;
    const [, first = '', second = '', third = ''] = match;
    const fields: DateParts['fields'] = [first, second, third];
    fields[monthAt] = String(month);
    return { fields, order, separator: '', time };
  }
  return undefined;
}

/** Takes a date apart without deciding its order or checking it against the calendar. */
export function splitDate(written: string): DateParts | undefined {
  if (written.length < 6 || written.length > LONGEST_DATE) return undefined;
  let text = /[分분]/.test(written) ? withColons(written) : written;
  let time = '';
  const gap = text.includes(':') ? TIME_START.exec(text) : null;
  if (gap) {
    const clock = readTime(text.slice(gap.index + gap[0].length));
    if (clock === undefined) return undefined;
    time = `T${clock}`;
    text = text.slice(0, gap.index);
  }
  const parts = splitNumeric(text, time) ?? splitNamed(text, time);
  if (parts) return parts;
  const [, word, rest = ''] = LEADING_WORD.exec(text) ?? [];
  if (word === undefined) return undefined;
  const afterWeekday = splitNumeric(rest, time) ?? splitNamed(rest, time);
  return afterWeekday && isWeekday(word) ? afterWeekday : undefined;
}

export function fullYear(digits: string, firstYear: number): number {
  if (digits.length > 2) return Number(digits);
  return firstYear + ((Number(digits) - (firstYear % 100) + 100) % 100);
}

export function hasShortYear({ fields }: DateParts): boolean {
  return fields[0].length < 4 && fields[2].length < 4;
}

/** The canonical date or datetime, if the parts are a real date in this order. */
export function joinDate(
  parts: DateParts,
  order: DateOrder,
  firstYear = DEFAULT_FIRST_YEAR,
): string | undefined {
  const [first, second, third] = parts.fields;
  let date: string | undefined;
  if ((parts.order ?? order) === 'YMD') {
    if (first.length < 2 || third.length > 2) return undefined;
    date = isoDate(fullYear(first, firstYear), Number(second), Number(third));
  } else if ((parts.order ?? order) === 'DMY') {
    date = isoDate(fullYear(third, firstYear), Number(second), Number(first));
  } else {
    date = isoDate(fullYear(third, firstYear), Number(first), Number(second));
  }
  return date && date + parts.time;
}
