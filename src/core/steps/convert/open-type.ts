import { type Cell, type ColumnType, textOf } from '../../base/table';
import { Decimal } from '../../values/decimal';
import { isNullWord } from '../../values/text';
import { canonicalParser } from './parse';
import type { ColumnSettings } from './settings';

/** A column without values shows no type, so it takes the one that the recipe uses it as. */

/** The type that a column's own settings call for, if any does. */
export function impliedType(settings: ColumnSettings): ColumnType | undefined {
  if (settings.toUtcFrom !== undefined) return 'datetime';
  const { minimum, maximum, exclusiveMinimum, exclusiveMaximum } = settings;
  const bound = minimum ?? maximum ?? exclusiveMinimum ?? exclusiveMaximum;
  if (bound === undefined) return undefined;
  if (Decimal.isValid(bound)) return 'decimal';
  return typeof canonicalParser('time')(bound) === 'string' ? 'time' : 'datetime';
}

/** Reads such a column's cells as a type. Only a default or a step can have put a value there. */
export function openCellReader(type: ColumnType): (cell: Cell | undefined) => Cell {
  const parse = canonicalParser(type);
  return (cell) => {
    const text = textOf(cell);
    if (text === '' || isNullWord(text)) return '';
    const value = parse(text);
    return typeof value === 'string' ? value : { text };
  };
}
