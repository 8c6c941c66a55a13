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

/** A refusal as plain data, which can cross between threads. */
export interface RefusalData {
  code: RefusalCode;
  /** Names the cause, the place and the remedy, in words fit for the user. */
  message: string;
  /** The input that it is about, if it is about one. */
  file?: string;
}

/** Ends a job for a reason that the user can act on. Problems in single cells are values instead. */
export class Refusal extends Error implements RefusalData {
  constructor(
    readonly code: RefusalCode,
    message: string,
    readonly file?: string,
  ) {
    super(message);
  }

  /** The same refusal, saying which file it is about. */
  within(file: string): Refusal {
    return this.code === 'cancelled'
      ? this
      : new Refusal(this.code, `${file}: ${this.message}`, file);
  }
}

/** Errors lose their class and fields between threads, so they cross as values. */
export type Outcome<T> = { value: T } | { refusal: RefusalData };

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function toRefusal(error: unknown): RefusalData {
  if (error instanceof Refusal)
    return { code: error.code, message: error.message, file: error.file };
  return { code: 'bug', message: `Rinse failed unexpectedly: ${messageOf(error)}` };
}

export async function attempt<T>(work: () => T | Promise<T>): Promise<Outcome<T>> {
  try {
    return { value: await work() };
  } catch (error) {
    return { refusal: toRefusal(error) };
  }
}

export function unwrap<T>(outcome: Outcome<T>): T {
  if ('value' in outcome) return outcome.value;
  const { code, message, file } = outcome.refusal;
  throw new Refusal(code, message, file);
}
