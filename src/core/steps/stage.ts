import * as z from 'zod';
import type { Scratch } from '../base/ports';
import type { Column, ColumnType, Notice, Row } from '../base/table';
import type { ReadSettings } from '../read/settings';

/** Rules and steps are both stages: they take rows with some columns, and give rows with others. */

export type Batches = AsyncIterable<Row[]>;

/** What a stage may use while it runs. */
export interface StageTools {
  scratch: Scratch;
  /** Bytes that it may hold before it spills to scratch. */
  memoryBudget: number;
  /** Throws if the job was cancelled. Long loops that read no input must call it. */
  checkpoint(): Promise<void>;
  notify(notice: Notice): void;
}

/** Judges or changes one row at a time, in place, so blocks can run it in parallel. */
export interface RowStage {
  columns: Column[];
  /** Loads what `each` needs. A stage that has it runs on one thread. */
  prepare?(tools: StageTools): Promise<void>;
  each(row: Row): void;
}

/** Sees every row in order. It must pass on the rows that have a fate already. */
export interface StreamStage {
  columns: Column[];
  stream(batches: Batches, tools: StageTools): Batches;
  /** Its first row out can depend on its last row in. */
  needsAllRows?: boolean;
  /** It passes no more rows than this, so a job may stop reading. */
  rowLimit?: number;
}

export type Stage = RowStage | StreamStage;

/** The second file that a rule or step asks for, with its own settings where it has any. */
export interface SideRequest {
  file: string;
  read?: ReadSettings;
  keepText?: boolean;
  /** The column that is matched, and the type of the values that it is matched with. */
  key: string;
  keyType: ColumnType;
}

/** A second file, cleaned. */
export interface SideTable {
  columns: Column[];
  /** Its rows that were neither rejected nor set aside. */
  rows(tools: StageTools): Batches;
}

export interface StageContext {
  columns: Column[];
  sideTable(request: SideRequest): Promise<SideTable>;
}

export interface StageDefinition<Schema extends z.ZodType = z.ZodType> {
  label: string;
  schema: Schema;
  /** One line for the user. */
  describe(settings: z.infer<Schema>): string;
  /** Throws a refusal if the settings do not fit the columns. */
  build(settings: z.infer<Schema>, context: StageContext): Stage | Promise<Stage>;
}

export function defineStage<Schema extends z.ZodType>(
  definition: StageDefinition<Schema>,
): StageDefinition<Schema> {
  return definition;
}

export function stageSchema<Kind extends string, Shape extends z.ZodRawShape>(
  kind: Kind,
  shape: Shape,
) {
  return z.strictObject({ kind: z.literal(kind), ...shape, off: z.boolean().optional() });
}

export function filterOut(row: Row, reason: string): void {
  row.fate = 'filtered';
  row.reason = reason;
}
