export type RefusalCode =
  /** A setting, recipe, flag or expression is wrong. */
  | 'settings'
  /** A file cannot be read as a table. */
  | 'input'
  /** A file changed on disk while it was in use. */
  | 'changed'
  | 'limit'
  /** The output format cannot hold a cell. */
  | 'output'
  /** A disk, or the browser's storage, failed or is full. */
  | 'storage'
  /** The header does not match the recipe. */
  | 'header'
  /** Strict mode met a bad row or a warning. */
  | 'strict'
  | 'cancelled'
  /** A worker was killed, or could not start. */
  | 'died'
  | 'bug';

export interface Failure {
  code: RefusalCode;
  /** Names the cause, the place and the remedy, in words fit for the user. */
  message: string;
}

/** Ends a job for a reason that the user can act on. Problems in single cells are values instead. */
export class Refusal extends Error implements Failure {
  constructor(
    readonly code: RefusalCode,
    message: string,
  ) {
    super(message);
  }

  /** The same refusal, saying which file it is about. */
  within(file: string): Refusal {
    return this.code === 'cancelled' ? this : new Refusal(this.code, `${file}: ${this.message}`);
  }
}

/** Errors lose their class and fields between threads, so they cross as values. */
export type Outcome<T> = { value: T } | { failure: Failure };

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function toFailure(error: unknown): Failure {
  if (error instanceof Refusal) return { code: error.code, message: error.message };
  return { code: 'bug', message: `Rinse failed unexpectedly: ${messageOf(error)}` };
}

export async function attempt<T>(work: () => T | Promise<T>): Promise<Outcome<T>> {
  try {
    return { value: await work() };
  } catch (error) {
    return { failure: toFailure(error) };
  }
}

export function unwrap<T>(outcome: Outcome<T>): T {
  if ('failure' in outcome) throw new Refusal(outcome.failure.code, outcome.failure.message);
  return outcome.value;
}
