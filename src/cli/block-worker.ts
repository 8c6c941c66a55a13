import { parentPort } from 'node:worker_threads';
import { attempt } from '../core/base/refusal';
import { type BlockTask, runBlockTask } from '../core/execute/block-runner';

// Replies carry no id, so they must leave in the order of the tasks.
let queue = Promise.resolve();

parentPort?.on('message', (task: BlockTask) => {
  queue = queue.then(async () => {
    parentPort?.postMessage(await attempt(() => runBlockTask(task)));
  });
});
