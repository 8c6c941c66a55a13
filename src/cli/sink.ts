import { randomUUID } from 'node:crypto';
import { type FileHandle, open, realpath, rename, rm, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { hasBytesAt, toUtf8 } from '../core/base/bytes';
import type { Bytes, Sink, Source } from '../core/base/ports';
import { writeAll } from './file-range';
import { codeOf, ioRefusal, withPath } from './io-error';
import { keepAtExit, removeAtExit } from './temporary';

/** Where output goes. Nothing is final before `commit`; `discard` after it does nothing. */
export interface Target extends Sink {
  commit(): Promise<void>;
  discard(): Promise<void>;
}

const done = (): Promise<void> => Promise.resolve();

export const nowhere: Target = { write: done, reset: done, commit: done, discard: done };

export const stdout: Target = {
  write: (bytes) =>
    new Promise((resolve, reject) => {
      process.stdout.write(bytes, (error) => {
        // The reader has all that it wants, as with `| head`.
        if (codeOf(error) === 'EPIPE') process.exit(0);
        if (error) reject(ioRefusal('write', 'the output', error));
        else resolve();
      });
    }),
  commit: done,
  discard: done,
};

function device(path: string, file: FileHandle): Target {
  const close = (): Promise<void> => file.close();
  return {
    write: (bytes) => withPath('write', path, () => writeAll(file, bytes, null)),
    commit: close,
    discard: close,
  };
}

/** Writes beside the file under a temporary name, and renames on commit. */
async function replacement(path: string, mode: number | undefined): Promise<Target> {
  const final = mode === undefined ? path : await realpath(path);
  const temporary = join(dirname(final), `.rinse-${randomUUID()}.tmp`);
  removeAtExit(temporary);
  const file = await open(temporary, 'wx', mode);
  if (mode !== undefined) await file.chmod(mode);
  let size = 0;
  return {
    write(bytes) {
      size += bytes.length;
      return withPath('write', path, () => writeAll(file, bytes, size - bytes.length));
    },
    reset() {
      size = 0;
      return withPath('write', path, () => file.truncate(0));
    },
    commit: () =>
      withPath('write', path, async () => {
        await file.close();
        await rename(temporary, final);
      }),
    async discard() {
      await file.close();
      await rm(temporary, { force: true });
      keepAtExit(temporary);
    },
  };
}

export function openTarget(path: string): Promise<Target> {
  if (path === '-') return Promise.resolve(stdout);
  return withPath('write', path, async () => {
    const existing = await stat(path).catch(() => undefined);
    return existing && !existing.isFile()
      ? device(path, await open(path, 'w'))
      : replacement(path, existing?.mode);
  });
}

export async function writeText(path: string, text: string): Promise<void> {
  const target = await openTarget(path);
  try {
    await target.write(toUtf8(text));
    await target.commit();
  } finally {
    await target.discard();
  }
}

/** Writes nothing, and finds out whether the output is the very bytes of a file. */
export class Comparison implements Target {
  commit = done;
  discard = done;
  private size = 0;
  private differs = false;

  constructor(private readonly source: Source) {}

  async write(bytes: Bytes): Promise<void> {
    const start = this.size;
    this.size += bytes.length;
    this.differs ||= !hasBytesAt(await this.source.read(start, this.size), 0, bytes);
  }

  reset(): Promise<void> {
    this.size = 0;
    this.differs = false;
    return done();
  }

  isSame(): boolean {
    return !this.differs && this.size === this.source.size;
  }
}
