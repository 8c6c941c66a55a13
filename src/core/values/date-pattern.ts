import { Refusal } from '../base/refusal';
import { isoDate, type Moment, pad, toMoment, weekdayOf } from './calendar';
import { DEFAULT_FIRST_YEAR, fullYear } from './date';
import { monthName, monthNumber, weekdayName } from './date-names';
import { isoTime } from './time';

/** Date patterns in the letters that .NET and Unicode share, for reading and for writing. */

const STANDARD_PATTERNS = new Map([
  ['o', "yyyy-MM-dd'T'HH:mm:ss.fffffffK"],
  ['O', "yyyy-MM-dd'T'HH:mm:ss.fffffffK"],
  ['s', "yyyy-MM-dd'T'HH:mm:ss"],
]);

type Field =
  'year' | 'month' | 'day' | 'hour' | 'minute' | 'second' | 'fraction' | 'meridiem' | 'zone';

interface Token {
  field?: Field;
  /** A regular expression without groups. */
  matches: string;
  print(moment: Moment, style: Style): string;
}

interface Style {
  language: string;
  /** The pattern has a day of the month, beside which some languages inflect the month. */
  hasDay: boolean;
}

const WORD = '\\p{L}+[.׳]?';
const ZONE = 'Z|UTC|GMT|(?:UTC|GMT)?[+-]\\d\\d?(?::?\\d\\d)?';

function literal(text: string): Token {
  const matches = text.replace(/[.*+?^${}()|[\]\\]/g, '\\$&').replace(/\s/g, '\\s');
  return { matches, print: () => text };
}

function numeric(field: Field, length: number, value: (moment: Moment) => number): Token {
  const matches = length === 1 ? '\\d\\d?' : `\\d{${length}}`;
  return { field, matches, print: (moment) => pad(value(moment), length) };
}

/** Writes a value's offset, which is empty, `Z`, or such as `+02:00`, as a run of one letter asks. */
function spellOffset(offset: string, letter: string, length: number): string {
  if (letter === 'Z' && length === 4) return offset && `GMT${offset.replace('Z', '')}`;
  const isPlainZ = letter === 'Z' && length < 4;
  const hasZulu = letter === 'X' || (letter === 'Z' && length !== 2 && length !== 3);
  const hasColon = letter === 'z' || !(isPlainZ || length % 2 === 0);
  const text = hasZulu ? offset : offset.replace('Z', '+00:00');
  return hasColon ? text : text.replace(':', '');
}

function letterToken(letter: string, length: number): Token | undefined {
  const weekday: Token = {
    matches: `(?:\\p{L}+-)?${WORD}`,
    print: (moment, { language }) =>
      weekdayName(weekdayOf(moment), language, length > 3 ? 'full' : 'short'),
  };
  switch (letter) {
    case 'y':
      return length === 2
        ? numeric('year', 2, ({ year }) => year % 100)
        : numeric('year', 4, ({ year }) => year);
    case 'M':
      if (length < 3) return numeric('month', length, ({ month }) => month);
      return {
        field: 'month',
        matches: `${WORD}|\\d\\d?[月월]`,
        print: ({ month }, { language, hasDay }) =>
          monthName(month, language, length === 3 ? 'short' : hasDay ? 'full' : 'standalone'),
      };
    case 'd':
      return length < 3 ? numeric('day', length, ({ day }) => day) : weekday;
    case 'E':
      return weekday;
    case 'H':
      return numeric('hour', length, ({ hour }) => hour);
    case 'h':
      return numeric('hour', length, ({ hour }) => hour % 12 || 12);
    case 'm':
      return numeric('minute', length, ({ minute }) => minute);
    case 's':
      return numeric('second', length, ({ second }) => second);
    case 'f':
    case 'S':
      return {
        field: 'fraction',
        matches: `\\d{${length}}`,
        print: ({ fraction }) => fraction.padEnd(length, '0').slice(0, length),
      };
    case 'F':
      return {
        field: 'fraction',
        matches: `\\d{0,${length}}`,
        print: ({ fraction }) => fraction.slice(0, length).replace(/0+$/, ''),
      };
    case 't':
    case 'a':
      return {
        field: 'meridiem',
        matches: '[ap]\\.?(?:m\\.?)?',
        print: ({ hour }) => (hour < 12 ? 'AM' : 'PM'),
      };
    case 'K':
      return { field: 'zone', matches: `${ZONE}|`, print: ({ offset }) => offset };
    case 'X':
    case 'x':
    case 'Z':
    case 'z':
      return {
        field: 'zone',
        matches: ZONE,
        print: ({ offset }) => spellOffset(offset, letter, length),
      };
    case 'T':
      return literal(letter.repeat(length));
    default:
      return undefined;
  }
}

