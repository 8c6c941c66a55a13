import { viewOf } from '../../base/byte-writer';
import type { Stored } from '../../base/page-file';
import { ENTRY_HEADER, type Run } from './runs';

/** One entry of a run. Its key lies between `start`, with the header, and `valueStart`. */
export interface Entry {
  view: DataView;
  start: number;
  valueStart: number;
  end: number;
}

/** Negative if the first entry's key comes first, and 0 if they have the same. */
export function compareEntries(a: Entry, b: Entry): number {
  const length = Math.min(a.valueStart - a.start, b.valueStart - b.start);
  for (let at = ENTRY_HEADER; at < length; at++) {
    const difference = a.view.getUint8(a.start + at) - b.view.getUint8(b.start + at);
    if (difference !== 0) return difference;
  }
  return 0;
}

const NO_PAGE = new DataView(new ArrayBuffer(0));

/** A place in a run that comes in pages, each of whole entries. */
class Cursor implements Entry {
  view: DataView = NO_PAGE;
  start = 0;
  valueStart = 0;
  end = 0;
  private size = 0;
  private nextPage = 0;

  constructor(private readonly pages: readonly Stored<Run>[]) {}

  /** Moves on, and returns the key's first 53 bits. NaN at the end of the page. */
  step(): number {
    const { view, end: start } = this;
    if (start >= this.size) return NaN;
    const key = start + ENTRY_HEADER;
    this.start = start;
    this.end = start + view.getInt32(start, true);
    this.valueStart = key + view.getInt32(start + 4, true);
    return view.getUint32(key) * 2 ** 21 + (view.getUint32(key + 4) >>> 11);
  }

  /** The same on the next page. Infinity at the end of the run. */
  async turnPage(): Promise<number> {
    const page = await this.pages[this.nextPage++]?.();
    this.view = page ? viewOf(page) : NO_PAGE;
    this.size = page?.length ?? 0;
    this.end = 0;
    return page ? this.step() : Infinity;
  }
}

/** The entries of several runs in key order, by a tree of losers. Earlier runs win ties. */
export class Merge {
  private readonly cursors: Cursor[];
  private readonly heads: Float64Array;
  /** The run that lost at each inner node, and at 0 the one that won them all. */
  private readonly tree: Int32Array;

  private constructor(runs: readonly (readonly Stored<Run>[])[]) {
    this.cursors = runs.map((pages) => new Cursor(pages));
    this.heads = new Float64Array(runs.length);
    this.tree = new Int32Array(runs.length);
  }

  /** No page may be empty. */
  static async of(runs: readonly (readonly Stored<Run>[])[]): Promise<Merge> {
    const merge = new Merge(runs.length > 0 ? runs : [[]]);
    for (const [run, cursor] of merge.cursors.entries()) merge.heads[run] = await cursor.turnPage();
    merge.tree[0] = merge.play(1);
    return merge;
  }

  /** The first entry that is left. It is valid until `advance`. */
  get first(): Entry | undefined {
    const run = this.tree[0]!;
    return this.heads[run] === Infinity ? undefined : this.cursors[run];
  }

  /** Passes the first entry. Where it returns false, `turnPage` must finish that. */
  advance(): boolean {
    const run = this.tree[0]!;
    const head = this.cursors[run]!.step();
    if (Number.isNaN(head)) return false;
    this.heads[run] = head;
    this.replay(run);
    return true;
  }

  async turnPage(): Promise<void> {
    const run = this.tree[0]!;
    this.heads[run] = await this.cursors[run]!.turnPage();
    this.replay(run);
  }

  private beats(a: number, b: number): boolean {
    const { heads, cursors } = this;
    if (heads[a] !== heads[b]) return heads[a]! < heads[b]!;
    const order = heads[a] === Infinity ? 0 : compareEntries(cursors[a]!, cursors[b]!);
    return order < 0 || (order === 0 && a < b);
  }

  /** Returns the winner below a node. The runs are the leaves, after the inner nodes. */
  private play(node: number): number {
    const { tree } = this;
    if (node >= tree.length) return node - tree.length;
    const [left, right] = [this.play(2 * node), this.play(2 * node + 1)];
    const leftWins = this.beats(left, right);
    tree[node] = leftWins ? right : left;
    return leftWins ? left : right;
  }

  private replay(run: number): void {
    const { tree } = this;
    let winner = run;
    for (let node = (run + tree.length) >> 1; node > 0; node >>= 1) {
      const other = tree[node]!;
      if (!this.beats(other, winner)) continue;
      tree[node] = winner;
      winner = other;
    }
    tree[0] = winner;
  }
}
