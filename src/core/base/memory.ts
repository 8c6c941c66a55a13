import { concatBytes } from './bytes';
import type { Bytes, Scratch, ScratchFile, Sink, Source } from './ports';

/** The ports, in memory. */

export function memorySource(name: string, bytes: Uint8Array): Source {
  return {
    name,
    size: bytes.length,
    read: (start, end) => Promise.resolve(new Uint8Array(bytes.subarray(start, end))),
  };
}

export class MemoryFile implements ScratchFile, Sink {
  private buffer = new Uint8Array(0);
  size = 0;

  get bytes(): Bytes {
    return this.buffer.subarray(0, this.size);
  }

  append(bytes: Bytes): Promise<void> {
    if (this.size + bytes.length > this.buffer.length) {
      this.buffer = concatBytes([this.bytes, new Uint8Array(this.size + bytes.length)]);
    }
    this.buffer.set(bytes, this.size);
    this.size += bytes.length;
    return Promise.resolve();
  }

  write(bytes: Bytes): Promise<void> {
    return this.append(bytes);
  }

  read(start: number, end: number): Promise<Bytes> {
    return Promise.resolve(this.bytes.slice(start, end));
  }

  reset(): Promise<void> {
    this.buffer = new Uint8Array(0);
    this.size = 0;
    return Promise.resolve();
  }

  remove(): Promise<void> {
    return this.reset();
  }
}

/** Scratch that stays in memory up to `threshold` bytes a file, so small jobs touch no disk. */
export function memoryFirst(disk: Scratch, threshold: number): Scratch {
  function create(): Promise<ScratchFile> {
    let file: ScratchFile = new MemoryFile();
    return Promise.resolve({
      async append(bytes) {
        if (file instanceof MemoryFile && file.size + bytes.length > threshold) {
          const stored = await disk.create();
          const held = file.bytes;
          file = stored;
          await stored.append(held);
        }
        await file.append(bytes);
      },
      read: (start, end) => file.read(start, end),
      remove: () => file.remove(),
    });
  }
  return { create };
}
