import { listOf, quoted } from '../../base/phrases';
import { Refusal } from '../../base/refusal';
import { type ColumnType, isIntegerType, isNumberType, type ProblemKind } from '../../base/table';
import { booleanReader } from '../../values/boolean';
import { compactDate, joinDate, splitDate } from '../../values/date';
import { patternReader } from '../../values/date-pattern';
import { Decimal } from '../../values/decimal';
import { numberTraits, Trait } from '../../values/kind';
import { readBody, splitNumber } from '../../values/number';
import type { Spelling } from '../../values/spelling';
import { changeCase } from '../../values/text';
import { readTime } from '../../values/time';
import { typedNumberOf } from '../../values/typed-cell';
import { AMBIGUOUS_ZONES } from '../../values/zones';
import { withBareNumber } from './schema-numbers';
import { ANY_FORMAT, type ColumnSettings } from './settings';

/** Turns a cleaned, non-empty cell into the canonical spelling of its type. */

export type Parser = (text: string) => string | ProblemKind;

export type ParseSettings = Omit<ColumnSettings, 'name'>;

const expected = (what: string): ProblemKind => ({ code: 'type', message: `expected ${what}` });

const INTEGER_BITS: Partial<Record<ColumnType, number>> = { int32: 32, int64: 64 };
const HUNDREDTH = Decimal.of('0.01');

function numberFinisher(type: ColumnType): Parser {
  if (type === 'float') {
    const tooLarge: ProblemKind = { code: 'range', message: 'is too large for a float' };
    return (value) => (Number.isFinite(Number(value)) ? value : tooLarge);
  }
  if (!isIntegerType(type)) return (value) => value;
  const bits = INTEGER_BITS[type];
  const notWhole = expected('a whole number');
  const outOfRange: ProblemKind = {
    code: 'range',
    message: `is outside the range of a ${bits ?? 0}-bit integer`,
  };
  return (value) => {
    const whole = value.includes('.') ? value.replace(/\.0+$/, '') : value;
    if (whole.includes('.')) return notWhole;
    if (bits === undefined || whole.length < 10) return whole;
    return whole.length <= 20 && BigInt.asIntN(bits, BigInt(whole)) === BigInt(whole)
      ? whole
      : outOfRange;
  };
}

/** The cell is a number in all but its column's eyes, such as `14-` among house numbers. */
export const NOT_A_QUANTITY: ProblemKind = expected('a plain number');

function numberParser(
  type: ColumnType,
  { decimal, keeps = 0, currency }: Spelling,
  settings: ParseSettings,
): Parser {
  const { group, percent, round, rounding } = settings;
  const example = decimal ? ` such as 1234${decimal}56` : '';
  const notNumber = expected(isIntegerType(type) ? 'a whole number' : `a number${example}`);
  const percentage = expected('a number without a percent sign');
  const ambiguous: ProblemKind = {
    code: 'ambiguous',
    message: 'could have a decimal mark or a thousands mark',
  };
  const foreign = expected(currency ? `an amount in ${currency}` : 'a number without a currency');
  const finish = numberFinisher(type);
  return (text) => {
    const typed = typedNumberOf(text);
    const parts = splitNumber(typed ?? text);
    if (!parts) return notNumber;
    if (parts.percent && !percent) return percentage;
    if (currency !== undefined) {
      if (parts.currency !== '' && parts.currency !== currency) return foreign;
      if (numberTraits(parts, text) & keeps & ~Trait.percent) return NOT_A_QUANTITY;
      if (/^0\d+$/.test(parts.body) && keeps & Trait.padded) return notNumber;
    }
    const first = typed === undefined ? readBody(parts.body, decimal ?? '.', group) : parts.body;
    const second = decimal || typed !== undefined ? undefined : readBody(parts.body, ',', group);
    const digits = first ?? second;
    if (digits === undefined) return notNumber;
    if (second !== undefined && second !== digits) return ambiguous;
    const value = (parts.negative ? '-' : '') + digits + parts.exponent;
    const expands = parts.exponent !== '' && type !== 'float';
    if (!expands && !parts.percent && round === undefined) return finish(value);
    const exact = parts.percent ? Decimal.of(value).times(HUNDREDTH) : Decimal.of(value);
    return finish((round === undefined ? exact : exact.round(round, rounding)).toString());
  };
}

const AMBIGUOUS_DATE: ProblemKind = {
  code: 'ambiguous',
  message: 'could have the day first or the month',
};

const AMBIGUOUS_ZONE: ProblemKind = {
  code: 'ambiguous',
  message: 'names a time zone that has several meanings',
};

function anyDate({ dateOrder, dottedOrder, firstYear, zones }: Spelling) {
  return (text: string): string | ProblemKind | undefined => {
    const parts = splitDate(text);
    if (!parts) return compactDate(text);
    if (parts.zone !== undefined && parts.zone in AMBIGUOUS_ZONES) {
      const offset = zones?.[parts.zone];
      if (offset === undefined) return AMBIGUOUS_ZONE;
      parts.time += offset;
    }
    const order = parts.order ?? (parts.separator === '.' ? dottedOrder : dateOrder);
    if (order) return joinDate(parts, order, firstYear);
    const dayFirst = joinDate(parts, 'DMY', firstYear);
    const monthFirst = joinDate(parts, 'MDY', firstYear);
    return dayFirst && monthFirst && dayFirst !== monthFirst
      ? AMBIGUOUS_DATE
      : (dayFirst ?? monthFirst);
  };
}

