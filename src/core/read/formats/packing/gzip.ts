import { hasBytesAt } from '../../../base/bytes';
import type { Bytes } from '../../../base/ports';
import { Refusal } from '../../../base/refusal';
import { assertWithin } from './allowance';
import { crc32 } from './crc';
import { inflate, PackedBytes } from './inflate';

/** RFC 1952. A file is one or more members, each with a checksum and a length of its own. */

const FLAGS = { headerCrc: 2, extra: 4, name: 8, comment: 16 };

export function isGzip(head: Uint8Array): boolean {
  return hasBytesAt(head, 0, [0x1f, 0x8b, 0x08]);
}

function damaged(cause: string): Refusal {
  return new Refusal('input', `The gzip file is damaged: ${cause}. Get a fresh copy.`);
}

async function field(packed: PackedBytes, length: number): Promise<DataView> {
  const bytes = await packed.take(length);
  if (bytes.length < length) throw damaged('it is cut short');
  return new DataView(bytes.buffer, bytes.byteOffset, length);
}

/** Moves to the first byte that passes the test. False if there is none. */
async function skipTo(packed: PackedBytes, test: (byte: number) => boolean): Promise<boolean> {
  for (let piece = await packed.take(); piece.length > 0; piece = await packed.take()) {
    const at = piece.findIndex(test);
    if (at < 0) continue;
    packed.giveBack(piece.length - at);
    return true;
  }
  return false;
}

async function skipHeader(packed: PackedBytes): Promise<void> {
  if (!isGzip(await packed.take(3))) throw damaged('other data follows its end');
  const flags = (await field(packed, 7)).getUint8(0);
  if (flags & FLAGS.extra) await field(packed, (await field(packed, 2)).getUint16(0, true));
  for (const text of [FLAGS.name, FLAGS.comment]) {
    if (flags & text && (await skipTo(packed, (byte) => byte === 0))) await packed.take(1);
  }
  if (flags & FLAGS.headerCrc) await field(packed, 2);
}

/** The browsers' DecompressionStream stops at the first member of a joined file. */
export async function* gunzip(
  chunks: AsyncIterable<Bytes>,
  allowance = Infinity,
): AsyncGenerator<Bytes> {
  const packed = new PackedBytes(chunks);
  let total = 0;
  // Tapes and block devices pad a file with zeros.
  while (await skipTo(packed, (byte) => byte !== 0)) {
    await skipHeader(packed);
    const start = total;
    let crc = 0;
    for await (const bytes of inflate(packed, damaged)) {
      assertWithin((total += bytes.length), allowance, 'The gzip file');
      crc = crc32(bytes, crc);
      yield bytes;
    }
    const trailer = await field(packed, 8);
    if (trailer.getUint32(0, true) !== crc) throw damaged('its checksum does not match its data');
    if (trailer.getUint32(4, true) !== (total - start) % 2 ** 32)
      throw damaged('its data is not of the length that it states');
  }
}
