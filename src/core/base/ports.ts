/** Everything that core needs from the world. The worker, the CLI and the tests each supply it. */

export type Bytes = Uint8Array<ArrayBuffer>;

export interface Source {
  readonly name: string;
  /** Infinity for a stream, until a read has met its end. */
  readonly size: number;
  /** Returns bytes that the caller owns, fewer than asked for only at the end. */
  read(start: number, end: number): Promise<Bytes>;
}

export interface Sink {
  write(bytes: Bytes): Promise<void>;
  /** Forgets what was written. A sink that can do so spares a job one pass over the input. */
  reset?: () => Promise<void>;
}

export interface ScratchFile {
  /** The caller may write over the bytes once this is done. */
  append(bytes: Bytes): Promise<void>;
  read(start: number, end: number): Promise<Bytes>;
  remove(): Promise<void>;
}

export interface Scratch {
  create(): Promise<ScratchFile>;
}

/** Runs tasks on other threads. */
export interface Pool<Task, Result> {
  readonly size: number;
  /** Starts the threads that are not running. */
  warmUp(): void;
  /** Undefined while no thread runs, or each has enough to do. */
  offer(task: Task): Promise<Result> | undefined;
}
