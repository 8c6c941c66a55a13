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

/** Many files, as from a large archive, share the room of this many. */
const MOST_HELD_FILES = 8;

/** Scratch that stays in memory up to `threshold` bytes a file, so small jobs touch no disk. */
export function memoryFirst(disk: Scratch, threshold: number): Scratch {
  let room = MOST_HELD_FILES * threshold;

  function create(): Promise<ScratchFile> {
    // Where there is no disk, its files are in memory too, so their class tells nothing.
    let held: MemoryFile | undefined = new MemoryFile();
    let file: ScratchFile = held;
    return Promise.resolve({
      async append(bytes) {
        if (held && bytes.length > Math.min(room, threshold - held.size)) {
          const stored = await disk.create();
          await stored.append(held.bytes);
          room += held.size;
          [file, held] = [stored, undefined];
        }
        if (held) room -= bytes.length;
        await file.append(bytes);
      },
      read: (start, end) => file.read(start, end),
      remove() {
        room += held?.size ?? 0;
        return file.remove();
      },
    });
  }
  return { create };
}
