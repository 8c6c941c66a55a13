import { quoted } from '../base/phrases';
import type { Bytes, Sink } from '../base/ports';
import { Refusal } from '../base/refusal';
import type { Column, Row } from '../base/table';
import type { StageTools } from '../steps/stage';
import type { FormatOptions } from './options';

export interface PrintContext {
  columns: readonly Column[];
  settings: FormatOptions;
  /** False for a file without a header whose columns the user has not named. */
  hasNames: boolean;
  newline: string;
  /** Such as "line 12". */
  placeOf(row: Row): string;
}

/** Turns the rows of one run into text. */
export interface Printer {
  head: string;
  row(row: Row): string;
  tail(): string;
  /** UTF-8 if there is none. */
  encode?: (text: string) => Bytes;
  /** Things to tell the user about the output. */
  notes?: string[];
}

/** A sink that wraps what it is given, and so must be closed. */
export interface Package extends Sink {
  close(): Promise<void>;
  /** Frees what it holds, whether or not it was closed. */
  release?: () => Promise<void>;
}

export interface PackContext {
  columns: readonly Column[];
  tools: StageTools;
}

export interface OutputFormat {
  label: string;
  extension: string;
  mimeType: string;
  /** The settings that have an effect on it. */
  options: readonly (keyof FormatOptions)[];
  /** A row's text depends on no other row, so blocks can be printed in parallel. */
  hasIndependentRows: boolean;
  printer(context: PrintContext): Printer;
  /** For a format whose text lies within a container. */
  pack?: (sink: Sink, context: PackContext) => Promise<Package>;
}

/** `row` is undefined for a column's name. */
export function cellRefusal(
  context: PrintContext,
  row: Row | undefined,
  column: number,
  causeAndRemedy: string,
): Refusal {
  const name = quoted(context.columns[column]?.name ?? '');
  const subject = row
    ? `The cell in column ${name} on ${context.placeOf(row)}`
    : `The column name ${name}`;
  return new Refusal('output', `${subject} ${causeAndRemedy}`);
}
