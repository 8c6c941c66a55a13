import type { Scratch, ScratchFile } from '../core/base/ports';
import { firstIndexWhere } from '../core/base/search';

function create(): Promise<ScratchFile> {
  let parts: { start: number; blob: Blob }[] = [];
  let size = 0;
  const partAt = (offset: number): number =>
    firstIndexWhere(parts, ({ start, blob }) => start + blob.size > offset);
  return Promise.resolve({
    append(bytes) {
      parts.push({ start: size, blob: new Blob([bytes]) });
      size += bytes.length;
      return Promise.resolve();
    },
    async read(from, to) {
      const pieces = parts
        .slice(partAt(from), partAt(to) + 1)
        .map(({ start, blob }) => blob.slice(Math.max(0, from - start), Math.max(0, to - start)));
      return new Uint8Array(await new Blob(pieces).arrayBuffer());
    },
    remove() {
      parts = [];
      return Promise.resolve();
    },
  });
}

/** Blobs are the one store that a page, a worker and Node all have. A browser may move them to disk. */
export const blobScratch: Scratch = { create };
