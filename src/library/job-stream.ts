export interface JobStream<Chunk, Result> {
  stream: ReadableStream<Chunk>;
  /** Settles once the stream has been read to its end, has failed or was cancelled. */
  result: Promise<Result>;
}

type Work<Chunk, Result> = (
  emit: (chunk: Chunk) => Promise<void>,
  signal: AbortSignal,
) => Promise<Result>;

/** Runs `work` no faster than what it emits is read. Cancelling the stream aborts it. */
export function jobStream<Chunk, Result>(
  outer: AbortSignal | undefined,
  work: Work<Chunk, Result>,
): JobStream<Chunk, Result> {
  const cancelled = new AbortController();
  const signal = AbortSignal.any(outer ? [outer, cancelled.signal] : [cancelled.signal]);
  let resume = (): void => undefined;
  let controller!: ReadableStreamDefaultController<Chunk>;
  const stream = new ReadableStream<Chunk>({
    start: (own) => (controller = own),
    pull: () => resume(),
    cancel: () => cancelled.abort(),
  });
  signal.addEventListener('abort', () => resume());

  async function emit(chunk: Chunk): Promise<void> {
    while (controller.desiredSize === 0 && !signal.aborted)
      await new Promise<void>((resolve) => (resume = resolve));
    signal.throwIfAborted();
    controller.enqueue(chunk);
  }

  const result = work(emit, signal);
  // The stream carries a failure too, so a caller who ignores the result gets no unhandled one.
  result.then(
    () => {
      if (!cancelled.signal.aborted) controller.close();
    },
    (error: unknown) => controller.error(error),
  );
  return { stream, result };
}
