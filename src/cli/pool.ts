import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import type { Pool } from '../core/base/ports';
import type { Outcome } from '../core/base/refusal';
import { MOST_THREADS, type Thread, threadPool } from '../core/base/thread-pool';
import type { BlockResult, BlockTask } from '../core/jobs/block-runner';

function startThread(): Thread<BlockTask, BlockResult> {
  const worker = new Worker(new URL(/* @vite-ignore */ './block-worker.js', import.meta.url));
  const waiting: {
    resolve: (outcome: Outcome<BlockResult>) => void;
    reject: (error: Error) => void;
  }[] = [];
  worker.on('message', (outcome: Outcome<BlockResult>) => waiting.shift()?.resolve(outcome));
  worker.on('error', (error) => {
    for (const { reject } of waiting.splice(0)) reject(error);
  });
  return {
    run: (task) =>
      new Promise((resolve, reject) => {
        waiting.push({ resolve, reject });
        worker.postMessage(task, [task.block.bytes.buffer]);
      }),
  };
}

export function workerPool(): Pool<BlockTask, BlockResult> | undefined {
  const size = Math.min(availableParallelism(), MOST_THREADS);
  return size > 1 ? threadPool(size, startThread) : undefined;
}
