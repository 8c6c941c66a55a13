import type { Bytes } from '../base/ports';
import { Refusal } from '../base/refusal';
import type { Column } from '../base/table';
import type { Briefed } from '../base/thread-pool';
import { type BlockEvidence, emptyBlockEvidence } from '../inspect/block-evidence';
import { formulasIn, type Tally, tallyOf, totalsOf } from '../ledger/tally';
import { type Loaded, Pipeline, sideKey } from '../plan/pipeline';
import type { Plan } from '../plan/plan';
import type { Block } from '../read/framer';
import type { Reading } from '../read/reading';
import { Batch, type PackedBatch } from '../steps/batch/batch';
import type { TableData } from '../steps/batch/cell-table';
import type { SideRequest, SideTable } from '../steps/stage';
import { BatchMaker, type CellUse } from './block-batch';
import { batchPrinter, rejectsOf } from './finish';
import { isPlainCsv } from './plain-csv';
import { evidenceGatherer } from './walk-block';

/** What a pass wants from the rows that leave its last stage, beside their tally. */
export interface Wanted {
  output?: boolean;
  rejects?: boolean;
  totals?: boolean;
  /** The batches themselves. */
  rows?: boolean;
  /** Rows keep their records' text all the way. */
  raw?: boolean;
}

interface CleaningOrder {
  plan: Plan;
  wanted: Wanted;
  /** The columns of the second files, by `sideKey`. */
  sideColumns: Record<string, Column[]>;
  /** Tells passes apart whose stages may have loaded different things. */
  serial?: number;
}

/** Either survey one file, or clean by a plan. */
export type BlockOrder = { usesLane: boolean } & ({ read: Reading } | CleaningOrder);

/** The order is a `BlockOrder` as JSON. A block starts at the first segment, a batch at a later one. */
export type BlockTask = Briefed<Loaded> &
  ({ file: number; block: Block; survey: boolean } | { segment: number; batch: PackedBatch });

export interface BlockResult {
  /** For a block. */
  read?: number;
  survey?: BlockEvidence;
  /** One for each of the segment's block stages. */
  findings?: unknown[];
  /** For the stage that ends the segment, or where the rows are wanted. */
  batch?: PackedBatch;
  part?: unknown;
  /** For the last segment. */
  tally?: Tally;
  output?: Bytes;
  rejects?: Bytes;
}

type Runner = (task: BlockTask) => BlockResult;

/** The conversion alone makes the output's cells. */
function isBare({ plan, hasStages }: Pipeline): boolean {
  return !hasStages && plan.sourceColumn === undefined;
}

function cellUse(pipeline: Pipeline, { output, totals, rows }: Wanted): CellUse {
  if (!isBare(pipeline) || totals || rows) return 'cells';
  if (output) return isPlainCsv(pipeline.plan, pipeline.columns.length) ? 'lines' : 'cells';
  return 'none';
}

function cleaningRunner(pipeline: Pipeline, wanted: Wanted, usesLane: boolean): Runner {
  const { plan, columns, segments } = pipeline;
  const maker = new BatchMaker(pipeline, usesLane, cellUse(pipeline, wanted));
  const print = wanted.output ? batchPrinter(pipeline, pipeline.printer()) : undefined;

  function run(segment: number, batch: Batch, formulas?: number): BlockResult {
    if (!wanted.raw) batch.facts.raw = undefined;
    const findings = pipeline.runStages(segment, batch);
    const { ordered, limit } = segments[segment] ?? {};
    if (ordered) return { findings, part: ordered.prepare?.(batch, limit), batch: batch.pack() };
    const tally = tallyOf(batch);
    tally.formulas = formulas ?? formulasIn(batch, columns);
    if (wanted.totals) tally.totals = totalsOf(batch, columns);
    return {
      findings,
      tally,
      batch: wanted.rows ? batch.pack() : undefined,
      output: print?.(batch),
      rejects: wanted.rejects ? rejectsOf(batch, pipeline) : undefined,
    };
  }

  let spare: TableData | undefined;
  return (task) => {
    if ('batch' in task) return run(task.segment, Batch.unpack(task.batch));
    const layout = plan.files[task.file]?.reading.layout;
    const survey = task.survey && layout ? emptyBlockEvidence(layout) : undefined;
    const { batch, read, formulas, table } = maker.make(task.file, task.block, survey, spare);
    const result = run(0, batch, isBare(pipeline) ? formulas : undefined);
    const isInUse = [result.output, result.batch?.table.bytes].some((own) => own === table?.bytes);
    spare = isInUse ? undefined : table;
    return { ...result, read, survey };
  };
}

async function runnerFor(order: BlockOrder, loaded: Loaded = []): Promise<Runner> {
  if ('read' in order) {
    const survey = evidenceGatherer(order.read, order.usesLane);
    return (task) => ({ survey: 'block' in task ? survey(task.block) : undefined });
  }
  const { plan, sideColumns, wanted, usesLane } = order;
  /** The pass has read the second files, and has refused the stages whose files it could not. */
  function sideTable(request: SideRequest): Promise<SideTable> {
    const columns = sideColumns[sideKey(request)];
    if (!columns) return Promise.reject(new Refusal('input', `${request.file} was not read.`));
    const rows = (): never => {
      throw new Error('a second file is read by the pass alone');
    };
    return Promise.resolve({ columns, rows });
  }
  const pipeline = await Pipeline.compile(plan, sideTable);
  pipeline.loaded = loaded;
  return cleaningRunner(pipeline, wanted, usesLane);
}

let latest: { order: string; runner: Promise<Runner> } | undefined;

/** Runs one task on this thread. The pool's workers call nothing else. */
export async function runBlockTask(task: BlockTask): Promise<BlockResult> {
  const { order, shared } = task;
  if (order !== undefined && latest?.order !== order)
    latest = { order, runner: runnerFor(JSON.parse(order) as BlockOrder, shared) };
  if (!latest) throw new Error('a task came before its order');
  return (await latest.runner)(task);
}

/** The large buffers of a task or a result, which can be moved between threads without a copy. */
export function buffersOf(message: BlockTask | BlockResult): ArrayBuffer[] {
  const { block, batch, part, output, rejects } = message as BlockResult & { block?: Block };
  const arrays = [block?.bytes, batch?.table.bytes, batch?.facts.raw?.bytes, part, output, rejects];
  const buffers = arrays.flatMap((own) => (own instanceof Uint8Array ? [own.buffer] : []));
  return [...new Set(buffers as ArrayBuffer[])];
}
