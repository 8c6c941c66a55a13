import { pad } from './calendar';

export interface ClockFields {
  hour: number;
  minute: number;
  second: number;
  fraction: string;
  /** As written: `PM`, `a.m.`, `下午`, or empty on a 24-hour clock. */
  meridiem: string;
  /** As written: `Z`, `UTC`, `+0100`, or empty. */
  zone: string;
}

/** The most that each part of a time may be. Seconds go as far as minutes. */
export const CLOCK = { hours: 23, minutes: 59, offsetHours: 14 };

const AFTERNOON = /^(?:p|下午|午後|오후)/i;

function canonicalOffset(zone: string): string | undefined {
  if (zone === '') return '';
  const match = /([+-])(\d\d?):?(\d\d)?$/.exec(zone);
  if (!match) return 'Z';
  const [, sign = '', hours = '', minutes = '00'] = match;
  return Number(hours) > CLOCK.offsetHours || Number(minutes) > CLOCK.minutes
    ? undefined
    : `${sign}${pad(hours)}:${minutes}`;
}

/** `HH:mm:ss`, with the fraction and the offset if there are any. */
export function isoTime(fields: ClockFields): string | undefined {
  const { minute, second, fraction, meridiem } = fields;
  let { hour } = fields;
  if (meridiem !== '') {
    if (hour > 12) return undefined;
    hour = (hour % 12) + (AFTERNOON.test(meridiem) ? 12 : 0);
  }
  const offset = canonicalOffset(fields.zone);
  if (hour > CLOCK.hours || Math.max(minute, second) > CLOCK.minutes || offset === undefined)
    return undefined;
  return `${pad(hour)}:${pad(minute)}:${pad(second)}${fraction ? `.${fraction}` : ''}${offset}`;
}

const TIME =
  /^(?:(上午|下午|午前|午後|오전|오후|[AP]M)\s*)?(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d{1,12}))?)?\s*(?:([ap]\.?\s?m\.?)|Uhr|h)?\s*(Z|UTC|GMT|(?:UTC|GMT)?[+-]\d\d?(?::?\d\d)?)?$/i;
const CJK_TIME = /(\d\d?)[時时시]\s*(\d\d?)[分분](?:\s*(\d\d?)[秒초])?/;

export function withColons(text: string): string {
  return text.replace(
    CJK_TIME,
    (_, hour: string, minute: string, second: string | undefined) =>
      `${hour}:${pad(minute)}:${pad(second ?? 0)}`,
  );
}

export function readTime(text: string): string | undefined {
  const match = TIME.exec(text.includes(':') ? text : withColons(text));
  if (!match) return undefined;
  const [, before, hour, minute, second = '0', fraction = '', after, zone = ''] = match;
  return isoTime({
    hour: Number(hour),
    minute: Number(minute),
    second: Number(second),
    fraction,
    meridiem: before ?? after ?? '',
    zone,
  });
}
