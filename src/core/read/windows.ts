import { concatBytes, UTF8_BOM } from '../base/bytes';
import type { Bytes } from '../base/ports';
import type { Content } from './content';

export const CTRL_Z = 0x1a;
const MOST_AHEAD = 6;

/** Bytes of the content from `start`, which share their buffer with no other window. */
export interface Window {
  start: number;
  bytes: Bytes;
  /** They reach the content's end, short of a final Ctrl-Z. */
  atEnd: boolean;
  /** The offset at which the next window takes over. The bytes go on a little past it. */
  goal: number;
}

/**
 * Reads content in windows on a fixed grid that overlap a little. So the next can be read before
 * it is known where a record ends, and a block is nearly always part of one read, with no copy.
 */
export class Windows {
  private readonly reads = new Map<number, Promise<Bytes>>();
  private readonly size: number;
  private served = 0;

  constructor(
    private readonly content: Content,
    private readonly origin: number,
    private readonly step: number,
  ) {
    this.size = step + UTF8_BOM.length + Math.ceil(step / 32);
  }

  /** Each call must start at or after the goal of the one before. */
  async from(start: number): Promise<Window> {
    const { origin, step } = this;
    const index = Math.floor(Math.max(0, start - origin - UTF8_BOM.length) / step);
    const base = origin + index * step;
    const read = await this.read(index);
    for (const known of this.reads.keys()) if (known <= index) this.reads.delete(known);
    const atEnd = read.length < this.size;
    // The first window reads nothing ahead, since a preview wants no more.
    const ahead = atEnd ? 0 : Math.min(this.served++, MOST_AHEAD);
    for (let next = 1; next <= ahead; next++) this.read(index + next).catch(() => undefined);
    const bytes = withoutEndMark(read.subarray(start - base), atEnd);
    return { start, bytes, atEnd, goal: base + step + UTF8_BOM.length };
  }

  /** `more` further bytes, for a record that runs past the window. */
  async widen(window: Window, more: number): Promise<Window> {
    const end = window.start + window.bytes.length;
    const chunk = await this.content.read(end, end + more);
    const atEnd = chunk.length < more;
    return { ...window, bytes: withoutEndMark(concatBytes([window.bytes, chunk]), atEnd), atEnd };
  }

  private read(index: number): Promise<Bytes> {
    const start = this.origin + index * this.step;
    const read = this.reads.get(index) ?? this.content.read(start, start + this.size);
    this.reads.set(index, read);
    return read;
  }
}

function withoutEndMark(bytes: Bytes, atEnd: boolean): Bytes {
  return atEnd && bytes.at(-1) === CTRL_Z ? bytes.subarray(0, -1) : bytes;
}
