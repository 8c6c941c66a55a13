import type { Pool } from './ports';
import { type Outcome, unwrap } from './refusal';

export interface Thread<Task, Result> {
  run(task: Task): Promise<Outcome<Result>>;
}

/** Gives each task to the thread with the fewest waiting. `start` makes a thread when one is needed. */
export function threadPool<Task, Result>(
  size: number,
  start: () => Thread<Task, Result>,
): Pool<Task, Result> {
  let threads: { thread: Thread<Task, Result>; waiting: number }[] = [];
  return {
    size,
    async run(task) {
      let [own] = threads.sort((a, b) => a.waiting - b.waiting);
      if (!own || (own.waiting > 0 && threads.length < size)) {
        own = { thread: start(), waiting: 0 };
        threads.push(own);
      }
      own.waiting++;
      const outcome = await own.thread.run(task).catch((error: unknown) => {
        // It died. The next job gets a new one.
        threads = threads.filter((other) => other !== own);
        throw error;
      });
      own.waiting--;
      return unwrap(outcome);
    },
  };
}

/** Beyond this, the one thread that frames the input cannot keep them busy. */
export const MOST_THREADS = 6;
