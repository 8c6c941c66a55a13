/** The shapes that rows take between reading and writing. */

export const COLUMN_TYPES = [
  'text',
  'integer',
  'int32',
  'int64',
  'decimal',
  'float',
  'boolean',
  'date',
  'datetime',
  'time',
] as const;
export type ColumnType = (typeof COLUMN_TYPES)[number];

export interface Column {
  name: string;
  type: ColumnType;
  /** Its place among the mapped columns, where a row's `originals` are. Steps' columns have none. */
  origin?: number;
  /** The name as the file spells it, where text is kept. It may be blank or a repeat. */
  spelling?: string;
  /** What rules, steps and problems call it, where the target gives it another name. */
  stepName?: string;
  /** The target gives it one value, or none, so no step can name it. */
  isFixed?: boolean;
  /** It is text only because it holds no value to show a type. Steps may use it as any type. */
  isTypeOpen?: boolean;
}

/** A cell that does not fit its column's type. Writers and steps treat it as text. */
export interface Unfit {
  text: string;
}

/** A value in the canonical spelling of its type. The empty string is null. */
export type Cell = string | Unfit;

export type ProblemCode =
  | 'type'
  | 'ambiguous'
  | 'range'
  | 'local-time'
  | 'required'
  | 'minimum'
  | 'maximum'
  | 'length'
  | 'allowed'
  | 'pattern'
  | 'rule'
  | 'step'
  | 'edit'
  | 'undecodable'
  | 'ruined'
  | 'uncomputed'
  | 'quotes'
  | 'short-row'
  | 'mended-row'
  | 'long-row';

export interface Problem {
  code: ProblemCode;
  /** Narrows the code, where that decides the remedy. */
  detail?: 'time-of-day';
  column?: string;
  /** The offending text. */
  text: string;
  /** What was expected, or what was done. It never quotes the cell, so it can head a group. */
  message: string;
}

/** What all problems of one cause have in common. */
export type ProblemKind = Pick<Problem, 'code' | 'detail' | 'message'>;

export type Fate = 'rejected' | 'filtered' | 'setAside';

/** One record on its way. A row with a fate stays in the stream, so that it is counted in order. */
export interface Row {
  /** Index of its file in the job. */
  file: number;
  line: number;
  cells: Cell[];
  fate?: Fate;
  /** Why it was filtered out or set aside. */
  reason?: string;
  /** The line that its reason names, as that of a duplicate's twin. */
  citedLine?: number;
  problems?: Problem[];
  /** The record as the file has it. Kept only where it may be shown. */
  raw?: string;
  /** The mapped cells as the file has them. Kept only for the grid, as `source` is. */
  originals?: string[];
  source?: RowSource;
}

/** What an edit of a row is made from. */
export interface RowSource {
  /** The record's cells, before any edit. */
  cells: string[];
  /** For each mapped column, its place among those, or -1. */
  places: number[];
  /** The record's cells with the user's edits, if it has any. */
  edited?: string[];
}

/** What rules, steps and problems call a column of the result. */
export function stepNameOf({ name, stepName }: Pick<Column, 'name' | 'stepName'>): string {
  return stepName ?? name;
}

export function textOf(cell: Cell | undefined): string {
  return typeof cell === 'object' ? cell.text : (cell ?? '');
}

export function isIntegerType(type: ColumnType): boolean {
  return type === 'integer' || type === 'int32' || type === 'int64';
}

export function isNumberType(type: ColumnType): boolean {
  return isIntegerType(type) || type === 'decimal' || type === 'float';
}

export function isDateType(type: ColumnType): boolean {
  return type === 'date' || type === 'datetime';
}

export function addProblem(row: Row, problem: Problem): void {
  (row.problems ??= []).push(problem);
}

export function describeProblem({ column, text, message }: Problem): string {
  if (column === undefined) return message;
  return text === '' ? `${column}: ${message}` : `${column}: ${message}, found "${text}"`;
}

/** Why a row left the table, or what is wrong with it. */
export function reasonsOf(row: Row): string {
  return row.reason ?? (row.problems ?? []).map(describeProblem).join('; ');
}

/** Something that the user should know about a job as a whole. */
export interface Notice {
  level: 'note' | 'warning' | 'error';
  message: string;
  file?: string;
  /** Mapping the columns would settle it. */
  isAboutHeader?: boolean;
  /** The kind of suggestion that would settle it. */
  suggestion?: string;
}
