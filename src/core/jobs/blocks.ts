import { type Block, FILE_START, frame } from '../read/framer';
import { RecordReader } from '../read/records';
import { type BlockResult, type BlockTask, runBlockTask } from './block-runner';
import type { Environment } from './environment';
import type { Inspection } from './inspection';

export interface FileBlock {
  file: number;
  block: Block;
}

export function blocksOf(
  { content, plan, cut }: Inspection,
  blockBytes: number,
  until = cut?.end,
): AsyncGenerator<Block> {
  const { encoding, dialect, layout } = plan.reading;
  return frame(
    content,
    new RecordReader(encoding, dialect, layout.width).scanner,
    blockBytes,
    FILE_START,
    until,
  );
}

/** The first blocks run where they are: a small file is done before a thread could start. */
const BLOCKS_BEFORE_POOL = 2;
/** One block at work and some waiting, so that no thread idles while this one frames. */
const BLOCKS_PER_THREAD = 4;

/** Runs tasks in the pool and yields the results in order. It reads no further ahead than it must. */
export async function* runTasks(
  tasks: AsyncIterable<BlockTask>,
  { pool }: Environment,
): AsyncGenerator<[BlockTask, BlockResult]> {
  const running: [BlockTask, Promise<BlockResult>][] = [];
  let started = 0;
  async function* drain(keep: number): AsyncGenerator<[BlockTask, BlockResult]> {
    for (const [task, result] of running.splice(0, running.length - keep))
      yield [task, await result];
  }
  for await (const task of tasks) {
    const isPooled = pool && started++ >= BLOCKS_BEFORE_POOL;
    const result = isPooled ? pool.run(task) : runBlockTask(task);
    // An earlier failure ends the loop before this is awaited.
    result.catch(() => undefined);
    running.push([task, result]);
    yield* drain(isPooled ? BLOCKS_PER_THREAD * pool.size : 0);
  }
  yield* drain(0);
}
