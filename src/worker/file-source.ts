import { MiB } from '../core/base/limits';
import type { Bytes, Source } from '../core/base/ports';
import { Refusal } from '../core/base/refusal';

/** Each read of a file is a round trip to the browser's own process, so few large ones cost less. */
const SLAB_BYTES = 8 * MiB;
/** So many reads, each going on from the last, are a pass over the file. */
const READS_IN_A_PASS = 3;

export function changedOnDisk({ name }: File): Refusal {
  return new Refusal(
    'changed',
    `${name} was changed, moved or locked after you opened it. Open it again to go on.`,
    name,
  );
}

async function readRange(file: File, start: number, end: number): Promise<Bytes> {
  const buffer = await file
    .slice(start, end)
    .arrayBuffer()
    .catch(() => undefined);
  // Where a file has shrunk, Firefox gives fewer bytes and no error.
  if (!buffer || buffer.byteLength < Math.min(end, file.size) - start) throw changedOnDisk(file);
  return new Uint8Array(buffer);
}

export function fileSource(file: File): Source {
  let last = { start: 0, end: 0, run: 0 };
  let slab: { start: number; bytes: Promise<Bytes> } | undefined;

  async function read(start: number, end: number): Promise<Bytes> {
    last = { start, end, run: start > last.start && start <= last.end ? last.run + 1 : 1 };
    if (!slab || start < slab.start || end > slab.start + SLAB_BYTES) {
      if (last.run < READS_IN_A_PASS || end - start > SLAB_BYTES / 2)
        return readRange(file, start, end);
      slab = { start, bytes: readRange(file, start, start + SLAB_BYTES) };
    }
    const own = slab;
    if (end >= file.size) slab = undefined;
    return (await own.bytes).slice(start - own.start, end - own.start);
  }
  return { name: file.name, size: file.size, read };
}
