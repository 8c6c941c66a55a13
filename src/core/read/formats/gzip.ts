import { hasBytesAt } from '../../base/bytes';
import type { Bytes } from '../../base/ports';
import { messageOf, Refusal } from '../../base/refusal';

export function isGzip(head: Uint8Array): boolean {
  return hasBytesAt(head, 0, [0x1f, 0x8b, 0x08]);
}

/** Small pieces bound what one push can unpack to: gzip shrinks by a thousand at most. */
const PIECE_BYTES = 16_384;

/** The browsers' DecompressionStream stops at the first member of a joined file; fflate goes on. */
export async function* gunzip(chunks: AsyncIterable<Bytes>): AsyncGenerator<Bytes> {
  const { Gunzip } = await import('fflate');
  const unpacked: Bytes[] = [];
  const inflater = new Gunzip((bytes) => unpacked.push(new Uint8Array(bytes)));
  function push(piece: Uint8Array, isLast: boolean): Bytes[] {
    try {
      inflater.push(piece, isLast);
    } catch (error) {
      throw new Refusal(
        'input',
        `The gzip file is damaged or cut short (${messageOf(error)}). Get a fresh copy.`,
      );
    }
    return unpacked.splice(0);
  }
  let held: Uint8Array | undefined;
  for await (const chunk of chunks) {
    for (let at = 0; at < chunk.length; at += PIECE_BYTES) {
      if (held) yield* push(held, false);
      held = chunk.subarray(at, at + PIECE_BYTES);
    }
  }
  if (held) yield* push(held, true);
}
