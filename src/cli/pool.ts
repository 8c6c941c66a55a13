import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import type { Pool } from '../core/base/ports';
import type { Outcome } from '../core/base/refusal';
import { type Thread, threadPool } from '../core/base/thread-pool';
import type { BlockResult, BlockTask } from '../core/execute/block-runner';
import { tuneRuntime } from './runtime';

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
        // Copied, and not transferred: once a thread has given up a buffer, Node 20 runs all its
        // loops over bytes up to twice as slowly.
        worker.postMessage(task);
      }),
  };
}

export function workerPool(): Pool<BlockTask, BlockResult> | undefined {
  tuneRuntime();
  return threadPool(availableParallelism(), startThread);
}
