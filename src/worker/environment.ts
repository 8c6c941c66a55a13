import * as Comlink from 'comlink';
import type { Outcome } from '../core/base/refusal';
import { type Thread, threadPool } from '../core/base/thread-pool';
import type { BlockResult, BlockTask } from '../core/jobs/block-runner';
import { DEFAULT_TUNING, type Environment } from '../core/jobs/environment';
import { launch, type Lifeline } from './launch';
import { browserScratch } from './storage';

interface BlockWorker extends Lifeline {
  runBlock(task: BlockTask): Promise<Outcome<BlockResult>>;
}

/** A timer would be throttled in a hidden tab; a message is not. */
function breathe(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}

/** The pool's workers run the same script as this one. */
export function browserEnvironment(scriptUrl: string): Environment {
  function startThread(): Thread<BlockTask, BlockResult> {
    const worker = launch<BlockWorker>(scriptUrl);
    return {
      run: (task) =>
        worker.call(async (api) => api.runBlock(Comlink.transfer(task, [task.block.bytes.buffer]))),
    };
  }

  return {
    ...DEFAULT_TUNING,
    scratch: browserScratch,
    breathe,
    pool: threadPool(navigator.hardwareConcurrency, startThread),
  };
}
