import { Temporal } from 'temporal-polyfill';
import { Refusal } from '../base/refusal';
import { clockSeconds, clockText, DAY_SECONDS, offsetSeconds, toMoment } from './calendar';

export type LocalTimeCause = 'gap' | 'overlap' | 'range';

/** Returns a converter of canonical datetimes to UTC. A value's own offset wins over the zone. */
export function utcConverter(
  zone: string,
): (value: string) => string | { problem: LocalTimeCause } {
  const offsetAt = (seconds: number): number =>
    Temporal.Instant.fromEpochMilliseconds(seconds * 1000).toZonedDateTimeISO(zone)
      .offsetNanoseconds / 1e9;
  try {
    offsetAt(0);
  } catch {
    throw new Refusal(
      'settings',
      `"${zone}" is not a time zone. Use a name such as Europe/Berlin.`,
    );
  }

  // Asking the zone is slow, and on nearly all days the answer is one offset for the whole day.
  const offsetsByDay = new Map<number, number[]>();
  function possibleOffsets(clock: number): number[] {
    const day = Math.floor(clock / DAY_SECONDS);
    let offsets = offsetsByDay.get(day);
    if (!offsets) {
      offsets = [...new Set([day - 1, day + 2].map((edge) => offsetAt(edge * DAY_SECONDS)))];
      offsetsByDay.set(day, offsets);
    }
    if (offsets.length === 1) return offsets;
    return offsets.filter((offset) => offsetAt(clock - offset) === offset);
  }

  return (value) => {
    const moment = toMoment(value);
    const clock = clockSeconds(moment);
    const [offset, other] = moment.offset ? [offsetSeconds(moment.offset)] : possibleOffsets(clock);
    if (offset === undefined) return { problem: 'gap' };
    if (other !== undefined) return { problem: 'overlap' };
    const utc = clockText(clock - offset);
    if (utc === undefined) return { problem: 'range' };
    return `${utc}${moment.fraction ? `.${moment.fraction}` : ''}Z`;
  };
}
