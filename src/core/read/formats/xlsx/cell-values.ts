import { clockSeconds, clockText, DAY_SECONDS, pad, toMoment } from '../../../values/calendar';
import { Decimal } from '../../../values/decimal';
import { numberCell } from '../../../values/typed-cell';
import type { DateSystem } from './package';
import type { Meaning } from './styles';

/** What a stored number or ISO text means, as the pipeline's text. No time zone takes part. */

const DAY_MS = DAY_SECONDS * 1000;
/** The serial number of 1970-01-01. */
const SERIAL_OF_1970 = { leap1900: 25_569, 1900: 25_569, 1904: 24_107 };
const FALSE_LEAP_DAY = 60;
/** A time of day that holds fewer days than this is a sum that ran over, and with more a date. */
const MOST_DURATION_DAYS = 366;
const EXCEL_DIGITS = 15;
/** With this many decimals a serial number tells one second from the next. */
const PLACES_FOR_SECONDS = 5;

const NUMBER = /^[+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?$/;
const WHOLE = /^(?:0|-?[1-9]\d*)$/;

/** Excel stores 19.99 as 19.989999999999998, and shows 15 digits. Whole numbers keep all theirs. */
function canonicalNumber(stored: string, value: number): string {
  if (WHOLE.test(stored)) return stored;
  const isExact = Number.isInteger(value) || stored.length <= EXCEL_DIGITS;
  const shown = String(isExact ? value : Number(value.toPrecision(EXCEL_DIGITS)));
  return shown.includes('e') ? Decimal.of(shown).toString() : shown;
}

/** A writer that cut its digits short meant the whole second that they allow. */
function millisecondsOf(stored: string, days: number): number {
  const exact = days * DAY_MS;
  const places = /\.(\d+)$/.exec(stored)?.[1]?.length ?? 0;
  const doubt = places < PLACES_FOR_SECONDS ? 0 : DAY_MS / 10 ** places / 2;
  const second = Math.round(exact / 1000) * 1000;
  return Math.abs(exact - second) <= doubt ? second : Math.round(exact);
}

/** `HH:mm:ss`, with hours past 24 and a sign where it has them. */
function durationText(milliseconds: number): string {
  const length = Math.abs(milliseconds);
  const seconds = Math.floor(length / 1000);
  const clock = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60];
  const fraction = length % 1000 === 0 ? '' : `.${pad(length % 1000, 3)}`.replace(/0+$/, '');
  return (milliseconds < 0 ? '-' : '') + clock.map((part) => pad(part)).join(':') + fraction;
}

function dayText(serial: number, system: DateSystem): string | undefined {
  const countsLeapDay = system === 'leap1900' && serial > 0;
  if (countsLeapDay && serial === FALSE_LEAP_DAY) return '1900-02-29';
  const day = countsLeapDay && serial < FALSE_LEAP_DAY ? serial + 1 : serial;
  return clockText((day - SERIAL_OF_1970[system]) * DAY_SECONDS)?.slice(0, 10);
}

/** Undefined if no date has this number. */
function momentText(
  milliseconds: number,
  kind: Meaning['kind'],
  system: DateSystem,
): string | undefined {
  if (!Number.isSafeInteger(milliseconds)) return undefined;
  const serial = Math.floor(milliseconds / DAY_MS);
  if (kind === 'duration' || (kind === 'time' && Math.abs(serial) < MOST_DURATION_DAYS))
    return durationText(milliseconds);
  const time = milliseconds - serial * DAY_MS;
  // Day 0 is shown as 0 January 1900, and stands for no day.
  if (serial === 0 && system === 'leap1900')
    return kind === 'date' && time === 0 ? undefined : durationText(time);
  const day = dayText(serial, system);
  return day === undefined || time === 0 ? day : `${day}T${durationText(time)}`;
}

/** Undefined if it is no number. */
export function numberText(
  stored: string,
  meaning: Meaning,
  system: DateSystem,
): string | undefined {
  const value = Number(stored);
  if (!Number.isFinite(value) || !NUMBER.test(stored)) return undefined;
  if (meaning.kind === 'code') {
    if (Number.isSafeInteger(value) && value >= 0) return meaning.show(value);
  } else if (meaning.kind !== 'number') {
    const moment = momentText(millisecondsOf(stored, value), meaning.kind, system);
    if (moment !== undefined) return moment;
  }
  return numberCell(canonicalNumber(stored, value));
}

const ISO_MOMENT =
  /^(?:(\d{4}-\d\d-\d\d)T|T?)(\d\d):(\d\d)(?::(\d\d(?:\.\d+)?))?(Z|[+-]\d\d:\d\d)?$/;
const ISO_DURATION = /^(-?)P(?:(\d+)D)?T?(?:(\d+)H)?(?:(\d+)M)?(?:(\d+(?:\.\d+)?)S)?$/;

function clockMilliseconds(hours = '0', minutes = '0', seconds = '0'): number {
  return Math.round((Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds)) * 1000);
}

/** A cell of type `d`, spelled as the same moment would be if it were stored as a number. */
export function isoText(stored: string, { kind }: Meaning, system: DateSystem): string {
  const [isDuration, sign, days = '0', ...clock] = ISO_DURATION.exec(stored) ?? [];
  if (isDuration)
    return durationText((Number(days) * DAY_MS + clockMilliseconds(...clock)) * (sign ? -1 : 1));
  const [isMoment, day, hours, minutes, seconds, offset = ''] = ISO_MOMENT.exec(stored) ?? [];
  if (!isMoment) return stored;
  const time = clockMilliseconds(hours, minutes, seconds);
  if (day === undefined) return durationText(time) + offset;
  const serial = clockSeconds(toMoment(day)) / DAY_SECONDS + SERIAL_OF_1970[system];
  if (dayText(serial, system === '1904' ? system : '1900') !== day) return stored;
  if (kind === 'time' && serial < MOST_DURATION_DAYS) return durationText(time) + offset;
  // The text names the day itself, so the false leap day plays no part.
  const moment = momentText(serial * DAY_MS + time, kind, system === '1904' ? system : '1900');
  if (moment === undefined) return stored;
  if (offset === '' || (kind === 'date' && time === 0)) return moment;
  return (moment.includes(':') ? moment : `${moment}T00:00:00`) + offset;
}
