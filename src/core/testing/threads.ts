import { vi } from 'vitest';
import { threadPool } from '../base/thread-pool';

/**
 * The real pool, over threads that each have their own copy of the program and see only clones of
 * their tasks, with the buffers moved as in the browser. They answer in order, each at its own pace.
 */
export async function poolOf(threads) {
  const programs = [];
  for (let thread = 0; thread < threads; thread++) {
    vi.resetModules();
    programs.push({
      ...(await import('../execute/block-runner')),
      attempt: (await import('../base/refusal')).attempt,
    });
  }
  const tasksRun = [];
  const pool = threadPool(threads + 1, () => {
    const { runBlockTask, buffersOf, attempt } = programs.pop();
    const turns = programs.length;
    let queue = Promise.resolve();
    return {
      run(given) {
        const task = structuredClone(given, { transfer: buffersOf(given) });
        tasksRun.push('batch' in task ? 'batch' : 'block');
        return (queue = queue.then(async () => {
          for (let turn = 0; turn < turns; turn++) await new Promise(setImmediate);
          const outcome = await attempt(() => runBlockTask(task));
          return structuredClone(outcome, { transfer: buffersOf(outcome.value ?? {}) });
        }));
      },
    };
  });
  pool.warmUp();
  return Object.assign(pool, { tasksRun });
}
