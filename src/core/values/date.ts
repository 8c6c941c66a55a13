import { isoDate } from './calendar';
import { isWeekday, monthNumber } from './date-names';
import { readTime, withColons } from './time';
import { isZoneName, ZONE_OFFSETS } from './zones';

export const DATE_ORDERS = ['DMY', 'MDY', 'YMD'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

/** Two-digit years fall in the hundred years from this one, unless the user picks another. */
export const DEFAULT_FIRST_YEAR = 1950;

/** No date that `splitDate` reads is longer, in UTF-16 units. */
const LONGEST_DATE = 64;

/** A date in numbers that is no longer than this has no time. */
const LONGEST_DAY = 'yyyy-MM-dd'.length;

export interface DateParts {
  /** The three numbers in the order written, with a month's name turned into its number. */
  fields: [string, string, string];
  /** Set where the spelling itself gives the order. */
  order?: DateOrder;
  /** Between numeric fields: `.`, `/`, `-` or a space. Empty for dates with words. */
  separator: string;
  /** `T` and a canonical time, or empty. */
  time: string;
  /** The zone's abbreviation. Unless it has one meaning, `time` lacks its offset. */
  zone?: string;
}

/** "At", in the languages whose months are known, and the signs that stand in for it. */
const FILLER =
  'at|um|à|às|a las?|alle(?: ore)?|ore|om|kl\\.?|klo|o|godz\\.?|v|в|о|saat|pukul|[-–@|/·;]';
const TIME_START = new RegExp(
  `(?:T|_|,?\\s+(?:(?:${FILLER})\\s+)?|(?<=日)|(?<=\\D\\d{4}|\\p{L}\\d\\d):|(?<=\\D\\d{4}|-\\d\\d-\\d\\d)[-,@])` +
    '(?=(?:(?:上午|下午|午前|午後|오전|오후|[AP]M)\\s*)?\\d\\d?:\\d\\d)',
  'u',
);
/** A time at the end with dots or an h in place of colons: `14.30.05`, `14h30`. */
const COLONLESS_TIME = /(?<=\d{4}.*[\sT]|-\d\d-\d\d-)(\d\d?)[.h](\d\d)(?:\.(\d\d)(\.\d+)?)?$/;
/** C's `ctime` and Unix's `date` put the year last: `Thu Mar 14 08:30:00 PST 2024`. */
const YEAR_AFTER_TIME = /^(.*\p{L}.* \d\d?) (\d\d:\d\d:\d\d(?: [A-Z]{3,4}| [+-]\d{4})?) (\d{4})$/u;
const LAST_WORD = /\s([A-Z]{3,4})$/;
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
  let text = withUsualTime(written);
  const gap = text.includes(':') ? TIME_START.exec(text) : null;
  if (!gap) return splitDay(text, '');
  const [, zone = ''] = LAST_WORD.exec(text) ?? [];
  if (isZoneName(zone)) text = text.slice(0, -zone.length) + (ZONE_OFFSETS.get(zone) ?? '');
  const clock = readTime(text.slice(gap.index + gap[0].length).trim());
  const parts = clock === undefined ? undefined : splitDay(text.slice(0, gap.index), `T${clock}`);
  return parts && zone && (isZoneName(zone) || zone === 'GMT') ? { ...parts, zone } : parts;
}

/** The same moment with its time last, and written with colons. */
function withUsualTime(text: string): string {
  if (text.length <= LONGEST_DAY) return text;
  if (text.includes(':')) return text.replace(YEAR_AFTER_TIME, '$1 $3 $2');
  if (/[分분]/.test(text)) return withColons(text);
  return text.replace(
    COLONLESS_TIME,
    (_, hour: string, minute: string, second?: string, fraction?: string) =>
      `${hour}:${minute}:${second ?? '00'}${fraction ?? ''}`,
  );
}

function splitDay(text: string, time: string): DateParts | undefined {
  const parts = splitNumeric(text, time) ?? splitNamed(text, time);
  if (parts) return parts;
  const [, word, rest = ''] = LEADING_WORD.exec(text) ?? [];
  if (word === undefined) return undefined;
  const afterWeekday = splitNumeric(rest, time) ?? splitNamed(rest, time);
  return afterWeekday && isWeekday(word) ? afterWeekday : undefined;
}

/** What stands for no date among dates such as `20240314`. */
export function isCompactZeroDate(text: string): boolean {
  return text === '00000000' || text === '00000000000000';
}

/** `20240314`, perhaps with `HHmmss`. Only its column can show that it is no number. */
export function compactDate(text: string): string | undefined {
  const match = /^((?:19|20)\d\d)(\d\d)(\d\d)(?:(\d\d)(\d\d)(\d\d))?$/.exec(text);
  if (!match) return undefined;
  const [, year, month, day, hour, minute = '', second = ''] = match;
  const date = isoDate(Number(year), Number(month), Number(day));
  if (hour === undefined || date === undefined) return date;
  const time = readTime(`${hour}:${minute}:${second}`);
  return time && `${date}T${time}`;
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
