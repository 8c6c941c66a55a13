import { KiB } from '../base/limits';
import type { Bytes, Scratch, ScratchFile, Source } from '../base/ports';

/** Bytes with ranged reads, whose length may be unknown until they have all been made. */
export interface Content {
  /** Returns fewer bytes than asked for only at the end. */
  read(start: number, end: number): Promise<Bytes>;
  /** How far into the original file this offset lies, from 0 to 1. */
  fractionAt(offset: number): number;
}

export function contentOf(source: Source): Content {
  return {
    read: (start, end) => source.read(Math.min(start, source.size), Math.min(end, source.size)),
    fractionAt: (offset) => (source.size > 0 ? offset / source.size : 1),
  };
}

const CHUNK_BYTES = 256 * KiB;

export async function* chunksOf(
  content: Content,
  onRead?: (offset: number) => void,
): AsyncGenerator<Bytes> {
  for (let offset = 0; ; offset += CHUNK_BYTES) {
    const chunk = await content.read(offset, offset + CHUNK_BYTES);
    const size = chunk.length;
    onRead?.(offset + size);
    if (size > 0) yield chunk;
    if (size < CHUNK_BYTES) return;
  }
}

export type Conversion = (chunks: AsyncIterable<Bytes>) => AsyncIterable<Bytes>;

/**
 * Content made from other content: unpacked, transcoded or converted. It is made only as far as it
 * is read and is kept in scratch, so the first rows come at once and any range can be read again.
 */
export class Spool implements Content {
  private readonly chunks: AsyncIterator<Bytes>;
  private file: ScratchFile | undefined;
  private size = 0;
  private consumed = 0;
  private ended = false;
  private filling: Promise<void> = Promise.resolve();

  constructor(
    private readonly origin: Content,
    convert: Conversion,
    private readonly scratch: Scratch,
  ) {
    const input = chunksOf(origin, (offset) => (this.consumed = offset));
    this.chunks = convert(input)[Symbol.asyncIterator]();
  }

  async read(start: number, end: number): Promise<Bytes> {
    if (end > this.size) await (this.filling = this.filling.then(() => this.fill(end)));
    if (!this.file || start >= this.size) return new Uint8Array(0);
    return this.file.read(start, Math.min(end, this.size));
  }

  fractionAt(offset: number): number {
    return this.size > 0 ? (offset / this.size) * this.origin.fractionAt(this.consumed) : 0;
  }

  async remove(): Promise<void> {
    this.ended = true;
    await Promise.allSettled([this.filling]);
    await this.file?.remove();
  }

  private async fill(end: number): Promise<void> {
    while (this.size < end && !this.ended) {
      const next = await this.chunks.next();
      if (next.done) {
        this.ended = true;
        return;
      }
      const size = next.value.length;
      await (this.file ??= await this.scratch.create()).append(next.value);
      this.size += size;
    }
  }
}
