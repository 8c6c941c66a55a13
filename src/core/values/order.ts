import { type Cell, type ColumnType, isDateType, isNumberType } from '../base/table';
import { instantSeconds, pad, toMoment } from './calendar';
import { foldCase } from './text';

/** Keys that order typed values by plain string comparison, the same on every machine. */

/** Keeps exponents and instants positive, so that they can be padded to one width. */
const EXPONENT_BIAS = 50_000_000;
const SECONDS_BIAS = 1e11;

function numberKey(value: string): string {
  const [, sign, whole = '', fraction = '', exponent = '0'] =
    /^(-?)(\d+)\.?(\d*)(?:[eE](.+))?$/.exec(value) ?? [];
  const digits = whole + fraction;
  const first = digits.search(/[1-9]/);
  if (first < 0) return '1';
  let end = digits.length;
  while (digits[end - 1] === '0') end--;
  const magnitude = whole.length - first + Number(exponent);
  const key = pad(EXPONENT_BIAS + magnitude, 8) + digits.slice(first, end);
  return sign ? `0${key.replace(/\d/g, (digit) => String(9 - Number(digit)))}~` : `2${key}`;
}

function momentKey(value: string): string {
  const moment = toMoment(value);
  return pad(instantSeconds(moment) + SECONDS_BIAS, 12) + moment.fraction.replace(/0+$/, '');
}

/** For a canonical, non-empty value. Equal values, such as 1.5 and 1.50, get equal keys. */
export function valueKey(value: string, type: ColumnType): string {
  if (isNumberType(type)) return numberKey(value);
  if (isDateType(type) || type === 'time') return momentKey(value);
  return value;
}

/** Equal exactly for cells that mean the same. */
export function equalityKey(cell: Cell, type: ColumnType): string {
  if (typeof cell !== 'string') return `?${cell.text}`;
  return cell === '' ? '' : `=${valueKey(cell, type)}`;
}

/** Text sorts by its letters first, and by case and accents only where those are equal. */
export function sortKey(value: string, type: ColumnType): string {
  return type === 'text' ? `${foldCase(value)}\0${value}` : valueKey(value, type);
}

export function compareKeys(a: string, b: string): number {
  if (a < b) return -1;
  return a > b ? 1 : 0;
}
