import type { Pool } from './ports';
import { type Outcome, unwrap } from './refusal';

export interface Thread<Task, Result> {
  run(task: Task): Promise<Outcome<Result>>;
}

/** What many tasks in a row have in common. A thread gets it with the first, and must keep it. */
export interface Briefed<Shared = unknown> {
  order?: string;
  /** It is the same wherever the order is. */
  shared?: Shared;
}

/** Beyond this, the one thread that frames the input cannot keep them busy. */
const MOST_THREADS = 6;
/** One task at work and some waiting, so that a thread does not idle while the caller is busy. */
const TASKS_PER_THREAD = 4;

/**
 * A thread for each core but the caller's, which takes the tasks that the pool declines. Each task
 * goes to the thread with the fewest waiting.
 */
export function threadPool<Task extends Briefed, Result>(
  cores: number,
  start: () => Thread<Task, Result>,
): Pool<Task, Result> | undefined {
  const size = Math.min(cores - 1, MOST_THREADS);
  let threads: { thread: Thread<Task, Result>; waiting: number; order?: string }[] = [];

  function warmUp(): void {
    while (threads.length < size) threads.push({ thread: start(), waiting: 0 });
  }

  function offer(task: Task): Promise<Result> | undefined {
    const [own] = threads.sort((a, b) => a.waiting - b.waiting);
    if (!own || own.waiting >= TASKS_PER_THREAD) return undefined;
    own.waiting++;
    const isBriefed = own.order === task.order;
    own.order = task.order;
    const sent = isBriefed ? { ...task, order: undefined, shared: undefined } : task;
    return own.thread.run(sent).then(
      (outcome) => {
        own.waiting--;
        return unwrap(outcome);
      },
      (error: unknown) => {
        // It died. The next job gets a new one.
        threads = threads.filter((other) => other !== own);
        throw error;
      },
    );
  }
  return size > 0 ? { size, warmUp, offer } : undefined;
}