/** `.FFF` stands for a fraction that may be missing, dot and all. */
function optionalFraction(length: number): Token {
  return {
    field: 'fraction',
    matches: `\\.\\d{1,${length}}|`,
    print: ({ fraction }) => `.${fraction.slice(0, length)}`.replace(/\.?0*$/, ''),
  };
}

function tokenize(pattern: string): Token[] {
  if (pattern.length > 100) throw new Refusal('settings', 'A date format has at most 100 letters.');
  const pieces = (STANDARD_PATTERNS.get(pattern) ?? pattern).matchAll(
    /'([^']*)'|"([^"]*)"|\\(.)|\.(F+)|([A-Za-z])\5*|./gsu,
  );
  return Array.from(pieces, ([piece, single, double, escaped, fraction, letter]) => {
    if (fraction) return optionalFraction(fraction.length);
    if (!letter) return literal(single ?? double ?? escaped ?? piece);
    const token = letterToken(letter, piece.length);
    if (token) return token;
    throw new Refusal(
      'settings',
      `The date format "${pattern}" has an unknown part, "${piece}". Use yyyy, MM, dd, HH, mm, ss, fff, tt or K, and put other letters in single quotes.`,
    );
  });
}

/** Returns a reader that gives a canonical date, datetime or time, whichever the pattern holds. */
export function patternReader(
  pattern: string,
  firstYear = DEFAULT_FIRST_YEAR,
): (text: string) => string | undefined {
  const tokens = tokenize(pattern);
  const fields = tokens.flatMap((token) => token.field ?? []);
  const hasDate = fields.includes('year') && fields.includes('month');
  const hasTime = fields.includes('hour');
  const hasPartOfDate = fields.some((field) => ['year', 'month', 'day'].includes(field));
  if (hasPartOfDate ? !hasDate : !hasTime) {
    throw new Refusal(
      'settings',
      `The date format "${pattern}" needs a year (yyyy) and a month (MM), or only a time (HH:mm).`,
    );
  }
  if (new Set(fields).size < fields.length) {
    throw new Refusal(
      'settings',
      `The date format "${pattern}" has a part twice. MM is the month and mm the minute.`,
    );
  }
  const groups = tokens.map(({ field, matches }) => `(?${field ? `<${field}>` : ':'}${matches})`);
  const expression = new RegExp(`^${groups.join('')}$`, 'iu');

  return (text) => {
    const found: Partial<Record<Field, string>> | undefined =
      text.length <= 200 ? expression.exec(text)?.groups : undefined;
    if (!found) return undefined;
    const { year = '', month = '', day = '1', fraction = '', meridiem = '', zone = '' } = found;
    const monthValue = Number(month) || (monthNumber(month) ?? 0);
    const date = hasDate ? isoDate(fullYear(year, firstYear), monthValue, Number(day)) : '';
    if (!hasTime || date === undefined) return date;
    const time = isoTime({
      hour: Number(found.hour),
      minute: Number(found.minute ?? 0),
      second: Number(found.second ?? 0),
      fraction: fraction.replace('.', ''),
      meridiem,
      zone,
    });
    return time && (hasDate ? `${date}T${time}` : time);
  };
}

export function patternWriter(pattern: string, language = 'en'): (value: string) => string {
  const tokens = tokenize(pattern);
  const style = { language, hasDay: tokens.some(({ field }) => field === 'day') };
  return (value) => {
    const moment = toMoment(value);
    // An abbreviation's own dot also serves as the dot that follows it in the pattern.
    return tokens.reduce((text, token) => {
      const part = token.print(moment, style);
      return part === '.' && /\p{L}\.$/u.test(text) ? text : text + part;
    }, '');
  };
}

const COMMON_DAYS = [
  ...['dd.MM.yyyy', 'd.M.yyyy', 'd/M/yyyy', 'M/d/yyyy', 'd-M-yyyy', 'M-d-yyyy', 'yyyy-MM-dd'],
  ...['yyyyMMdd', 'ddMMyyyy', 'd.M.yy', 'd/M/yy', 'M/d/yy', 'yyMMdd', 'yyyy_MM_dd'],
  ...['yyyy-MM', 'MM/yyyy', 'MM.yyyy', 'MMM yyyy', 'MMM-yy'],
];
const COMMON_TIMES = [
  '',
  ' H:mm',
  ' H:mm:ss',
  ' h:mm tt',
  ' h:mm:ss tt',
  ' H.mm',
  ' H.mm.ss',
  'HHmmss',
  "'T'HHmmss",
];

/** A common pattern that reads `text`, to offer as a remedy. */
export function suggestPattern(text: string): string | undefined {
  return COMMON_TIMES.flatMap((time) => COMMON_DAYS.map((day) => day + time)).find((pattern) =>
    /^(?:19|20)/.test(patternReader(pattern)(text) ?? ''),
  );
}
