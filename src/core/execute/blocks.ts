import { formatCount } from '../base/phrases';
import type { Inspection } from '../inspect/inspection';
import { miscount } from '../ledger/ledger';
import type { Reasoning } from '../plan/reasoning';
import { type Block, FILE_START, frame, type Position } from '../read/framer';
import type { InputFile } from '../read/input-file';
import { RecordReader } from '../read/records';
import { type BlockResult, type BlockTask, runBlockTask } from './block-runner';
import type { Environment } from './environment';

export interface FileBlock {
  file: number;
  block: Block;
}

/** The file's blocks, each checked to start on the line and byte where the last one ended. */
export async function* blocksOf(
  { content, reading }: Inspection,
  blockBytes: number,
  until = Infinity,
): AsyncGenerator<Block> {
  const { tokenizer } = new RecordReader(reading.encoding, reading.dialect, reading.layout.width);
  let next: Position | undefined;
  for await (const block of frame(content, tokenizer, blockBytes, FILE_START, until)) {
    if (block.line !== (next?.line ?? 1) || block.start !== (next?.start ?? block.start))
      throw miscount(`the block on line ${formatCount(block.line)} does not follow the one before`);
    next = { start: block.end, line: block.endLine };
    yield block;
  }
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
