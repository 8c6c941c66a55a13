import { toUtf8 } from '../base/bytes';
import type { Bytes } from '../base/ports';
import type { Row } from '../base/table';
import { type BlockEvidence, emptyBlockEvidence } from '../inspect/block-evidence';
import { emptyTally, type Tally, tallyRow, totalsOf } from '../ledger/tally';
import { Pipeline } from '../plan/pipeline';
import type { Plan } from '../plan/plan';
import type { Block } from '../read/framer';
import type { Reading } from '../read/reading';
import type { Printer } from '../write/format';
import { outputDelimiter } from '../write/options';
import { printRejects } from '../write/rejects';
import { cleaningLane, rowMaker } from './block-rows';
import { ByteWriter } from './lane/byte-writer';
import { isLaneDelimiter, type Lane } from './lane/lane';
import { evidenceGatherer, walkBlock } from './walk-block';

/** What a pass wants from its rows beside their tally. */
export interface Wanted {
  output: boolean;
  rejects: boolean;
  totals: boolean;
}

/** Either survey one file, or clean by a plan. */
export type BlockOrder = { usesLane: boolean } & (
  { read: Reading } | { plan: Plan; wanted: Wanted }
);

export interface BlockTask {
  /** A `BlockOrder` as JSON, which is cheap to send and to recognise again. */
  order: string;
  file: number;
  block: Block;
  survey: boolean;
}

export interface BlockResult {
  tally: Tally;
  output?: Bytes;
  rejects?: Bytes;
  survey?: BlockEvidence;
}

type Runner = (task: BlockTask) => BlockResult;

/** Counts and prints rows that have been through every stage. */
export function finishRows(
  rows: readonly Row[],
  pipeline: Pipeline,
  wanted: Wanted,
  printer?: Printer,
): BlockResult {
  const tally = emptyTally();
  let text = '';
  for (const row of rows) {
    tallyRow(tally, row, pipeline.columns);
    if (printer && !row.fate) text += printer.row(row);
  }
  if (wanted.totals) tally.totals = totalsOf(rows, pipeline.columns);
  return {
    tally,
    output: printer && (printer.encode ?? toUtf8)(text),
    rejects: wanted.rejects ? toUtf8(printRejects(rows, pipeline.plan.files)) : undefined,
  };
}

/** Output settings that leave the rows as the lane writes them. */
const LANE_OUTPUT: Record<string, (value: unknown) => boolean> = {
  format: (format) => format === 'csv',
  encoding: (encoding) => encoding === 'utf-8',
  quotes: (quotes) => quotes === 'needed',
  ...Object.fromEntries(
    ['delimiter', 'bom', 'newline', 'header', 'sepLine', 'typeName'].map((key) => [
      key,
      () => true,
    ]),
  ),
};

/** Whether converted cells are all that the output holds, so that no row need be made of them. */
function isDirect({ plan, hasStages }: Pipeline, wanted: Wanted): boolean {
  const isPlainOutput =
    Object.entries(plan.output).every(([key, value]) => !value || LANE_OUTPUT[key]?.(value)) &&
    isLaneDelimiter(outputDelimiter(plan.output)) &&
    plan.newline !== '\r';
  return (
    plan.sourceColumn === undefined &&
    !hasStages &&
    !wanted.totals &&
    (!wanted.output || isPlainOutput)
  );
}

function cleaningRunner(pipeline: Pipeline, wanted: Wanted, usesLane: boolean): Runner {
  const { plan } = pipeline;
  const printer = wanted.output ? pipeline.printer() : undefined;
  const rowsOf = rowMaker(pipeline, usesLane);
  const delimiter = wanted.output ? outputDelimiter(plan.output) : ',';
  const lanes = new Map<number, Lane | undefined>();

  function runDirectly(
    lane: Lane,
    { file, block }: BlockTask,
    survey?: BlockEvidence,
  ): BlockResult {
    const writer = printer && new ByteWriter(block.bytes.length + 1024);
    const rows: Row[] = [];
    const done = walkBlock(block, {
      reader: pipeline.forFile(file).reader,
      lane,
      survey,
      writer,
      onRow(placed, record) {
        const row = pipeline.finishRow(placed, block.bytes, record, {});
        rows.push(row);
        if (printer && !row.fate) writer?.writeText(printer.row(row));
      },
    });
    const result = finishRows(rows, pipeline, wanted);
    result.tally.ledger.read = done.read;
    result.tally.ledger.written += done.records;
    result.tally.formulas += done.formulas;
    return { ...result, output: writer?.toBytes() };
  }

  return (task) => {
    const { file, block } = task;
    if (usesLane && !lanes.has(file) && isDirect(pipeline, wanted))
      lanes.set(file, cleaningLane(pipeline, file, delimiter));
    const lane = lanes.get(file);
    const layout = plan.files[file]?.reading.layout;
    const survey = task.survey && layout ? emptyBlockEvidence(layout) : undefined;
    if (lane) return { ...runDirectly(lane, task, survey), survey };
    const { rows, read } = rowsOf(file, block, survey);
    const result = finishRows(rows, pipeline, wanted, printer);
    result.tally.ledger.read = read;
    return { ...result, survey };
  };
}

async function runnerFor(order: BlockOrder): Promise<Runner> {
  if ('read' in order) {
    const survey = evidenceGatherer(order.read, order.usesLane);
    return ({ block }) => ({ tally: emptyTally(), survey: survey(block) });
  }
  const noSideTables = () =>
    Promise.reject(new Error('a plan with a second file cannot run in blocks'));
  return cleaningRunner(
    await Pipeline.compile(order.plan, noSideTables),
    order.wanted,
    order.usesLane,
  );
}

let latest: { order: string; runner: Promise<Runner> } | undefined;

/** Runs one block on this thread. The pool's workers call nothing else. */
export async function runBlockTask(task: BlockTask): Promise<BlockResult> {
  const { order } = task;
  if (latest?.order !== order)
    latest = { order, runner: runnerFor(JSON.parse(order) as BlockOrder) };
  return (await latest.runner)(task);
}

/** The buffers of a result, which can be moved between threads without a copy. */
export function buffersOf({ output, rejects }: BlockResult): ArrayBuffer[] {
  return [output, rejects].flatMap((bytes) => bytes?.buffer ?? []);
}
