import { writeFile } from 'node:fs';
import { type FileHandle, open, stat } from 'node:fs/promises';
import { promisify } from 'node:util';
import { hasBytesAt } from '../core/base/bytes';
import { MiB } from '../core/base/limits';
import type { Bytes, Scratch, Sink, Source } from '../core/base/ports';
import { writeAll } from './file-range';
import { codeOf, ioRefusal, withPath } from './io-error';
import { placeOf } from './places';
import { replacement, type Target } from './replacement';

const done = (): Promise<void> => Promise.resolve();

/** What is written here is final at once. */
function direct(write: Target['write']): Target {
  return { write, secure: done, commit: done, discard: done };
}

export const nowhere: Target = { ...direct(done), reset: done };

function standardStream(stream: 'stdout' | 'stderr'): Target {
  return direct(
    (bytes) =>
      new Promise((resolve, reject) => {
        process[stream].write(bytes, (error) => {
          // The reader has all that it wants, as with `| head`.
          if (codeOf(error) === 'EPIPE' && stream === 'stdout') process.exit(0);
          if (error)
            reject(
              ioRefusal('write', stream === 'stdout' ? 'the output' : 'standard error', error),
            );
          else resolve();
        });
      }),
  );
}

export const stdout = standardStream('stdout');

/** The shell has opened it, perhaps to append, so it is written as it is and never opened anew. */
function descriptorTarget(path: string, descriptor: number): Target {
  if (descriptor === 1) return stdout;
  if (descriptor === 2) return standardStream('stderr');
  return direct((bytes) => withPath('write', path, () => promisify(writeFile)(descriptor, bytes)));
}

function device(path: string, file: FileHandle): Target {
  const close = (): Promise<void> => file.close();
  return {
    ...direct((bytes) => withPath('write', path, () => writeAll(file, bytes, null))),
    commit: close,
    discard: close,
  };
}

export function openTarget(path: string): Promise<Target> {
  return withPath('write', path, async () => {
    const place = await placeOf(path);
    if ('descriptor' in place) return descriptorTarget(path, place.descriptor);
    const existing = await stat(path).catch((error: unknown) => {
      if (codeOf(error) !== 'ENOENT' || /[/\\]$/.test(path)) throw error;
      return undefined;
    });
    return existing && !existing.isFile()
      ? device(path, await open(path, 'w'))
      : replacement(path, place.file, existing);
  });
}

/** Bytes that wait in scratch, because they may yet be taken back. */
export interface Held extends Sink {
  /** Passes them on, from the offset `start`, and frees the scratch. */
  moveTo(sink: Sink, start?: number): Promise<void>;
}

export async function hold(scratch: Scratch): Promise<Held> {
  let file = await scratch.create();
  let size = 0;
  return {
    write(bytes) {
      size += bytes.length;
      return file.append(bytes);
    },
    async reset() {
      await file.remove();
      file = await scratch.create();
      size = 0;
    },
    async moveTo(sink, start = 0) {
      for (let at = start; at < size; at += MiB)
        await sink.write(await file.read(at, Math.min(size, at + MiB)));
      await file.remove();
    },
  };
}

/** Writes nothing, and finds out whether the output is the very bytes of a file. */
export class Comparison implements Target {
  secure = done;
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
