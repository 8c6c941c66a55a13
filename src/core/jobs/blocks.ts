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

/** A smaller file is done before a thread could start. */
export const BLOCKS_BEFORE_POOL = 4;
/** How far this thread may run ahead of the oldest task, which bounds the results in memory. */
const BLOCKS_PER_THREAD = 8;

interface Running {
  task: BlockTask;
  result: Promise<BlockResult>;
  isDone: boolean;
}

/** Runs tasks in the pool, or here while that is busy, and yields the results in order. */
export async function* runTasks(
  tasks: AsyncIterable<BlockTask>,
  { pool }: Environment,
): AsyncGenerator<[BlockTask, BlockResult]> {
  const running: Running[] = [];
  const mostRunning = pool ? BLOCKS_PER_THREAD * (pool.size + 1) : 0;
  let started = 0;
  async function* drain(keep: number): AsyncGenerator<[BlockTask, BlockResult]> {
    for (let [own] = running; own && (own.isDone || running.length > keep); [own] = running) {
      running.shift();
      yield [own.task, await own.result];
    }
  }
  for await (const task of tasks) {
    if (started++ === BLOCKS_BEFORE_POOL) pool?.warmUp();
    const pooled = pool?.offer(task);
    const own = { task, result: pooled ?? runBlockTask(task), isDone: !pooled };
    // This also handles a failure that an earlier one keeps from being awaited.
    const finish = (): boolean => (own.isDone = true);
    own.result.then(finish, finish);
    running.push(own);
    yield* drain(mostRunning);
  }
  yield* drain(0);
}
