import { capitalized } from '../base/phrases';
import { type ColumnType, isNumberType } from '../base/table';
import { Refusal } from '../base/refusal';
import { findCulture } from '../values/culture';
import { patternWriter } from '../values/date-pattern';
import { formatNumber } from '../values/number';
import type { FormatOptions } from './options';

/** Loses nothing: a fraction and an offset are written where the value has them. */
const FULL_TIME = ' HH:mm:ss.FFFFFFFFFFFFK';

/** How canonical values of a type are written in the target culture; undefined if as they are. */
export function spellerFor(
  type: ColumnType,
  options: FormatOptions,
): ((value: string) => string) | undefined {
  const culture = findCulture(options.culture);
  if (type === 'boolean') return options.capitalBooleans ? capitalized : undefined;
  if (isNumberType(type)) {
    const decimal = culture?.decimal ?? '.';
    if (options.group === decimal) {
      throw new Refusal(
        'settings',
        `"${decimal}" cannot be both the decimal mark and the thousands mark. Choose another.`,
      );
    }
    return decimal === ',' || options.group
      ? (value) => formatNumber(value, decimal, options.group)
      : undefined;
  }
  if (type !== 'date' && type !== 'datetime') return undefined;
  const language = culture?.name.slice(0, 2);
  const datePattern = options.dateFormat ?? culture?.datePattern;
  const writeDate = datePattern === undefined ? undefined : patternWriter(datePattern, language);
  if (type === 'date') return writeDate;
  if (options.dateTimeFormat !== undefined) return patternWriter(options.dateTimeFormat, language);
  if (datePattern === undefined || !writeDate) return undefined;
  // A standard format is one letter, and has a time already.
  const writeMoment = patternWriter(
    datePattern.length === 1 ? datePattern : datePattern + FULL_TIME,
    language,
  );
  return (value) => (value.length === 10 ? writeDate(value) : writeMoment(value));
}
