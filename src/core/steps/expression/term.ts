import { quoted } from '../../base/phrases';
import { type Cell, type ColumnType, isDateType, isNumberType, textOf } from '../../base/table';
import { Decimal } from '../../values/decimal';
import { compareKeys, sortKey } from '../../values/order';
import type { FoundColumn } from '../names';
import { openCellReader } from '../convert/open-type';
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
  /** Where it can be a cell that does not fit the type, and so has no value: its text even then. */
  text?(cells: readonly Cell[]): string;
  /** Whether it rests on such a cell. Then a missing value is unknown, and not empty. */
  readsUnfit?(cells: readonly Cell[]): boolean;
  /** It is text only because its columns hold no value to show a type. It can be used as any. */
  isTypeOpen?: boolean;
  isColumn?: boolean;
  /** For a literal: its text, which can be read as the type that it is compared with. */
  literal?: string;
  /** For a number that is always whole. */
  isWhole?: boolean;
}

export type Unlabelled = Omit<Term, 'label'>;

/**
 * What a test makes of an empty cell. In a filter or a formula it is a value, equal to null alone.
 * In a rule it leaves the test open, unless the test names null.
 */
export type EmptyCells = 'compared' | 'open';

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

export const NULL = constant('null', '');

function cellTerm(
  type: ValueType,
  label: string,
  cellOf: (cells: readonly Cell[]) => Cell | undefined,
): Term {
  return {
    type,
    label,
    text: (cells) => textOf(cellOf(cells)),
    readsUnfit: (cells) => typeof cellOf(cells) === 'object',
    value(cells) {
      const cell = cellOf(cells);
      if (typeof cell !== 'string' || cell === '') return '';
      return type === 'number' ? Decimal.of(cell) : cell;
    },
  };
}

export function columnTerm({ name, type, index, isTypeOpen }: FoundColumn): Term {
  const valueType = isNumberType(type) ? 'number' : (type as ValueType);
  return {
    ...cellTerm(valueType, `the column ${quoted(name)}`, (cells) => cells[index]),
    isWhole: type.startsWith('int'),
    isTypeOpen,
    isColumn: true,
  };
}

/** For a term whose type is open: its values as this type, with the words for empty left out. */
export function settled(term: Term, type: ValueType): Term {
  const read = openCellReader(readingTypeOf(type));
  return cellTerm(type, term.label, (cells) => read(textOfTerm(term, cells)));
}

export function textOfTerm(term: Term, cells: readonly Cell[]): string {
  return term.text ? term.text(cells) : term.value(cells).toString();
}

const isMoment = (type: ValueType): boolean =>
  type !== 'null' && type !== 'number' && isDateType(type);

function readingTypeOf(type: ValueType): ColumnType {
  return isMoment(type) ? 'datetime' : columnTypeOf({ type });
}

/** The term as this type. Only a literal or an open type changes; all else must have it already. */
export function asType(term: Term, type: ValueType): Term {
  if (term.type === type || term.type === 'null' || type === 'null') return term;
  if (isMoment(term.type) && isMoment(type)) return term;
  if (term.isTypeOpen) return settled(term, type);
  if (term.literal === '') return NULL;
  if (term.literal !== undefined)
    return constant(type, settingValue(term.literal, readingTypeOf(type), 'The value'));
  const remedy = term.isColumn ? 'Change its type' : 'Convert it with text() or number()';
  throw expressionError(
    `Expected ${TYPE_NOUNS[type]}, but ${term.label} is ${TYPE_NOUNS[term.type]}. ${remedy}.`,
  );
}

/** Brings terms to one type: that of the first which is neither a literal nor open. */
export function unify(terms: readonly Term[]): {
  type: ValueType;
  terms: Term[];
  isWhole: boolean;
  isTypeOpen: boolean;
} {
  const typed = terms.filter((term) => term.type !== 'null');
  const known = typed.filter((term) => !term.isTypeOpen);
  const firm = known.find((term) => term.literal === undefined);
  let type = (firm ?? known[0] ?? typed[0])?.type ?? 'null';
  if (type === 'date' && typed.some((term) => term.type === 'datetime')) type = 'datetime';
  const unified = terms.map((term) => asType(term, type));
  return {
    type,
    terms: unified,
    isWhole: unified.every((term) => term.isWhole || term.type === 'null'),
    isTypeOpen: type === 'text' && !firm && known.length < typed.length,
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
