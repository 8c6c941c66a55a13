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

export async function* chunksBetween(
  content: Pick<Content, 'read'>,
  start: number,
  end: number,
): AsyncGenerator<Bytes> {
  for (let offset = start; offset < end; offset += CHUNK_BYTES) {
    const chunk = await content.read(offset, Math.min(end, offset + CHUNK_BYTES));
    if (chunk.length === 0) return;
    yield chunk;
  }
}

/** Found by halving, so a file is not read for it. A pipe or a spool is made to its end. */
export async function lengthOf(content: Content): Promise<number> {
  const reaches = async (length: number): Promise<boolean> =>
    (await content.read(length - 1, length)).length > 0;
  let [least, beyond] = [0, CHUNK_BYTES];
  while (await reaches(beyond)) [least, beyond] = [beyond, 2 * beyond];
  while (beyond - least > CHUNK_BYTES) {
    const middle = (least + beyond) / 2;
    if (await reaches(middle)) least = middle;
    else beyond = middle;
  }
  return least + (await content.read(least, beyond)).length;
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
