import type { CellEdit, RemovedRow } from './settings';

/** How one file is read: plain data that detection proposes and any thread can follow. */

export interface Dialect {
  /** Null for a file of one column. */
  delimiter: string | null;
  quote: string | null;
  /** A backslash escapes a quote, the delimiter, a line break and itself. */
  backslash: boolean;
  /** It also writes `\N` for null, and `\n`, `\r`, `\t` and `\0`, as database dumps do. */
  letterEscapes?: boolean;
  /** Spaces around the delimiter are layout. Runs of a space delimiter count once. */
  padded: boolean;
  /** Whole records stand in quotes, as one cell. */
  wrapped: boolean;
  /** The delimiter also opens and closes each line, as in `| a | b |`. */
  framed?: boolean;
  /** The line end of the records, where cells hold line breaks of another kind without quotes. */
  recordEnd?: '\r\n' | '\n';
  /** For columns of fixed width: how many characters stand before each column but the first. */
  cuts?: number[];
  /** East Asian characters count twice for the cuts, as a terminal shows them. */
  isWideAware?: boolean;
}

export function plainDialect(delimiter: string | null, quote: string | null = '"'): Dialect {
  return { delimiter, quote, backslash: false, padded: false, wrapped: false };
}

/** Cells stand between runs of spaces. */
export function isSpaced({ padded, delimiter }: Dialect): boolean {
  return padded && delimiter === ' ';
}

export interface LineRange {
  from: number;
  /** Inclusive. */
  to: number;
  reason: string;
}

export const LAST_LINE = Number.MAX_SAFE_INTEGER;

/** A line that is set aside wherever it stands, as joined exports repeat their header and total. */
export interface Echo {
  cells: string[];
  reason: string;
  /** Its numbers and dates may differ, and `cells` are masked. */
  isPattern?: boolean;
}

export interface Layout {
  width: number;
  /** The header's cells, with stacked rows joined. Null for a file without a header. */
  header: string[] | null;
  headerLines: number[];
  /** Titles, footers and other tables, in the order of their lines. */
  setAside: LineRange[];
  echoes: Echo[];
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
  /** These two are no evidence about the file: nothing is detected from them. */
  edits: CellEdit[];
  removed?: RemovedRow[];
  mendGarbled: boolean;
}
