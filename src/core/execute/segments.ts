import type { Survey } from '../inspect/survey';
import type { Pipeline } from '../plan/pipeline';
import { Batch } from '../steps/batch/batch';
import type { Parts, StageTools } from '../steps/stage';
import type { BlockOrder, BlockResult, BlockTask, Wanted } from './block-runner';
import { type FileBlock, runTasks } from './blocks';
import type { Environment } from './environment';
import { isPlainCsv } from './plain-csv';

/** What takes blocks through a pipeline. */
export interface Course {
  pipeline: Pipeline;
  blocks: AsyncIterable<FileBlock>;
  environment: Environment;
  tools: StageTools;
  /** By file, for those that are surveyed on the way. */
  surveys?: (Survey | undefined)[];
}

/** Is told of each block, in order, once the first segment is through with it. */
export type OnBlock = (block: FileBlock, result: BlockResult) => void;

let passesWithLoads = 0;

async function* partsOf(results: AsyncIterable<BlockResult>): Parts<unknown> {
  for await (const { batch, part } of results) if (batch) yield [Batch.unpack(batch), part];
}

/**
 * The results of a pipeline's segments up to `last`, in the order of the rows. Each segment runs
 * batch by batch in the pool, and the stage that ends it merges the batches on this thread.
 */
export async function* runSegments(
  { pipeline, blocks, environment, tools, surveys }: Course,
  wanted: Wanted,
  onBlock?: OnBlock,
  last = pipeline.segments.length - 1,
): AsyncGenerator<BlockResult> {
  const { plan, segments, sideColumns } = pipeline;
  await pipeline.load(tools);
  const shared = pipeline.loaded;
  const serial = shared.flat().some(Boolean) ? ++passesWithLoads : undefined;
  const { usesLane } = environment;
  const order = JSON.stringify({
    plan,
    wanted,
    sideColumns,
    serial,
    usesLane,
  } satisfies BlockOrder);

  async function* tasksFor(segment: number): AsyncGenerator<BlockTask> {
    const before = segments[segment - 1]?.ordered;
    if (before) {
      for await (const batch of before.merge(partsOf(resultsOf(segment - 1)), tools))
        yield { order, shared, segment, batch: batch.pack() };
    } else {
      for await (const own of blocks)
        yield { order, shared, ...own, survey: surveys?.[own.file] !== undefined };
    }
  }

  /** Counting rows and copying their lines costs less than sending them to a thread. */
  function isLight(segment: number): boolean {
    const { stages = [], ordered } = segments[segment] ?? {};
    const prints = wanted.output && !isPlainCsv(plan, pipeline.columns.length);
    return segment > 0 && stages.length === 0 && !(ordered ? 'prepare' in ordered : prints);
  }

  async function* resultsOf(segment: number): AsyncGenerator<BlockResult> {
    const listeners = pipeline.listeners(segment, tools);
    const pool = isLight(segment) ? undefined : environment.pool;
    for await (const [task, result] of runTasks(tasksFor(segment), { ...environment, pool })) {
      if ('block' in task) {
        if (result.survey) surveys?.[task.file]?.add(result.survey);
        onBlock?.(task, result);
      }
      listeners.forEach((listener, at) => listener?.add(result.findings?.[at]));
      yield result;
    }
    for (const listener of listeners) listener?.end();
  }

  yield* resultsOf(last);
}

/** The rows that come out of a segment, before the stage that ends it merges them. */
export async function* batchesOf(course: Course, segment?: number): AsyncGenerator<Batch> {
  const results = runSegments(course, { rows: true }, undefined, segment);
  for await (const [batch] of partsOf(results)) yield batch;
}
