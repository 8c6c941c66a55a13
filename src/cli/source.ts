import { createReadStream } from 'node:fs';
import { open, stat } from 'node:fs/promises';
import { memorySource } from '../core/base/memory';
import type { Bytes, Scratch, Source } from '../core/base/ports';
import { Refusal } from '../core/base/refusal';
import { contentOf, Spool } from '../core/read/content';
import { readRange } from './file-range';
import { withPath } from './io-error';

export const STDIN = '-';

/** A pipe is kept in scratch as far as it has been read, because a job may read it twice. */
function streamSource(name: string, stream: AsyncIterable<Bytes>, scratch: Scratch): Source {
  let size = Infinity;
  async function* counted(): AsyncGenerator<Bytes> {
    let total = 0;
    for await (const chunk of stream) {
      total += chunk.length;
      yield chunk;
    }
    size = total;
  }
  const spool = new Spool(contentOf(memorySource(name, new Uint8Array(0))), counted, scratch);
  return {
    name,
    get size() {
      return size;
    },
    read: (start, end) => withPath('read', name, () => spool.read(start, end)),
  };
}

export async function openSource(path: string, scratch: Scratch): Promise<Source> {
  if (path === STDIN) return streamSource(path, process.stdin, scratch);
  const first = await withPath('read', path, () => stat(path));
  if (!first.isFile()) return streamSource(path, createReadStream(path), scratch);

  // Opened for each read, so that merging thousands of files needs one descriptor.
  async function read(start: number, end: number): Promise<Bytes> {
    const file = await open(path);
    try {
      const bytes = await readRange(file, start, Math.min(end, first.size));
      const now = await file.stat();
      if (now.size === first.size && now.mtimeMs === first.mtimeMs) return bytes;
      throw new Refusal(
        'changed',
        `${path} changed while it was being read. Run the command again once it is complete.`,
      );
    } finally {
      await file.close();
    }
  }
  return {
    name: path,
    size: first.size,
    read: (start, end) => withPath('read', path, () => read(start, end)),
  };
}
