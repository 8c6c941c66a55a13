import { toUtf8 } from '../base/bytes';
import type { Sink } from '../base/ports';
import { Refusal } from '../base/refusal';
import { describeProblem, type Notice, type Row } from '../base/table';
import type { Survey } from '../inspect/survey';
import { assertBalanced, emptyLedger } from '../ledger/ledger';
import { addTally, emptyTally, type Tally } from '../ledger/tally';
import type { Pipeline } from '../plan/pipeline';
import type { Span } from '../read/framer';
import type { Batches, RowStage, Stage, StageTools } from '../steps/stage';
import { formatOf } from '../write';
import { REJECTS_HEADER } from '../write/rejects';
import { rowMaker } from './block-rows';
import {
  type BlockOrder,
  type BlockResult,
  type BlockTask,
  finishRows,
  type Wanted,
} from './block-runner';
import { type FileBlock, runTasks } from './blocks';
import type { Environment } from './environment';

/** Is told where a pass's rows are, so that the grid can come back to them. */
export interface Observer {
  onBlock(file: number, span: Span): void;
  /** Rows that cleaning this block again would give. */
  onBlockRows(file: number, span: Span, tally: Tally): void;
  /** Rows that depend on others, and so must be stored. */
  onStreamRows(rows: Row[], tally: Tally): Promise<void>;
}

export interface Destinations {
  output?: Sink;
  rejects?: Sink;
  totals?: boolean;
  /** Stop at the first problem. */
  strict?: boolean;
  observer?: Observer;
}

export interface Pass extends Destinations {
  pipeline: Pipeline;
  blocks: AsyncIterable<FileBlock>;
  environment: Environment;
  tools: StageTools;
  /** What the rules and steps have said through the tools. */
  notices: Notice[];
  /** By file, for those that are surveyed on the way. Only a pass that runs in blocks can. */
  surveys?: (Survey | undefined)[];
}

export function runsInBlocks(pipeline: Pipeline, { output }: Destinations): boolean {
  return pipeline.isParallel && (!output || formatOf(pipeline.plan.output).hasIndependentRows);
}

async function* eachRow(batches: Batches, stage: RowStage): Batches {
  for await (const rows of batches) {
    for (const row of rows) if (!row.fate) stage.each(row);
    yield rows;
  }
}

/** The rows of a pass on this thread, after the given stream stages. `ledger` counts what is read. */
export async function* streamRows(
  pass: Pass,
  stages: readonly Stage[] = pass.pipeline.inStream,
  ledger = emptyLedger(),
): Batches {
  const { pipeline, observer, tools } = pass;
  for (const stage of pipeline.rowStages) await stage.prepare?.(tools);
  // A later rule may reject a row, and the rejects show its raw text.
  const detail = {
    raw: pipeline.plan.rules.length > 0 && Boolean(pass.rejects ?? observer),
    originals: Boolean(observer),
  };
  const rowsOf = rowMaker(pipeline, pass.environment.usesLane, detail);
  async function* source(): Batches {
    for await (const { file, block } of pass.blocks) {
      const { rows, read } = rowsOf(file, block);
      ledger.read += read;
      observer?.onBlock(file, spanOf(block));
      yield rows;
    }
  }
  yield* stages.reduce<Batches>(
    (batches, stage) => ('each' in stage ? eachRow(batches, stage) : stage.stream(batches, tools)),
    source(),
  );
}

function spanOf({ start, end, line, endLine, records }: Span): Span {
  return { start, end, line, endLine, records };
}

async function* resultsOfBlocks(pass: Pass, wanted: Wanted): AsyncGenerator<BlockResult> {
  const { pipeline, environment, surveys, observer } = pass;
  const order = JSON.stringify({
    plan: pipeline.plan,
    wanted,
    usesLane: environment.usesLane,
  } satisfies BlockOrder);
  async function* tasks(): AsyncGenerator<BlockTask> {
    for await (const own of pass.blocks)
      yield { ...own, order, survey: surveys?.[own.file] !== undefined };
  }
  for await (const [{ file, block }, result] of runTasks(tasks(), environment)) {
    if (result.survey) surveys?.[file]?.add(result.survey);
    observer?.onBlock(file, spanOf(block));
    observer?.onBlockRows(file, spanOf(block), result.tally);
    yield result;
  }
}

function stopAtProblem({ problems }: Tally, pipeline: Pipeline): void {
  const [group] = problems.values();
  const example = group?.examples[0];
  if (!example) return;
  throw new Refusal(
    'strict',
    `Strict mode stopped at ${pipeline.placeOf(example)}: ${describeProblem({ ...group, text: example.text })}. Correct the row, or turn strict mode off.`,
  );
}

/** Takes every block through the pipeline once, and writes what is wanted in the order of the rows. */
export async function runPass(pass: Pass): Promise<Tally> {
  const { pipeline, rejects } = pass;
  const wanted: Wanted = {
    output: Boolean(pass.output),
    rejects: Boolean(rejects),
    totals: pass.totals ?? false,
  };
  const printer = pass.output && pipeline.printer();
  const encode = printer?.encode ?? toUtf8;
  const packed = pass.output && (await formatOf(pipeline.plan.output).pack?.(pass.output));
  const output = packed ?? pass.output;

  const tally = emptyTally();
  async function* resultsOfStream(): AsyncGenerator<BlockResult> {
    for await (const rows of streamRows(pass, pipeline.inStream, tally.ledger)) {
      const result = finishRows(rows, pipeline, wanted, printer);
      await pass.observer?.onStreamRows(rows, result.tally);
      yield result;
    }
  }

  await output?.write(encode(printer?.head ?? ''));
  await rejects?.write(toUtf8(REJECTS_HEADER));
  for await (const result of runsInBlocks(pipeline, pass)
    ? resultsOfBlocks(pass, wanted)
    : resultsOfStream()) {
    if (pass.strict) stopAtProblem(result.tally, pipeline);
    addTally(tally, result.tally);
    if (result.output?.length) await output?.write(result.output);
    if (result.rejects?.length) await rejects?.write(result.rejects);
  }
  assertBalanced(tally.ledger);
  await output?.write(encode(printer?.tail() ?? ''));
  await packed?.close();
  return tally;
}
