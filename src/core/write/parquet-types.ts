import type { SchemaElement } from 'hyparquet-writer';
import { type Cell, type Column, isIntegerType, textOf } from '../base/table';
import { DAY_SECONDS, instantSeconds, toMoment } from '../values/calendar';
import { Decimal } from '../values/decimal';

/** Parquet gives a column one exact type, so the type is chosen from all of the column's cells. */

/** Most readers hold no longer decimal. */
const MOST_DIGITS = 38;
const INT64_DIGITS = 18;
const WIDE_DECIMAL_BYTES = 16;
const PLACES = { MICROS: 6, NANOS: 9 };

export interface ParquetType {
  element: Omit<SchemaElement, 'name'>;
  valueOf(text: string): string | boolean | number | bigint;
  /** Why it is text, if the column has another type. */
  obstacle?: string;
}

function asText(obstacle?: string): ParquetType {
  return {
    element: { type: 'BYTE_ARRAY', converted_type: 'UTF8' },
    valueOf: (text) => text,
    obstacle,
  };
}

const plainDigits = (text: string): string => (/e/i.test(text) ? String(Decimal.of(text)) : text);
const fitsInt64 = (value: bigint): boolean => BigInt.asIntN(64, value) === value;

/** Since 1970, or since midnight, in seconds of so many decimal places. */
function ticksOf(text: string, places: number): bigint {
  const moment = toMoment(text);
  const fraction = moment.fraction.padEnd(places, '0').slice(0, places);
  return BigInt(instantSeconds(moment)) * 10n ** BigInt(places) + BigInt(fraction);
}

/** What the cells of one column need of a type. */
export class ColumnNeeds {
  private hasUnfit = false;
  private wholeDigits = 1;
  /** Of a number, or of the seconds. */
  private places = 0;
  private exceedsType = false;
  private hasOffset = false;
  private lacksOffset = false;

  constructor(readonly column: Column) {}

  add(cell: Cell): void {
    const { type } = this.column;
    if (cell === '' || type === 'text') return;
    if (typeof cell !== 'string') this.hasUnfit = true;
    else if (type === 'float') this.exceedsType ||= !Number.isFinite(Number(cell));
    else if (type === 'decimal' || isIntegerType(type)) this.addNumber(plainDigits(cell));
    else if (type === 'datetime' || type === 'time') this.addMoment(cell);
  }

  get type(): ParquetType {
    if (this.hasUnfit) return asText('some of its cells do not fit its type');
    switch (this.column.type) {
      case 'text':
        return asText();
      case 'boolean':
        return { element: { type: 'BOOLEAN' }, valueOf: (text) => text === 'true' };
      case 'float':
        if (this.exceedsType) return asText('a number is too large for a double');
        return { element: { type: 'DOUBLE' }, valueOf: Number };
      case 'int32':
        return { element: { type: 'INT32' }, valueOf: Number };
      case 'integer':
      case 'int64':
        if (this.exceedsType) return this.decimalType();
        return { element: { type: 'INT64' }, valueOf: (text) => BigInt(plainDigits(text)) };
      case 'decimal':
        return this.decimalType();
      case 'date':
        return {
          element: { type: 'INT32', converted_type: 'DATE' },
          valueOf: (text) => instantSeconds(toMoment(text)) / DAY_SECONDS,
        };
      case 'datetime':
        return this.momentType('TIMESTAMP');
      case 'time':
        return this.momentType('TIME');
    }
  }

  private addNumber(text: string): void {
    const dot = text.indexOf('.');
    const digits = (dot < 0 ? text.length : dot) - Number(text.startsWith('-'));
    this.wholeDigits = Math.max(this.wholeDigits, digits);
    if (dot >= 0) this.places = Math.max(this.places, text.length - dot - 1);
    this.exceedsType ||= dot >= 0 || (digits > INT64_DIGITS && !fitsInt64(BigInt(text)));
  }

  private addMoment(text: string): void {
    const { fraction, offset, year } = toMoment(text);
    if (offset) this.hasOffset = true;
    else this.lacksOffset = true;
    this.places = Math.max(this.places, fraction.replace(/0+$/, '').length);
    // The whole years that 64 bits of nanoseconds reach.
    this.exceedsType ||= year < 1678 || year > 2261;
  }

  /** One of two widths, so that next month's file is likely to get the same. */
  private decimalType(): ParquetType {
    const { places: scale } = this;
    const digits = this.wholeDigits + scale;
    if (digits > MOST_DIGITS) return asText(`its numbers need more than ${MOST_DIGITS} digits`);
    const width =
      digits > INT64_DIGITS
        ? ({
            type: 'FIXED_LEN_BYTE_ARRAY',
            type_length: WIDE_DECIMAL_BYTES,
            precision: MOST_DIGITS,
          } as const)
        : ({ type: 'INT64', precision: INT64_DIGITS } as const);
    return {
      element: { ...width, converted_type: 'DECIMAL', scale },
      valueOf(text) {
        const [whole = '', fraction = ''] = plainDigits(text).split('.');
        return BigInt(whole + fraction.padEnd(scale, '0'));
      },
    };
  }

  private momentType(type: 'TIMESTAMP' | 'TIME'): ParquetType {
    const unit = this.places > PLACES.MICROS ? 'NANOS' : 'MICROS';
    if (this.hasOffset && type === 'TIME') return asText('its times of day have an offset');
    if (this.hasOffset && this.lacksOffset) return asText('only some of its times have an offset');
    if (this.places > PLACES.NANOS || (unit === 'NANOS' && this.exceedsType))
      return asText('its times are finer than Parquet can hold');
    return {
      element: { type: 'INT64', logical_type: { type, isAdjustedToUTC: this.hasOffset, unit } },
      valueOf: (text) => ticksOf(text, PLACES[unit]),
    };
  }
}

export function parquetValue(cell: Cell | undefined, type: ParquetType) {
  const text = textOf(cell);
  return text === '' ? null : type.valueOf(text);
}
