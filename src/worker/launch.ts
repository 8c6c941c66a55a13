import * as Comlink from 'comlink';
import { Refusal } from '../core/base/refusal';

export interface Lifeline {
  /** Takes a lock for the worker's whole life. False where the browser has no locks. */
  holdLock(name: string): Promise<boolean>;
}

export interface Launched<Api> {
  /** A call on the worker, which fails if the worker dies first. */
  call<T>(request: (api: Comlink.Remote<Api>) => Promise<T>): Promise<T>;
  /** Resolves when it has died or was stopped. */
  ended: Promise<Refusal>;
  stop(): void;
}

export function uniqueName(): string {
  return crypto.getRandomValues(new Uint32Array(3)).join('-');
}

export function holdLock(name: string): Promise<boolean> {
  if (!('locks' in navigator)) return Promise.resolve(false);
  return new Promise((resolve) => {
    const hold = (): Promise<never> => new Promise(() => resolve(true));
    navigator.locks.request(name, hold).catch(() => resolve(false));
  });
}

/** Starts a worker from a blob, because only such a worker inherits the page's security policy. */
export function launch<Api extends Lifeline>(scriptUrl: string): Launched<Api> {
  const blobUrl = URL.createObjectURL(
    new Blob([`import ${JSON.stringify(scriptUrl)};`], { type: 'text/javascript' }),
  );
  const worker = new Worker(blobUrl, { type: 'module' });
  const api = Comlink.wrap<Api>(worker);
  const waiting = new Set<(error: Refusal) => void>();
  const death = new Refusal(
    'died',
    'The background worker stopped, perhaps for lack of memory. Your file and settings are safe.',
  );
  let isAlive = true;
  let announceEnd: (cause: Refusal) => void;
  const ended = new Promise<Refusal>((resolve) => (announceEnd = resolve));

  function stop(): void {
    isAlive = false;
    worker.terminate();
    URL.revokeObjectURL(blobUrl);
    for (const reject of waiting) reject(death);
    announceEnd(death);
  }

  // A worker that is killed sends no event, but it gives up its locks.
  const lifeline = `rinse-worker-${uniqueName()}`;
  void (api as Comlink.Remote<Lifeline>).holdLock(lifeline).then(async (isHeld: boolean) => {
    if (isHeld) await navigator.locks.request(lifeline, stop);
  });
  worker.addEventListener('error', stop);

  function call<T>(request: (remote: Comlink.Remote<Api>) => Promise<T>): Promise<T> {
    if (!isAlive) return Promise.reject(death);
    return new Promise((resolve, reject) => {
      waiting.add(reject);
      request(api)
        .then(resolve, reject)
        .finally(() => waiting.delete(reject));
    });
  }
  return { call, ended, stop };
}
