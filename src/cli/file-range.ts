import type { FileHandle } from 'node:fs/promises';
import type { Bytes } from '../core/base/ports';

/** One read or write may move fewer bytes than it was asked to; these go on until done. */

export async function readRange(file: FileHandle, start: number, end: number): Promise<Bytes> {
  const bytes = new Uint8Array(Math.max(0, end - start));
  let size = 0;
  while (size < bytes.length) {
    const { bytesRead } = await file.read(bytes, size, bytes.length - size, start + size);
    if (bytesRead === 0) break;
    size += bytesRead;
  }
  return bytes.subarray(0, size);
}

/** `position` is null for a device or a pipe. */
export async function writeAll(
  file: FileHandle,
  bytes: Bytes,
  position: number | null,
): Promise<void> {
  for (let size = 0; size < bytes.length;) {
    size += (
      await file.write(bytes, size, bytes.length - size, position === null ? null : position + size)
    ).bytesWritten;
  }
}
