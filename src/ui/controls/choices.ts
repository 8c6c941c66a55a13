import type { ColumnType } from '../../core/base/table';
import { CULTURES } from '../../core/values/culture';
import type { Choice } from './fields';

export const TYPE_LABELS: Record<ColumnType, string> = {
  text: 'Text',
  integer: 'Integer',
  decimal: 'Decimal',
  boolean: 'True/false',
  date: 'Date',
  datetime: 'Date and time',
  time: 'Time',
  int32: 'Integer, 32-bit',
  int64: 'Integer, 64-bit',
  float: 'Float',
};

export const CULTURE_CHOICES = CULTURES.map(({ name, label }): Choice<string> => [
  name,
  name === 'invariant' ? label : `${label}, ${name}`,
]);

export const GROUP_CHOICES = [
  [',', 'Comma (1,234)'],
  ['.', 'Dot (1.234)'],
  [' ', 'Space (1 234)'],
  ["'", "Apostrophe (1'234)"],
] as const;

export const DECIMAL_CHOICES = [
  ['.', 'Dot (1234.56)'],
  [',', 'Comma (1234,56)'],
] as const;

export function nameChoices(names: readonly string[]): Choice<string>[] {
  return names.map((name) => [name, name]);
}

/** The item at `from` moved to `to`. */
export function moved<T>(items: readonly T[], from: number, to: number): T[] {
  return items.toSpliced(from, 1).toSpliced(to, 0, ...items.slice(from, from + 1));
}
