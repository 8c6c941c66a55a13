import { ByteWriter } from '../../base/byte-writer';
import { KiB } from '../../base/limits';
import { PageFile, type Stored } from '../../base/page-file';
import type { StageTools } from '../stage';
import { compareEntries, type Entry, Merge } from './merge';
import type { Run } from './runs';

/** A merge holds one page of every run, and makes pages of the same size. */
const PAGE_BYTES = 512 * KiB;
/** However small the budget, so many runs are merged at once. */
const FEWEST_RUNS = 8;

/** Makes something of one page of sorted entries. */
export interface Collector<T> {
  add(entry: Entry): void;
  finish(): T;
}

/** Gets about how many bytes the page's entries have. */
export type Collect<T> = (bytes: number) => Collector<T>;

/** Each page is written over the last. */
class RunCollector implements Collector<Run> {
  private readonly out = new ByteWriter();

  start(bytes: number): this {
    this.out.size = 0;
    this.out.reserve(bytes);
    return this;
  }

  add({ view, start, end }: Entry): void {
    this.out.copy(view, start, end);
  }

  finish(): Run {
    return this.out.toBytes();
  }
}

/** Gives the collector entries until it has `room` bytes or a page ends. Returns the room left. */
function pour<T>(merge: Merge, collector: Collector<T>, room: number, last: Entry) {
  let left = room;
  for (let entry = merge.first; entry; entry = merge.first) {
    collector.add(entry);
    left -= entry.end - entry.start;
    if (left <= 0) Object.assign(last, entry);
    if (!merge.advance()) return { left, needsPage: true };
    if (left <= 0) break;
  }
  return { left, needsPage: false };
}

/** A stable sort of runs, which merges them into longer ones in scratch past the memory budget. */
export class ExternalSort {
  private held: Run[] = [];
  private bytesHeld = 0;
  private stored: Stored<Run>[][] = [];
  private file: PageFile;
  private readonly pageBytes: number;

  constructor(private readonly tools: StageTools) {
    this.file = new PageFile(tools.scratch);
    this.pageBytes = Math.min(PAGE_BYTES, tools.memoryBudget);
  }

  async add(run: Run): Promise<void> {
    if (run.length === 0) return;
    this.held.push(run);
    this.bytesHeld += run.buffer.byteLength;
    if (this.bytesHeld > this.tools.memoryBudget) await this.spill();
  }

  /** All entries, page by page. With `joinsEqualKeys`, no page ends between two with one key. */
  sorted<T>(collect: Collect<T>, joinsEqualKeys = false): AsyncGenerator<T> {
    return this.pages([...this.stored, ...this.takeHeld()], collect, joinsEqualKeys);
  }

  remove(): Promise<void> {
    return this.file.remove();
  }

  private takeHeld(): Stored<Run>[][] {
    const runs = this.held.map((run) => [() => Promise.resolve(run)]);
    [this.held, this.bytesHeld] = [[], 0];
    return runs;
  }

  private async spill(): Promise<void> {
    const { file, tools } = this;
    const runs = this.takeHeld();
    // A page of each stored run must fit the budget too, so where it would not, they become one.
    const isCrowded =
      this.stored.length >= Math.max(FEWEST_RUNS, tools.memoryBudget / this.pageBytes);
    if (isCrowded) {
      runs.unshift(...this.stored.splice(0));
      this.file = new PageFile(tools.scratch);
    }
    try {
      const pages: Stored<Run>[] = [];
      const collector = new RunCollector();
      for await (const page of this.pages(runs, (bytes) => collector.start(bytes), false))
        pages.push(await this.file.writeBytes(page));
      this.stored.push(pages);
    } finally {
      if (isCrowded) await file.remove();
    }
  }

  private async *pages<T>(
    runs: Stored<Run>[][],
    collect: Collect<T>,
    joinsEqualKeys: boolean,
  ): AsyncGenerator<T> {
    const merge = await Merge.of(runs);
    const last: Entry = { view: new DataView(new ArrayBuffer(0)), start: 0, valueStart: 0, end: 0 };
    function goesOn(room: number): boolean {
      const next = merge.first;
      if (!next) return false;
      return room > 0 || (joinsEqualKeys && compareEntries(next, last) === 0);
    }
    while (merge.first) {
      await this.tools.checkpoint();
      const collector = collect(this.pageBytes);
      for (let room = this.pageBytes; goesOn(room);) {
        const { left, needsPage } = pour(merge, collector, room, last);
        if (needsPage) await merge.turnPage();
        room = left;
      }
      yield collector.finish();
    }
  }
}
