import { quoted } from '../../base/phrases';
import { type Cell, type ColumnType, isDateType, isNumberType, textOf } from '../../base/table';
import { Decimal } from '../../values/decimal';
import { compareKeys, sortKey } from '../../values/order';
import type { FoundColumn } from '../names';
import { settingValue } from '../convert/parse';
import { expressionError } from './syntax';

/** A number is a Decimal; every other value is its canonical text. The empty string is null. */
export type Value = Decimal | string;

export type ValueType = 'text' | 'number' | 'boolean' | 'date' | 'datetime' | 'time' | 'null';

/** A compiled part of an expression. */
export interface Term {
  type: ValueType;
  /** How messages call it. */
  label: string;
  value(cells: readonly Cell[]): Value;
  /** For a column: its text, also where a cell does not fit the type and so has no value. */
  text?(cells: readonly Cell[]): string;
  /** For a literal: its text, which can be read as the type that it is compared with. */
  literal?: string;
  /** For a number that is always whole. */
  isWhole?: boolean;
}

/** A row on which an expression has no result, such as a division by zero. */
export class NoResult extends Error {}

const TYPE_NOUNS: Record<ValueType, string> = {
  text: 'text',
  number: 'a number',
  boolean: 'true or false',
  date: 'a date',
  datetime: 'a date and time',
  time: 'a time',
  null: 'empty',
};

export function columnTypeOf({ type, isWhole }: Pick<Term, 'type' | 'isWhole'>): ColumnType {
  if (type === 'number') return isWhole ? 'integer' : 'decimal';
  return type === 'null' ? 'text' : type;
}

export function constant(type: ValueType, text: string, label = quoted(text)): Term {
  const value = type === 'number' ? Decimal.of(text) : text;
  return { type, label, literal: text, value: () => value, isWhole: /^-?\d+$/.test(text) };
}

export function columnTerm({ name, type, index }: FoundColumn): Term {
  const isNumber = isNumberType(type);
  return {
    type: isNumber ? 'number' : (type as ValueType),
    label: `the column ${quoted(name)}`,
    isWhole: type.startsWith('int'),
    text: (cells) => textOf(cells[index]),
    value(cells) {
      const cell = cells[index];
      if (typeof cell !== 'string' || cell === '') return '';
      return isNumber ? Decimal.of(cell) : cell;
    },
  };
}

export function textOfTerm(term: Term, cells: readonly Cell[]): string {
  return term.text ? term.text(cells) : term.value(cells).toString();
}

const isMoment = (type: ValueType): boolean =>
  type !== 'null' && type !== 'number' && isDateType(type);

/** The term as this type. Only a literal changes its type; anything else must have it already. */
export function asType(term: Term, type: ValueType): Term {
  if (term.type === type || term.type === 'null' || type === 'null') return term;
  if (isMoment(term.type) && isMoment(type)) return term;
  if (term.literal === '') return constant('null', '');
  if (term.literal !== undefined) {
    const readAs = isMoment(type) ? 'datetime' : columnTypeOf({ type });
    return constant(type, settingValue(term.literal, readAs, 'The value'));
  }
  const remedy = term.text ? 'Change its type' : 'Convert it with text() or number()';
  throw expressionError(
    `Expected ${TYPE_NOUNS[type]}, but ${term.label} is ${TYPE_NOUNS[term.type]}. ${remedy}.`,
  );
}

/** Brings terms to one type: that of the first which is not a literal. */
export function unify(terms: readonly Term[]): {
  type: ValueType;
  terms: Term[];
  isWhole: boolean;
} {
  const typed = terms.filter((term) => term.type !== 'null');
  let type = (typed.find((term) => term.literal === undefined) ?? typed[0])?.type ?? 'null';
  if (type === 'date' && typed.some((term) => term.type === 'datetime')) type = 'datetime';
  const unified = terms.map((term) => asType(term, type));
  return {
    type,
    terms: unified,
    isWhole: unified.every((term) => term.isWhole || term.type === 'null'),
  };
}

/** Orders two values of one type, neither null. */
export function compareValues(a: Value, b: Value, type: ValueType): number {
  if (typeof a !== 'string' && typeof b !== 'string') return a.compare(b);
  const columnType = columnTypeOf({ type });
  return a === b
    ? 0
    : compareKeys(sortKey(a.toString(), columnType), sortKey(b.toString(), columnType));
}

/** Equality has no third outcome: null equals null, and nothing else. */
export function areEqual(a: Value, b: Value, type: ValueType): boolean {
  return a === '' || b === '' || type === 'text' ? a === b : compareValues(a, b, type) === 0;
}
