import * as z from 'zod';
import type { Scratch } from '../base/ports';
import type { Column, ColumnType, Notice } from '../base/table';
import type { ReadSettings } from '../read/settings';
import type { Batch, Reads } from './batch/batch';
import type { LineStyle } from './batch/cell-table';

/** Rules and steps are both stages: they take rows with some columns, and give rows with others. */

export type Batches = AsyncIterable<Batch>;

/** What a stage may use while it runs. */
export interface StageTools {
  scratch: Scratch;
  /** Bytes that it may hold before it spills to scratch. */
  memoryBudget: number;
  /** That of the job's batches. */
  style: LineStyle;
  /** Throws if the job was cancelled. Long loops that read no input must call it. */
  checkpoint(): Promise<void>;
  notify(notice: Notice): void;
}

/** Hears what a stage found in each batch, in the order of the rows. */
export interface Listener<Finding> {
  add(finding: Finding): void;
  end(): void;
}

/**
 * Needs no row of another batch, so it runs on any thread, and the grid can run it again on one
 * block. It keeps no state. What it loads and what it finds must be plain data.
 */
export interface BlockStage<Loaded = unknown, Finding = unknown> {
  columns: Column[];
  /** Runs once, before the first batch. The result is sent once to each thread. */
  load?(tools: StageTools): Promise<Loaded>;
  /** Changes the batch in place. */
  run(batch: Batch, loaded: Loaded): Finding;
  listen?(tools: StageTools, loaded: Loaded): Listener<Finding>;
}

/** No more than so many rows pass, and the others are filtered out for this reason. */
export interface RowLimit {
  rows: number;
  reason: string;
}

/** Needs other rows. It does what it can for each batch alone, and the rest in order on one thread. */
export interface OrderedStage<Part = unknown> {
  columns: Column[];
  /**
   * Runs on any thread, may change the batch, and returns plain data that nothing else holds.
   * `limit` is that of the stage which comes directly after this one.
   */
  prepare?(batch: Batch, limit?: RowLimit): Part;
  /** Every row must come out once, with this stage's columns, also one that has left the table. */
  merge(parts: Parts<Part>, tools: StageTools): Batches;
  /** Where it leaves out all columns but these, the others need not be written in the first place. */
  readsOnly?: Reads;
  /** Its first row out can depend on its last row in. */
  needsAllRows?: boolean;
  /** A job may stop reading once it is reached. */
  rowLimit?: RowLimit;
}

export type Parts<Part> = AsyncIterable<[Batch, Part]>;

export type Stage = BlockStage | OrderedStage;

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
  rows(tools: StageTools): Batches;
}

export interface StageContext {
  columns: Column[];
  /** No earlier step has put the rows in another order. */
  isInFileOrder: boolean;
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
