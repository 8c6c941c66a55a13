import type { ColumnType } from '../../base/table';
import type { ReadSettings, RememberedColumn } from '../../read/settings';
import type { DateOrder } from '../../values/date';
import { Kind } from '../../values/kind';
import type { DecimalMark } from '../../values/number';
import type { Spelling } from '../../values/spelling';
import { Share } from '../statistics';
import type { Cells } from './evidence';
import type { NameHint } from './names';

/** What the detectors of numbers and dates know about one column, and what they make of it. */

export interface SeenColumn {
  /** All its cells, by form. */
  cells: Cells;
  /** Those that stand for a value: not the empty ones, nor `n/a`, `?` or `<5`. */
  filled: Cells;
  /** Its first values in order, and one of each form, for what counts cannot show. */
  glimpse: string[];
  hint?: NameHint;
  remembered?: RememberedColumn;
}

export type Doubt =
  | { subject: 'decimal' | 'dateOrder' | 'signs'; example: string; type: ColumnType }
  | { subject: 'zone'; example: string; type: ColumnType; zone: string };

export interface ColumnGuess {
  /** Text while a question about it is open, so that it stays as written. */
  type: ColumnType;
  /** What is undefined in it could not be settled. */
  spelling: Spelling;
  /** What would have to be known to convert it, with a cell that shows the doubt. */
  open?: Doubt;
  /** Why numbers in a local spelling stay as written, with one of them. */
  unconverted?: { reason: 'currencies' | 'mixed' | 'codes'; example: string };
  /** Where the cells say otherwise than the recipe remembers. */
  contradictions?: { subject: keyof RememberedColumn; was: string; is: string; example: string }[];
  /** It has nothing but empty cells and words for none. */
  isEmpty: boolean;
  /** Its values are plain whole numbers, which read the same as text. */
  isDigitsOnly: boolean;
}

/** The choice that nearly all the votes are for; 'mixed' if there is none; undefined without votes. */
export function vote<T extends string>(votes: [T, Cells][]): T | 'mixed' | undefined {
  const total = votes.reduce((sum, [, { count }]) => sum + count, 0);
  if (total === 0) return undefined;
  return votes.find(([, { count }]) => count >= Share.nearlyAll * total)?.[0] ?? 'mixed';
}

/** What all the columns that prove something agree on. */
export function unanimous<T>(values: (T | 'mixed' | undefined)[]): T | 'mixed' | undefined {
  const found = new Set(values.filter((value) => value !== undefined && value !== 'mixed'));
  return found.size > 1 ? 'mixed' : [...found][0];
}

/** What the file as a whole says to a column that cannot tell by itself. */
export interface Surroundings {
  decimal?: DecimalMark | 'mixed';
  dateOrder?: DateOrder | 'mixed';
  hasDottedDates: boolean;
  delimiter: string | null;
  /** The user's choices, with those of a culture filled in. */
  chosen: ReadSettings;
}

export const NUMBER_KINDS = [
  Kind.dotNumber,
  Kind.commaNumber,
  Kind.eitherWithDot,
  Kind.eitherWithComma,
  Kind.address,
  Kind.whole,
];

export function numbersIn({ cells }: SeenColumn): Cells {
  return cells.of(...NUMBER_KINDS);
}
