import { createReadStream } from 'node:fs';
import { open, stat } from 'node:fs/promises';
import { memorySource } from '../core/base/memory';
import { listOf, quoted } from '../core/base/phrases';
import type { Bytes, Scratch, Source } from '../core/base/ports';
import { Refusal } from '../core/base/refusal';
import { contentOf, Spool } from '../core/read/content';
import { listMembers, memberSource } from '../core/read/formats/archive';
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

export async function isFile(path: string): Promise<boolean> {
  return (await stat(path).catch(() => undefined))?.isFile() ?? false;
}

/** The file that a path leads into, as `orders.zip/march.csv` leads into `orders.zip`. */
export async function archiveOf(path: string): Promise<string | undefined> {
  if (await isFile(path)) return undefined;
  for (const { index } of path.matchAll(/(?<=.)[/\\]/g))
    if (await isFile(path.slice(0, index))) return path.slice(0, index);
  return undefined;
}

async function openMember(path: string, scratch: Scratch): Promise<Source | undefined> {
  const archivePath = await archiveOf(path);
  if (archivePath === undefined) return undefined;
  const archive = await openSource(archivePath, scratch);
  const members = await listMembers(archive);
  if (!members) return undefined;
  const inner = path.slice(archivePath.length + 1).replaceAll('\\', '/');
  const member = members.find(({ entry }) => entry.path === inner);
  if (member) return memberSource(archive, member, scratch);
  const paths = members.map(({ entry }) => quoted(entry.path));
  throw new Refusal(
    'input',
    `${archivePath} has no table ${quoted(inner)}. Choose ${listOf(paths, 10, 'or')}.`,
  );
}

export async function openSource(path: string, scratch: Scratch): Promise<Source> {
  if (path === STDIN) return streamSource(path, process.stdin, scratch);
  const member = await openMember(path, scratch);
  if (member) return member;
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
