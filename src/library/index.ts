import '../core/base/no-eval';
import { type Cell, textOf } from '../core/base/table';
import { inspectionJson, reportOf } from '../core/explain/report';
import type { CleanReport, InspectReport } from '../core/explain/report-types';
import { summarize } from '../core/explain/summary';
import type { WrittenRecipe as Recipe } from '../core/recipe/recipe';
import { suggest } from '../core/suggest/suggest';
import { jobStream } from './job-stream';
import { withJob } from './run';

export type { CleanReport, InspectReport, Recipe };

export interface Options {
  /** A parsed recipe file. Whatever it leaves out is detected. */
  recipe?: Recipe;
  /** Stops the work, which then fails with the signal's reason. */
  signal?: AbortSignal;
  /** `fraction` runs from 0 to 1 in each pass over the input, of which there can be several. */
  onProgress?: (progress: { fraction: number }) => void;
}

/** The cells by column name, spelled as in Rinse's standard CSV. An empty cell is null. */
export type Row = Record<string, string | null>;

export interface Cleaning {
  /** In the recipe's output format; UTF-8 CSV if it names none. */
  output: ReadableStream<Uint8Array<ArrayBuffer>>;
  /** Settles once `output` has been read. */
  report: Promise<CleanReport>;
}

export interface Rows extends AsyncIterable<Row> {
  /** Settles once the last row has been read. */
  report: Promise<CleanReport>;
}

/** Without the fields that are undefined, as the command line prints it. */
const asPrinted = <T>(report: T): T => JSON.parse(JSON.stringify(report)) as T;

/** Checks the whole file, and tells what was detected and why. */
export async function inspect(blob: Blob, options: Options = {}): Promise<InspectReport> {
  return withJob(blob, options, async (job, input) => {
    const summary = summarize(await job.run({ isLenient: true }));
    return asPrinted(inspectionJson(summary, await suggest(input, { signal: options.signal })));
  });
}

/** Cleans the files into one output. Several are merged by column name. */
export function clean(blobs: Blob | Iterable<Blob>, options: Options = {}): Cleaning {
  const { stream, result } = jobStream<Uint8Array<ArrayBuffer>, CleanReport>(
    options.signal,
    async (emit, signal) => {
      const output = { write: (bytes: Uint8Array) => emit(bytes.slice()) };
      return asPrinted(
        reportOf(
          await withJob(blobs, { ...options, signal }, (job) => job.run({ output, totals: true })),
        ),
      );
    },
  );
  return { output: stream, report: result };
}

function rowOf(names: readonly string[], cells: readonly Cell[]): Row {
  return Object.fromEntries(names.map((name, at) => [name, textOf(cells[at]) || null]));
}

/** The rows that `clean` would write. */
export function rows(blobs: Blob | Iterable<Blob>, options: Options = {}): Rows {
  const { stream, result } = jobStream<Row[], CleanReport>(options.signal, async (emit, signal) => {
    const onRows = (names: string[], batch: Cell[][]) =>
      emit(batch.map((cells) => rowOf(names, cells)));
    return asPrinted(
      reportOf(
        await withJob(blobs, { ...options, signal }, (job) => job.run({ onRows, totals: true })),
      ),
    );
  });
  return {
    report: result,
    // Safari cannot iterate over a stream.
    async *[Symbol.asyncIterator]() {
      const reader = stream.getReader();
      try {
        for (let next = await reader.read(); !next.done; next = await reader.read())
          yield* next.value;
      } finally {
        await reader.cancel();
      }
    },
  };
}
