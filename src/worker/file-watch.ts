import { hashBytes } from '../core/base/bytes';
import { KiB } from '../core/base/limits';
import { Refusal } from '../core/base/refusal';
import type { Control } from '../core/execute/environment';
import { changedOnDisk, fileSource } from './file-source';

/**
 * Chromium and WebKit refuse to read a file that has changed since it was chosen. Firefox goes on,
 * with the new bytes cut to the old length, so there a download must look for itself.
 */

/** Of a file's start and of its end. */
const COMPARED_BYTES = 64 * KiB;

async function hashOfEnds(file: File): Promise<string> {
  const source = fileSource(file);
  const head = await source.read(0, COMPARED_BYTES);
  const tail = await source.read(Math.max(0, file.size - COMPARED_BYTES), file.size);
  return hashBytes(head) + hashBytes(tail);
}

/** Only a stream of the whole file runs on to its present end. */
async function presentSize(file: File, signal: Control['signal']): Promise<number> {
  let size = 0;
  const counter = new WritableStream<Uint8Array>({
    write({ length }) {
      if (signal?.aborted) throw new Refusal('cancelled', 'Cancelled.');
      size += length;
    },
  });
  await file.stream().pipeTo(counter);
  return size;
}

/** Returns a function that throws if the file is no longer as it is now. */
export function watchFile(file: File): (signal?: Control['signal']) => Promise<void> {
  const before = hashOfEnds(file).catch(() => undefined);
  return async (signal) => {
    const isSame =
      (await before) === (await hashOfEnds(file)) &&
      (await presentSize(file, signal).catch(() => undefined)) === file.size;
    if (!isSame) throw changedOnDisk(file);
  };
}

const watches = new WeakMap<File, ReturnType<typeof watchFile>>();

/** Starts to watch these files, in a browser that does not do so itself. */
export function watchFiles(files: readonly File[]): void {
  // No feature tells Firefox apart. The others call themselves "like Gecko", without a slash.
  if (!navigator.userAgent.includes('Gecko/')) return;
  for (const file of files) if (!watches.has(file)) watches.set(file, watchFile(file));
}

export async function assertUnchanged(
  files: readonly File[],
  signal?: Control['signal'],
): Promise<void> {
  for (const file of new Set(files)) await watches.get(file)?.(signal);
}
