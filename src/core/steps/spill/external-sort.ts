import { KiB } from '../../base/limits';
import { PageFile, type StoredText } from '../../base/page-file';
import { compareKeys } from '../../values/order';
import type { StageTools } from '../stage';

/** Values are held as JSON: its size is known, and it keeps no block of the input alive. */
interface Entry {
  key: string;
  json: string;
}

/** What an entry costs beside its characters: an object and two string headers. */
const ENTRY_OVERHEAD = 112;
/** A merge holds one page of every run. */
const PAGE_CHARACTERS = 32 * KiB;
const BATCH_ENTRIES = 2000;

interface Run {
  pages: StoredText[];
  entries: Entry[];
  at: number;
  /** Earlier runs win ties, which keeps the sort stable. */
  rank: number;
}

/** A line of keys, and a line for each value, which is JSON already. */
function pageText(entries: readonly Entry[]): string {
  return [JSON.stringify(entries.map(({ key }) => key)), ...entries.map(({ json }) => json)].join(
    '\n',
  );
}

async function nextPage(pages: StoredText[]): Promise<Entry[]> {
  const [keys = '[]', ...values] = (await pages.pop()?.())?.split('\n') ?? [];
  return (JSON.parse(keys) as string[]).map((key, at) => ({ key, json: values[at] ?? '' }));
}

function comesFirst(a: Run | undefined, b: Run | undefined): boolean {
  if (!a || !b) return false;
  const order = compareKeys(a.entries[a.at]?.key ?? '', b.entries[b.at]?.key ?? '');
  return order < 0 || (order === 0 && a.rank < b.rank);
}

function siftDown(heap: Run[], from: number): void {
  for (let at = from; ;) {
    const child = 2 * at + (comesFirst(heap[2 * at + 2], heap[2 * at + 1]) ? 2 : 1);
    const [above, below] = [heap[at], heap[child]];
    if (!above || !below || !comesFirst(below, above)) return;
    heap[at] = below;
    heap[child] = above;
    at = child;
  }
}

/** A stable sort by string key that spills sorted runs to scratch past the memory budget. */
export class ExternalSort<T> {
  private entries: Entry[] = [];
  private bytes = 0;
  private readonly runs: StoredText[][] = [];
  private readonly file: PageFile;

  constructor(private readonly tools: StageTools) {
    this.file = new PageFile(tools.scratch);
  }

  add(key: string, value: T): void {
    const json = JSON.stringify(value);
    this.entries.push({ key, json });
    this.bytes += ENTRY_OVERHEAD + 2 * (key.length + json.length);
  }

  /** Call it after each batch of `add`. */
  async spillIfFull(): Promise<void> {
    if (this.bytes > this.tools.memoryBudget) await this.spill();
  }

  async *sorted(): AsyncGenerator<{ key: string; value: T }[]> {
    for await (const entries of this.runs.length > 0 ? this.merged() : this.held()) {
      await this.tools.checkpoint();
      yield entries.map(({ key, json }) => ({ key, value: JSON.parse(json) as T }));
    }
  }

  remove(): Promise<void> {
    return this.file.remove();
  }

  private *held(): Generator<Entry[]> {
    const entries = this.entries.sort((a, b) => compareKeys(a.key, b.key));
    this.entries = [];
    this.bytes = 0;
    let from = 0;
    let characters = 0;
    for (const [at, { key, json }] of entries.entries()) {
      characters += key.length + json.length;
      if (characters < PAGE_CHARACTERS && at < entries.length - 1) continue;
      yield entries.slice(from, at + 1);
      from = at + 1;
      characters = 0;
    }
  }

  private async spill(): Promise<void> {
    const pages: StoredText[] = [];
    for (const entries of this.held()) pages.push(await this.file.writeText(pageText(entries)));
    if (pages.length > 0) this.runs.push(pages.reverse());
  }

  private async *merged(): AsyncGenerator<Entry[]> {
    await this.spill();
    const heap: Run[] = [];
    for (const [rank, pages] of this.runs.entries()) {
      heap.push({ pages, entries: await nextPage(pages), at: 0, rank });
    }
    for (let at = heap.length >> 1; at >= 0; at--) siftDown(heap, at);
    let batch: Entry[] = [];
    let pagesLoaded = 0;
    for (let run = heap[0]; run; run = heap[0]) {
      const entry = run.entries[run.at++];
      if (entry) batch.push(entry);
      if (run.at >= run.entries.length) {
        run.entries = await nextPage(run.pages);
        run.at = 0;
        pagesLoaded++;
        const last = run.entries.length === 0 ? heap.pop() : undefined;
        if (last && last !== run) heap[0] = last;
      }
      siftDown(heap, 0);
      // Counting pages bounds a batch of very long rows.
      if (batch.length >= BATCH_ENTRIES || pagesLoaded >= 16 || heap.length === 0) {
        yield batch;
        batch = [];
        pagesLoaded = 0;
      }
    }
  }
}
