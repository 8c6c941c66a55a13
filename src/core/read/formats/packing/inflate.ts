import { concatBytes } from '../../../base/bytes';
import { KiB } from '../../../base/limits';
import type { Bytes } from '../../../base/ports';
import { messageOf, type Refusal } from '../../../base/refusal';

/** Small pieces bound what one push can unpack to: deflate shrinks by a thousand at most. */
const PIECE_BYTES = 16 * KiB;

/** Packed bytes, taken in pieces of any size. */
export class PackedBytes {
  private readonly chunks: AsyncIterator<Bytes>;
  private held: Uint8Array = new Uint8Array(0);

  constructor(chunks: AsyncIterable<Bytes>) {
    this.chunks = chunks[Symbol.asyncIterator]();
  }

  /** Fewer than `count` only at the end. */
  async take(count = PIECE_BYTES): Promise<Uint8Array> {
    while (this.held.length < count) {
      const next = await this.chunks.next();
      if (next.done) break;
      this.held = concatBytes([this.held, next.value]);
    }
    const taken = this.held.subarray(0, count);
    this.held = this.held.subarray(taken.length);
    return taken;
  }

  /** Gives back the end of the piece that was last taken. */
  giveBack(count: number): void {
    const { buffer, byteOffset, length } = this.held;
    this.held = new Uint8Array(buffer, byteOffset - count, length + count);
  }
}

/** fflate does not say where a stream ended, and gzip's checksum lies there. These fields tell. */
interface InflaterState {
  /** The input that is not used up. */
  p: Uint8Array;
  /** Whether the block is the last, its code table while it is open, and the bits used of `p`. */
  s: { f?: number; l?: unknown; p?: number };
}

function unusedAtEnd({ p: input, s: block }: InflaterState): number | undefined {
  return block.f && !block.l ? input.length - (block.p ? 1 : 0) : undefined;
}

/** Unpacks one deflate stream, and leaves `packed` at the byte after it. */
export async function* inflate(
  packed: PackedBytes,
  damaged: (cause: string) => Refusal,
): AsyncGenerator<Bytes> {
  const { Inflate } = await import('fflate');
  const unpacked: Bytes[] = [];
  const inflater = new Inflate((bytes) => unpacked.push(bytes));
  let unused: number | undefined;
  while (unused === undefined) {
    const piece = await packed.take();
    if (piece.length === 0) throw damaged('it is cut short');
    try {
      inflater.push(piece);
    } catch (error) {
      throw damaged(`it cannot be unpacked (${messageOf(error)})`);
    }
    yield* unpacked.splice(0).filter((bytes) => bytes.length > 0);
    unused = unusedAtEnd(inflater as unknown as InflaterState);
  }
  packed.giveBack(unused);
}
