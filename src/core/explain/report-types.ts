/**
 * The JSON that programs read. Fields may be added; none may change its meaning. This file imports
 * nothing, because the library's declarations are made from it.
 */

export interface FileReport {
  file: string;
  /** Such as "CSV", "Excel" or "JSON Lines". */
  format: string;
  sheet?: string;
  encoding: string;
  delimiter: string | null;
  quote: string | null;
  /** For a file of fixed width, where its columns start. */
  cuts?: number[];
  headerLines: number[];
  decimal: '.' | ',' | null;
  dateOrder: 'DMY' | 'MDY' | 'YMD' | null;
  findings: { subject: string; value: string; evidence: string; chosen: boolean }[];
  questions: QuestionReport[];
}

/** What the file cannot settle. */
export interface QuestionReport {
  subject: string;
  text: string;
  /** What Rinse does until it is answered. */
  meanwhile: string;
  /** To answer, spread `settings` into the recipe's `read`. */
  answers: { label: string; settings: object }[];
}

/** Where the records went. */
export interface LedgerReport {
  read: number;
  /** Rows that a step made beyond those that it got. */
  added?: number;
  written: number;
  rejected: number;
  filtered: number;
  setAside: number;
}

/** All problems of one cause. */
export interface ProblemReport {
  code: string;
  column: string | null;
  message: string;
  count: number;
  rejected: number;
  examples: { file?: string; line: number; text: string }[];
}

export interface NoticeReport {
  level: 'note' | 'warning' | 'error';
  message: string;
  file?: string;
}

export interface ShownCell {
  column: string;
  value: string;
}

/** Something that the user may want next. It is never applied unasked. */
export interface SuggestionReport {
  kind: string;
  text: string;
  /** The same in a few words, as for a button. */
  action: string;
  /** Some cells of one record, and of each row that it becomes. It becomes none if it is removed. */
  example: { line: number; before: ShownCell[]; after: ShownCell[][] };
  /** What it adds to the recipe: `steps` go last, and `columns` join those of the same name. */
  recipe: object;
}

/** What `rinse-csv inspect --json` prints for a file. */
export interface InspectReport extends FileReport {
  rows: number;
  columns: number;
  fields: { name: string; type: string }[];
  ledger: LedgerReport;
  problems: ProblemReport[];
  notices: NoticeReport[];
  /** At most three, the best first. */
  suggestions: SuggestionReport[];
}

/** What `rinse-csv --report` writes. */
export interface CleanReport {
  version: 1;
  files: (FileReport & { changes: string[] })[];
  ledger: LedgerReport;
  /** A number column has its exact `total`. */
  columns: { name: string; type: string; total?: string }[];
  problems: ProblemReport[];
  notices: NoticeReport[];
}
