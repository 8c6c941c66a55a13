import { mkdtempSync } from 'node:fs';
import { open, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { MiB } from '../core/base/limits';
import { memoryFirst } from '../core/base/memory';
import type { Scratch, ScratchFile } from '../core/base/ports';
import { readRange, writeAll } from './file-range';
import { withPath } from './io-error';
import { removeAtExit } from './temporary';

/** Scratch files in a private folder under the system's temporary one. */
export function diskScratch(): Scratch {
  const place = `temporary files in ${tmpdir()} (set TMPDIR to move them)`;
  let folder: string | undefined;
  let files = 0;

  async function create(): Promise<ScratchFile> {
    folder ??= mkdtempSync(join(tmpdir(), 'rinse-csv-'));
    removeAtExit(folder);
    const path = join(folder, String(files++));
    const file = await open(path, 'wx+');
    let size = 0;
    return {
      append(bytes) {
        size += bytes.length;
        return withPath('write', place, () => writeAll(file, bytes, size - bytes.length));
      },
      read: (start, end) => withPath('read', place, () => readRange(file, start, end)),
      async remove() {
        await file.close();
        await rm(path, { force: true });
      },
    };
  }
  return memoryFirst({ create: () => withPath('write', place, create) }, 4 * MiB);
}
