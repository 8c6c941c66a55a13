/** Calendar arithmetic on canonical ISO 8601 text. Nothing here reads the machine's time zone. */

export function pad(value: number | string, width = 2): string {
  return String(value).padStart(width, '0');
}

const MONTH_DAYS = [0, 31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

export function isValidDate(year: number, month: number, day: number): boolean {
  if (year < 1 || day < 1) return false;
  if (day <= (MONTH_DAYS[month] ?? 0)) return true;
  return month === 2 && day === 29 && year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
}

export function isoDate(year: number, month: number, day: number): string | undefined {
  return isValidDate(year, month, day) ? `${pad(year, 4)}-${pad(month)}-${pad(day)}` : undefined;
}

export interface Moment {
  year: number;
  month: number;
  day: number;
  hour: number;
  minute: number;
  second: number;
  /** The digits after the seconds' dot. */
  fraction: string;
  /** Empty, `Z`, or such as `+02:00`. */
  offset: string;
}

const CANONICAL = /^(?:(\d{4})-(\d\d)-(\d\d)T?)?(?:(\d\d):(\d\d):(\d\d)(?:\.(\d+))?)?(.*)$/;

/** Takes a canonical date, datetime or time apart. A time falls on 1970-01-01. */
export function toMoment(value: string): Moment {
  const [, year, month, day, hour, minute, second, fraction = '', offset = ''] =
    CANONICAL.exec(value) ?? [];
  return {
    year: Number(year ?? 1970),
    month: Number(month ?? 1),
    day: Number(day ?? 1),
    hour: Number(hour ?? 0),
    minute: Number(minute ?? 0),
    second: Number(second ?? 0),
    fraction,
    offset,
  };
}

export const DAY_SECONDS = 86_400;

/** From 1 March of the year 0 to 1 January 1970. */
const DAYS_BEFORE_1970 = 719_468;

/** Years are counted from March here, which puts the leap day last. */
export function daysSince1970(year: number, month: number, day: number): number {
  const years = month > 2 ? year : year - 1;
  const leapDays = Math.floor(years / 4) - Math.floor(years / 100) + Math.floor(years / 400);
  const daysBeforeMonth = Math.floor((153 * ((month + 9) % 12) + 2) / 5);
  return 365 * years + leapDays + daysBeforeMonth + day - 1 - DAYS_BEFORE_1970;
}

/** Seconds since 1970 on the moment's own clock, whatever its offset. */
export function clockSeconds({ year, month, day, hour, minute, second }: Moment): number {
  return daysSince1970(year, month, day) * DAY_SECONDS + hour * 3600 + minute * 60 + second;
}

export function offsetSeconds(offset: string): number {
  if (offset.length < 6) return 0;
  const seconds = Number(offset.slice(1, 3)) * 3600 + Number(offset.slice(4, 6)) * 60;
  return offset.startsWith('-') ? -seconds : seconds;
}

/** Seconds since 1970 in UTC. A moment without an offset counts as UTC. */
export function instantSeconds(moment: Moment): number {
  return clockSeconds(moment) - offsetSeconds(moment.offset);
}

/** The inverse of `clockSeconds`, as `yyyy-MM-ddTHH:mm:ss`; undefined outside years 1 to 9999. */
export function clockText(seconds: number): string | undefined {
  const date = new Date(seconds * 1000);
  const year = date.getUTCFullYear();
  return year >= 1 && year <= 9999 ? date.toISOString().slice(0, 19) : undefined;
}

/** 0 is Sunday. */
export function weekdayOf(moment: Moment): number {
  return new Date(clockSeconds(moment) * 1000).getUTCDay();
}
