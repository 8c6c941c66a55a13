import { MiB } from '../core/base/limits';
import { memoryFirst, MemoryFile } from '../core/base/memory';
import type { Bytes, Scratch, ScratchFile } from '../core/base/ports';
import { Refusal } from '../core/base/refusal';
import { holdLock, uniqueName } from './launch';

/** The browser's private file system, for what does not fit in memory. */

const FOLDER_PREFIX = 'rinse-scratch-';

export function storageFull(): Refusal {
  return new Refusal(
    'storage',
    'The browser has run out of storage, so nothing was saved. A private window has very little: use a normal one, free some disk space, or use the command line.',
  );
}

/** Removes what closed tabs left behind. A folder in use is held by a lock of its name. */
async function sweep(root: FileSystemDirectoryHandle): Promise<void> {
  for await (const name of root.keys()) {
    if (!name.startsWith(FOLDER_PREFIX)) continue;
    await navigator.locks.request(name, { ifAvailable: true }, async (lock) => {
      if (lock) await root.removeEntry(name, { recursive: true }).catch(() => undefined);
    });
  }
}

async function openFolder(): Promise<FileSystemDirectoryHandle | undefined> {
  try {
    const root = await navigator.storage.getDirectory();
    await sweep(root);
    const name = FOLDER_PREFIX + uniqueName();
    await holdLock(name);
    return await root.getDirectoryHandle(name, { create: true });
  } catch {
    // Some private windows, and pages served over plain HTTP, have no such storage.
    return undefined;
  }
}

let opened: ReturnType<typeof openFolder> | undefined;

export function storageFolder(): ReturnType<typeof openFolder> {
  return (opened ??= openFolder());
}

export interface StoredFile extends ScratchFile {
  /** Ends the writing. The result is valid until `remove`. */
  toFile(): Promise<File>;
}

/** Undefined where the browser offers no storage. */
export async function createStoredFile(): Promise<StoredFile | undefined> {
  const folder = await storageFolder();
  if (!folder) return undefined;
  const name = uniqueName();
  const entry = await folder
    .getFileHandle(name, { create: true })
    .catch(() => Promise.reject(storageFull()));
  const handle = await entry.createSyncAccessHandle();
  let size = 0;

  function write(bytes: Bytes): boolean {
    try {
      // A full private window does not throw: it writes less than it was given.
      return handle.write(bytes, { at: size }) === bytes.length;
    } catch {
      return false;
    }
  }

  return {
    append(bytes) {
      if (!write(bytes)) return Promise.reject(storageFull());
      size += bytes.length;
      return Promise.resolve();
    },
    read(start, end) {
      const bytes = new Uint8Array(end - start);
      return Promise.resolve(bytes.subarray(0, handle.read(bytes, { at: start })));
    },
    async remove() {
      handle.close();
      await folder.removeEntry(name).catch(() => undefined);
    },
    toFile() {
      handle.close();
      return entry.getFile();
    },
  };
}

export const browserScratch: Scratch = memoryFirst(
  { create: async () => (await createStoredFile()) ?? new MemoryFile() },
  16 * MiB,
);
