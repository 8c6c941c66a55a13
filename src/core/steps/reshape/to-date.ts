import * as z from 'zod';
import { Refusal } from '../../base/refusal';
import type { ProblemKind } from '../../base/table';
import { clockText, DAY_SECONDS, daysSince1970, isoDate } from '../../values/calendar';
import { monthNumber } from '../../values/date-names';
import { Decimal } from '../../values/decimal';
import { canonicalParser, type Parser } from '../convert/parse';
import { findColumn } from '../names';
import { defineStage, stageSchema } from '../stage';
import { rereading } from './rewrite';

export const DATE_SOURCES = {
  excel: 'Excel serial numbers',
  excel1904: 'Excel serial numbers from 1904',
  unix: 'Unix times in seconds',
  unixMs: 'Unix times in milliseconds',
  dayMonth: 'A day and a month',
  monthDay: 'A month and a day',
};
export type DateSource = keyof typeof DATE_SOURCES;

const problem = (message: string): ProblemKind => ({ code: 'step', message });
const OUT_OF_RANGE = problem('falls outside the years 1 to 9999');

/** Excel counts a 29 February 1900 that never was. It has this number. */
const FALSE_LEAP_DAY = 60;

function serialParser(from: 'excel' | 'excel1904', hasTime: boolean): Parser {
  const noSerial = problem('expected a serial number such as 45292');
  const timeOfDay = problem('has a time of day; let the step keep the time');
  const dayZero = from === 'excel' ? daysSince1970(1899, 12, 30) : daysSince1970(1904, 1, 1);
  // A column can hold both, where only some cells lost their format.
  const asWritten = canonicalParser(hasTime ? 'datetime' : 'date');
  return (text) => {
    if (!/^\d+(?:[.,]\d+)?$/.test(text)) return asWritten(text);
    let days = Number(text.replace(',', '.'));
    if (from === 'excel' && days < FALSE_LEAP_DAY + 1) {
      if (days < 1 || days >= FALSE_LEAP_DAY) return noSerial;
      days++;
    }
    // A fraction of a day cannot hold a second exactly, so it stands for the nearest.
    const moment = clockText(Math.round((dayZero + days) * DAY_SECONDS));
    if (!moment || hasTime) return moment ?? OUT_OF_RANGE;
    return moment.endsWith('T00:00:00') ? moment.slice(0, 10) : timeOfDay;
  };
}

function unixParser(unit: Decimal): Parser {
  const noTime = problem('expected a Unix time such as 1704067200');
  return (text) => {
    if (!Decimal.isValid(text)) return noTime;
    const exact = Decimal.of(text).times(unit);
    const seconds = Math.floor(Number(exact.toString()));
    const moment = clockText(seconds);
    if (!moment) return OUT_OF_RANGE;
    const fraction = exact.minus(Decimal.of(String(seconds))).toString();
    return `${moment}${/^0\.\d*[1-9]/.test(fraction) ? fraction.slice(1) : ''}Z`;
  };
}

function dayParser(isDayFirst: boolean, year: number | undefined): Parser {
  if (year === undefined) throw new Refusal('settings', 'Enter the year of these days.');
  const noDay = problem(`expected a day of ${year}, such as ${isDayFirst ? '31.12.' : '12/31'}`);
  return (text) => {
    const fields = text.replace(/(?<=\d)(?:st|nd|rd|th)\b/i, '').match(/\d+|\p{L}+/gu) ?? [];
    const named = fields.findIndex((field) => monthNumber(field) !== undefined);
    const monthAt = named >= 0 ? named : Number(isDayFirst);
    const [month = '', day = ''] = [fields[monthAt], fields[1 - monthAt]];
    const date = isoDate(year, monthNumber(month) ?? Number(month), Number(day));
    return (fields.length === 2 ? date : undefined) ?? noDay;
  };
}

export const toDate = defineStage({
  label: 'Convert to dates',
  schema: stageSchema('toDate', {
    column: z.string(),
    from: z.enum(Object.keys(DATE_SOURCES) as [DateSource]),
    /** For serial numbers: their fractions are times of day. */
    time: z.boolean().optional(),
    /** For a day and a month. */
    year: z.int().min(1).max(9999).optional(),
  }),
  describe: ({ column, from }) => `${column}: ${DATE_SOURCES[from]}`,
  build({ column, from, time = false, year }, { columns }) {
    const source = findColumn(columns, column);
    if (from === 'unix' || from === 'unixMs') {
      const unit = Decimal.of(from === 'unix' ? '1' : '0.001');
      return rereading(columns, source, 'datetime', unixParser(unit));
    }
    if (from === 'excel' || from === 'excel1904')
      return rereading(columns, source, time ? 'datetime' : 'date', serialParser(from, time));
    return rereading(columns, source, 'date', dayParser(from === 'dayMonth', year));
  },
});
