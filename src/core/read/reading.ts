import type { CellEdit } from './settings';

/** How one file is read: plain data that detection proposes and any thread can follow. */

export interface Dialect {
  /** Null for a file of one column. */
  delimiter: string | null;
  quote: string | null;
  /** A backslash escapes a quote, the delimiter and itself. */
  backslash: boolean;
  /** Spaces around the delimiter are layout. Runs of a space delimiter count once. */
  padded: boolean;
  /** Whole records stand in quotes, as one cell. */
  wrapped: boolean;
}

export interface LineRange {
  from: number;
  /** Inclusive. */
  to: number;
  reason: string;
}

export const LAST_LINE = Number.MAX_SAFE_INTEGER;

export interface Layout {
  width: number;
  /** The header's cells, with stacked rows joined. Null for a file without a header. */
  header: string[] | null;
  headerLines: number[];
  /** Titles, footers and other tables. */
  setAside: LineRange[];
  /** Header and title records, which are set aside wherever joined exports repeat them. */
  echoes: { cells: string[]; reason: string }[];
  /** Set where the file opens with comment lines, so that later ones are comments too. */
  commentPrefix: string | null;
  /** Records end in a delimiter that the header lacks. */
  trailingDelimiter: boolean;
  /** For each column, the union of the shapes that the sample holds. */
  shapes: number[];
  /** For each column, the one shape of value that nearly all its cells have, or 0 for text. */
  valueShapes: number[];
}

export interface Reading {
  encoding: string;
  dialect: Dialect;
  layout: Layout;
  /** Lines that would be set aside, and that the user brought back. */
  keepLines: number[];
  edits: CellEdit[];
  mendGarbled: boolean;
}
