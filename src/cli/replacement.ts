import { randomUUID } from 'node:crypto';
import {
  closeSync,
  constants,
  fsyncSync,
  ftruncateSync,
  openSync,
  readSync,
  type Stats,
  writeFileSync,
} from 'node:fs';
import { access, type FileHandle, open, rename, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { MiB } from '../core/base/limits';
import type { Sink } from '../core/base/ports';
import { Refusal } from '../core/base/refusal';
import { writeAll } from './file-range';
import { ioRefusal, withPath } from './io-error';
import { keepAtExit, removeAtExit } from './temporary';

/** Where output goes. Nothing is final before `commit`; `discard` after it does nothing. */
export interface Target extends Sink {
  /** Puts all that was written so far on the disk, under the final name. Writing may go on. */
  secure(): Promise<void>;
  commit(): Promise<void>;
  discard(): Promise<void>;
}

const WRITE_PERMISSIONS = 0o222;

/** A rename needs no permission on the file, and root needs none at all, so both are checked here. */
async function assertWritable(path: string, final: string, { mode }: Stats): Promise<void> {
  if ((mode & WRITE_PERMISSIONS) === 0) {
    throw new Refusal(
      'storage',
      `Cannot write ${path}: it is read-only. Make it writable, or choose another path.`,
    );
  }
  await access(final, constants.W_OK);
}

/** False where this user may not give a file to the old one's owner and group. */
async function takeOwner(file: FileHandle, { uid, gid }: Stats): Promise<boolean> {
  const own = await file.stat();
  if (own.uid === uid && own.gid === gid) return true;
  return file.chown(uid, gid).then(
    () => true,
    () => false,
  );
}

/** It is synchronous, so that Ctrl-C cannot end it halfway. */
function copyOver(source: FileHandle, final: string): void {
  const target = openSync(final, 'r+');
  try {
    const buffer = new Uint8Array(MiB);
    let size = 0;
    for (let count; (count = readSync(source.fd, buffer, 0, MiB, size)) > 0; size += count)
      writeFileSync(target, buffer.subarray(0, count));
    ftruncateSync(target, size);
    fsyncSync(target);
  } finally {
    closeSync(target);
  }
}

/**
 * Writes beside `final` under a temporary name, and then renames. Another user's file keeps its
 * owner only if it stays the same file, so there the finished output is copied over its content.
 */
export async function replacement(path: string, final: string, existing?: Stats): Promise<Target> {
  if (existing) await assertWritable(path, final, existing);
  const temporary = join(dirname(final), `.rinse-${randomUUID()}.tmp`);
  removeAtExit(temporary);
  const file = await open(temporary, 'wx+', existing?.mode);
  const canRename = !existing || (await takeOwner(file, existing));
  if (existing) await file.chmod(existing.mode);
  let size = 0;
  let isRenamed = false;
  let isOnlyCopy = false;

  async function publish(): Promise<void> {
    if (canRename) {
      if (!isRenamed) await rename(temporary, final);
      isRenamed = true;
      return;
    }
    try {
      copyOver(file, final);
    } catch (error) {
      isOnlyCopy = true;
      keepAtExit(temporary);
      const { message } = ioRefusal('write', path, error);
      throw new Refusal(
        'storage',
        `${message} It may be damaged; the whole output is in ${temporary}.`,
      );
    }
  }

  return {
    write(bytes) {
      size += bytes.length;
      return withPath('write', path, () => writeAll(file, bytes, size - bytes.length));
    },
    reset() {
      size = 0;
      return withPath('write', path, () => file.truncate(0));
    },
    secure: () =>
      withPath('write', path, async () => {
        await file.sync();
        await publish();
      }),
    commit: () =>
      withPath('write', path, async () => {
        // Some disks report a failed write only when the file is closed.
        if (canRename) await file.close();
        await publish();
      }),
    async discard() {
      await file.close();
      if (!isOnlyCopy) await rm(temporary, { force: true });
      keepAtExit(temporary);
    },
  };
}
