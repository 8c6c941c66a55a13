import {
  type ColumnType,
  isDateType,
  isIntegerType,
  isNumberType,
  type ProblemKind,
} from '../../base/table';
import { classify, Kind, KIND_MASK } from '../../values/kind';
import { isRoundedCode } from '../../values/number';
import type { Spelling } from '../../values/spelling';

/** Cells that do not fit their column: which are harmless, and which were ruined before they arrived. */

/** `12,5O` is a slip of the finger or the scanner, and no number with a letter. */
const LETTER_FOR_ZERO = /[\d.,]O$/;

/** A bound, a mark for no value or a house number: whoever wrote it meant it. */
export function isHarmless(text: string, type: ColumnType): boolean {
  const kind = classify(text) & KIND_MASK;
  if (kind === Kind.symbol) return true;
  // Of some events, only the year or the month is known.
  if (!isNumberType(type)) return isDateType(type) && /^[12]\d{3}(?:-[01]\d)?$/.test(text);
  if (kind === Kind.qualified) return !LETTER_FOR_ZERO.test(text);
  return kind === Kind.bound || (kind === Kind.list && isIntegerType(type));
}

const RUINS: Record<
  NonNullable<Spelling['ruins']>,
  ProblemKind & { shows: (text: string) => boolean }
> = {
  lostValues: {
    code: 'ruined',
    message: 'an earlier program lost this value, or letters of it; export it again if you need it',
    shows: (text) => classify(text) === Kind.ruined,
  },
  falseDates: {
    code: 'ruined',
    message:
      'a spreadsheet seems to have turned this text into a date; export the column again as text',
    shows: (text) => classify(text) === Kind.dayAndMonth,
  },
  roundedCodes: {
    code: 'ruined',
    message:
      'a spreadsheet rounded this long code and its last digits are gone; export the column again as text',
    shows: isRoundedCode,
  },
};

export function ruinOf(
  text: string,
  ruins: NonNullable<Spelling['ruins']>,
): ProblemKind | undefined {
  const { shows, ...problem } = RUINS[ruins];
  return shows(text) ? problem : undefined;
}
