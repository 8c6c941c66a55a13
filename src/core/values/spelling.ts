import type { DateOrder } from './date';
import type { DecimalMark } from './number';

/** How one column of one file spells its values. What is undefined could not be settled. */
export interface Spelling {
  decimal?: DecimalMark;
  dateOrder?: DateOrder;
  /** For dates with dots, which are day first unless they show otherwise. */
  dottedOrder?: DateOrder;
  firstYear?: number;
  /** Offsets for abbreviations that several zones share. */
  zones?: Record<string, string>;
  /** Where the type is a guess: numbers with one of these traits stay as written. */
  keeps?: number;
  /** Where the type is a guess: the one currency that may be dropped, or '' for none. */
  currency?: string;
  /** Where the type is a guess: words that recur among whole numbers, and so are meant. */
  words?: string[];
  /** In a column of text: percentages get a decimal dot, and keep their sign. */
  hasPercentages?: boolean;
  /** Some cells were ruined before they arrived, and are flagged. */
  ruins?: 'lostValues' | 'roundedCodes' | 'falseDates';
}
