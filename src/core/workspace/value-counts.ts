/** Counts values in bounded memory: exactly up to a limit, and approximately past it. */

export interface ValueCount {
  value: string;
  count: number;
}

export interface ValueList {
  /** The most frequent first. */
  values: ValueCount[];
  /** The column has further values, which are rarer. */
  hasMore: boolean;
  areCountsApproximate: boolean;
}

const MOST_VALUES = 100_000;
/** As many as a spreadsheet's filter lists. */
const MOST_LISTED = 10_000;
/** The sketch has 2^14 registers, which is right to about 1%. */
const SKETCH_BITS = 14;

function hashOf(text: string): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return hash ^ (hash >>> 16);
}

export class ValueCounts {
  /** Past the limit these are lower bounds, and rare values are forgotten. */
  readonly counts = new Map<string, number>();
  isApproximate = false;
  private readonly registers = new Uint8Array(1 << SKETCH_BITS);

  constructor(private readonly mostValues = MOST_VALUES) {}

  add(text: string): void {
    const count = this.counts.get(text);
    if (count !== undefined) {
      this.counts.set(text, count + 1);
      return;
    }
    if (this.counts.size >= this.mostValues) this.forgetRare();
    // The copy keeps no block of the input alive.
    this.counts.set(JSON.parse(JSON.stringify(text)) as string, 1);
    const hash = hashOf(text);
    const register = hash >>> (32 - SKETCH_BITS);
    const rank = Math.min(Math.clz32(hash << SKETCH_BITS), 32 - SKETCH_BITS) + 1;
    this.registers[register] = Math.max(this.registers[register] ?? 0, rank);
  }

  /** HyperLogLog's estimate, once values have been forgotten. */
  get distinct(): number {
    if (!this.isApproximate) return this.counts.size;
    const size = this.registers.length;
    const estimate =
      (0.7213 * size * size) / this.registers.reduce((sum, rank) => sum + 2 ** -rank, 0);
    const unused = this.registers.filter((rank) => rank === 0).length;
    return Math.round(
      estimate < 2.5 * size && unused > 0 ? size * Math.log(size / unused) : estimate,
    );
  }

  /** The most frequent first. */
  ranked(): [value: string, count: number][] {
    return [...this.counts].sort((a, b) => b[1] - a[1]);
  }

  list(): ValueList {
    return {
      values: this.ranked()
        .slice(0, MOST_LISTED)
        .map(([value, count]) => ({ value, count })),
      hasMore: this.isApproximate || this.counts.size > MOST_LISTED,
      areCountsApproximate: this.isApproximate,
    };
  }

  private forgetRare(): void {
    this.isApproximate = true;
    for (const [value] of this.ranked().slice(this.mostValues / 4)) this.counts.delete(value);
  }
}
