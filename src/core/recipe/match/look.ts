import { type ColumnType, isDateType, isNumberType } from '../../base/table';
import { foldCase } from '../../values/text';

/** A column, with as much as is known of its cells. */
export interface Described {
  name: string;
  type?: ColumnType;
  /** Some of its cells that are not empty. */
  values: string[];
}

export const LOOK_LABELS = {
  date: 'dates',
  time: 'times',
  number: 'numbers',
  boolean: 'true or false',
  email: 'e-mail addresses',
  url: 'web addresses',
  phone: 'phone numbers',
  iban: 'account numbers',
  text: 'text',
};

/** What a column's cells are at a glance. */
export type Look = keyof typeof LOOK_LABELS;

/** A column that needs cleaning has some bad cells, so most of them are enough. */
const TELLING_SHARE = 0.7;

const PATTERNS: [Look, RegExp][] = [
  ['email', /^[^\s@]+@[^\s@]+\.[^\s@]+$/],
  ['url', /^(?:https?:\/\/|www\.)\S+$/i],
  ['iban', /^[A-Z]{2}\d{2}(?: ?[A-Z\d]){11,30}$/],
  // Dates whose order is an open question are still text.
  ['date', /^\d{1,4}([./-])\d{1,2}\1\d{2,4}(?:[ T]\d.*)?$/],
  ['phone', /^(?=[+(0]|\d{3}[ .-]\d{3}[ .-]\d{4}$)\+?(?:[ ()./-]{0,2}\d){9,15}$/],
  ['number', /^[-+(]?\p{Sc}? ?\d[\d.,' ]*\p{Sc}?\)?$/u],
];

export function holdsForMost(values: readonly string[], test: (value: string) => boolean): boolean {
  return values.length > 0 && values.filter(test).length >= TELLING_SHARE * values.length;
}

/** Undefined where there is nothing to go by. */
export function lookOf({ type = 'text', values }: Described): Look | undefined {
  if (isDateType(type)) return 'date';
  if (isNumberType(type)) return 'number';
  if (type === 'boolean' || type === 'time') return type;
  if (values.length === 0) return undefined;
  const told = PATTERNS.find(([, pattern]) => holdsForMost(values, (value) => pattern.test(value)));
  return told?.[0] ?? 'text';
}

/** `AB-1042` has the shape `A-9`. Only codes, which mix letters and digits, have one. */
function shapeOf(value: string): string | undefined {
  if (!/\d/.test(value) || !/\p{L}/u.test(value) || /\s/.test(value)) return undefined;
  return value.replace(/\p{L}+/gu, 'A').replace(/\d+/g, '9');
}

/** Whether most of an example's texts occur in the column, or both hold codes of one shape. */
export function hasLikeValues(example: Described, column: Described): boolean {
  if (lookOf(example) !== 'text') return false;
  const known = new Set(column.values.map(foldCase));
  if (holdsForMost(example.values, (value) => known.has(foldCase(value)))) return true;
  const shape = shapeOf(example.values[0] ?? '');
  return (
    shape !== undefined &&
    [example, column].every(({ values }) => holdsForMost(values, (own) => shapeOf(own) === shape))
  );
}
