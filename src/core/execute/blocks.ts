import type { Inspection } from '../inspect/inspection';
import type { Reasoning } from '../plan/reasoning';
import { type Block, FILE_START, frame } from '../read/framer';
import type { InputFile } from '../read/input-file';
import { RecordReader } from '../read/records';
import { type BlockResult, type BlockTask, runBlockTask } from './block-runner';
import type { Environment } from './environment';

export interface FileBlock {
  file: number;
  block: Block;
}

export function blocksOf(
  { content, reading }: Inspection,
  blockBytes: number,
  until = Infinity,
): AsyncGenerator<Block> {
  const { encoding, dialect, layout } = reading;
  return frame(
    content,
    new RecordReader(encoding, dialect, layout.width).scanner,
    blockBytes,
    FILE_START,
    until,
  );
}

/** The samples of the files, up to the first that is not all of its file. */
export async function* sampleBlocks({ files }: Reasoning): AsyncGenerator<FileBlock> {
  for (const [file, { inspection }] of files.entries()) {
    yield await Promise.resolve({ file, block: inspection.sample });
    if (!inspection.isWholeSample) return;
  }
}

/** A smaller file is done before a thread could start. */
const BLOCKS_BEFORE_POOL = 4;

/** Starts the threads early, while the samples are judged, if a file is large enough to use them. */
export function warmUpFor(files: readonly InputFile[], { pool, blockBytes }: Environment): void {
  const isLarge = ({ source: { size } }: InputFile): boolean =>
    size > BLOCKS_BEFORE_POOL * blockBytes && size < Infinity;
  if (files.some(isLarge)) pool?.warmUp();
}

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
