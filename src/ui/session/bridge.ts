import * as Comlink from 'comlink';
import { type Outcome, unwrap } from '../../core/base/refusal';
import type { Engine, TaskProgress } from '../../worker/engine';
import engineUrl from '../../worker/engine?worker&url';
import { launch } from '../../worker/launch';

type Remote = Comlink.Remote<Engine>;
type ValueOf<Reply> = Extract<Awaited<Reply>, { value: unknown }>['value'];

export interface Watch {
  signal: AbortSignal;
  onProgress?: (progress: TaskProgress) => void;
}

/** The page's one way to the worker. Failures arrive as refusals. */
export class Bridge {
  private readonly worker = launch<Engine>(new URL(engineUrl, location.href).href);
  private readonly watches = new Map<number, Watch>();
  private tasks = 0;
  readonly ended = this.worker.ended;

  constructor() {
    this.tell((engine) =>
      engine.listen(
        Comlink.proxy((progress: TaskProgress) =>
          this.watches.get(progress.task)?.onProgress?.(progress),
        ),
      ),
    );
  }

  /** Calls arrive in order, so one without an answer need not be awaited. */
  tell(request: (engine: Remote) => Promise<void>): void {
    this.worker.call(request).catch(() => undefined);
  }

  async ask<Reply extends Promise<Outcome<unknown>>>(
    request: (engine: Remote) => Reply,
  ): Promise<ValueOf<Reply>> {
    return unwrap(await this.worker.call(request));
  }

  /** A long call, which reports its progress and stops when the signal says so. */
  async run<Reply extends Promise<Outcome<unknown>>>(
    watch: Watch,
    request: (engine: Remote, task: number) => Reply,
  ): Promise<ValueOf<Reply>> {
    const task = this.tasks++;
    const cancel = (): void => this.tell((engine) => engine.cancel(task));
    this.watches.set(task, watch);
    watch.signal.addEventListener('abort', cancel);
    try {
      watch.signal.throwIfAborted();
      const value = await this.ask((engine) => request(engine, task));
      watch.signal.throwIfAborted();
      return value;
    } finally {
      this.watches.delete(task);
      watch.signal.removeEventListener('abort', cancel);
    }
  }

  stop(): void {
    this.worker.stop();
  }
}

let spare: Bridge | undefined;

/** Starts a worker ahead of need. */
export function startSpare(): void {
  spare ??= new Bridge();
}

export function takeBridge(): Bridge {
  const bridge = spare ?? new Bridge();
  spare = undefined;
  return bridge;
}
