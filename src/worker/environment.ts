import * as Comlink from 'comlink';
import type { Outcome } from '../core/base/refusal';
import { type Thread, threadPool } from '../core/base/thread-pool';
import { type BlockResult, type BlockTask, buffersOf } from '../core/execute/block-runner';
import { DEFAULT_TUNING, type Environment } from '../core/execute/environment';
import { launch, type Lifeline } from './launch';
import { browserScratch } from './storage';
import { takeMessages } from './take-messages';

interface BlockWorker extends Lifeline {
  runBlock(task: BlockTask): Promise<Outcome<BlockResult>>;
}

let urgent: Promise<unknown> = Promise.resolve();

/** Holds long work at its next breath until this is done, because the user is waiting for it. */
export function urgently<T>(work: Promise<Outcome<T>>): Promise<Outcome<T>> {
  urgent = Promise.all([urgent, work]).then(() => undefined);
  return work;
}

async function breathe(): Promise<void> {
  await takeMessages();
  await urgent;
}

/** The pool's workers run the same script as this one. */
export function browserEnvironment(scriptUrl: string): Environment {
  function startThread(): Thread<BlockTask, BlockResult> {
    const worker = launch<BlockWorker>(scriptUrl);
    return {
      run: (task) =>
        worker.call(async (api) => api.runBlock(Comlink.transfer(task, buffersOf(task)))),
    };
  }

  return {
    ...DEFAULT_TUNING,
    scratch: browserScratch,
    breathe,
    pool: threadPool(navigator.hardwareConcurrency, startThread),
  };
}