const MOMENT_NOUNS = {
  date: 'a real date',
  datetime: 'a real date and time',
  time: 'a time of day',
};

function momentParser(
  type: keyof typeof MOMENT_NOUNS,
  spelling: Spelling,
  settings: ParseSettings,
): Parser {
  const formats = settings.formats?.length ? settings.formats : [ANY_FORMAT];
  const readers = formats.map((format) => {
    if (format !== ANY_FORMAT) return patternReader(format, spelling.firstYear);
    return type === 'time' ? readTime : anyDate(spelling);
  });
  const inFormat = formats.includes(ANY_FORMAT) ? '' : ` as ${listOf(formats, 4, 'or')}`;
  const notMoment = expected(MOMENT_NOUNS[type] + inFormat);
  const hasTime: ProblemKind = {
    code: 'type',
    detail: 'time-of-day',
    message: 'expected a date without a time of day',
  };
  return (text) => {
    for (const read of readers) {
      const value = read(text);
      if (value === undefined) continue;
      if (typeof value !== 'string') return value;
      if ((value[2] === ':') !== (type === 'time')) return notMoment;
      if (type !== 'date' || value.length === 10) return value;
      return /^T00:00:00(?:\.0+)?$/.test(value.slice(10)) ? value.slice(0, 10) : hasTime;
    }
    return notMoment;
  };
}

/** `12,5 %` becomes `12.5%`. It is still text, since 12.5 and 0.125 would both be a guess. */
function percentageSpeller({ decimal = '.' }: Spelling): Parser {
  return (text) => {
    const parts = splitNumber(text);
    const isPlain = parts && ['#', '+#', '-#'].includes(parts.sign) && parts.currency === '';
    const digits = isPlain ? readBody(parts.body, decimal) : undefined;
    if (!parts || digits === undefined) return text;
    return parts.sign.replace('#', digits + parts.exponent) + (parts.percent ? '%' : '');
  };
}

export function parserFor(type: ColumnType, spelling: Spelling, settings: ParseSettings): Parser {
  if (isNumberType(type))
    return withBareNumber(numberParser(type, spelling, settings), settings.bareNumber);
  if (type === 'date' || type === 'datetime' || type === 'time')
    return momentParser(type, spelling, settings);
  if (type === 'boolean') {
    // A guessed boolean takes true and false alone.
    const read = settings.type
      ? booleanReader(settings.trueWords, settings.falseWords)
      : booleanReader(
          ['true', ...(settings.trueWords ?? [])],
          ['false', ...(settings.falseWords ?? [])],
        );
    const notBoolean = expected('true or false');
    return (text) => read(text) ?? notBoolean;
  }
  if (spelling.hasPercentages) return percentageSpeller(spelling);
  const letterCase = settings.case;
  return letterCase ? (text) => changeCase(text, letterCase) : (text) => text;
}

/** Reads values in the spelling of Rinse's own output, as recipes and expressions give them. */
export function canonicalParser(type: ColumnType): Parser {
  return parserFor(type, { decimal: '.' }, { group: '' });
}

/** Reads what a user typed: as the file spells its values, or else as the grid shows them. */
export function editParser(type: ColumnType, spelling: Spelling, settings: ParseSettings): Parser {
  const { round, rounding } = settings;
  const asInFile = parserFor(type, spelling, settings);
  const asShown = parserFor(type, { decimal: '.' }, { group: '', round, rounding });
  return (text) => {
    const value = asInFile(text);
    // A currency or a sign that the column refuses must not get in this way.
    if (typeof value === 'string' || canonicalParser(type)(text) !== text) return value;
    return asShown(text);
  };
}

const CANONICAL_EXAMPLES: Partial<Record<ColumnType, string>> = {
  date: '2024-12-31',
  datetime: '2024-12-31T23:59:00',
  time: '23:59:00',
  boolean: 'true',
};

/** A value from a recipe. `role` says what it is, for the refusal if it does not fit. */
export function settingValue(text: string, type: ColumnType, role: string): string {
  const value = canonicalParser(type)(text);
  if (typeof value === 'string') return value;
  const example = CANONICAL_EXAMPLES[type] ?? (isIntegerType(type) ? '1234' : '1234.56');
  throw new Refusal(
    'settings',
    `${role} ${quoted(text)} does not fit the type ${type}. Write it like ${example}.`,
  );
}

const LOCAL_TIME_CAUSES = {
  gap: 'does not exist, because the clocks went forward',
  overlap: 'occurs twice, because the clocks went back',
  range: 'falls outside the years 1 to 9999',
};

export async function utcParser(zone: string): Promise<Parser> {
  const { utcConverter } = await import('../../values/time-zone');
  const toUtc = utcConverter(zone);
  return (value) => {
    const utc = toUtc(value);
    if (typeof utc === 'string') return utc;
    return {
      code: 'local-time',
      message: `this time in ${zone} ${LOCAL_TIME_CAUSES[utc.problem]}`,
    };
  };
}
