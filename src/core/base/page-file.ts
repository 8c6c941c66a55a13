import { concatBytes, fromUtf8, toUtf8 } from './bytes';
import type { Bytes, Scratch, ScratchFile } from './ports';

/** Something in scratch, which can be fetched when it is needed. */
export type Stored<T> = () => Promise<T>;

/** Some items in scratch. */
export interface Page<T> {
  count: number;
  load: Stored<T[]>;
}

const ARRAYS = { Uint8Array, Int32Array, Float64Array };

/** What stands in the JSON for a map, or for a typed array whose bytes are stored before it. */
type StandIn =
  { $map: [unknown, unknown][] } | { $array: keyof typeof ARRAYS; offset: number; length: number };

/** An array can be read in place only from a multiple of its item's size. */
const ALIGNMENT = Float64Array.BYTES_PER_ELEMENT;
/** An array of this size is appended by itself, and smaller ones are joined first. */
const LARGE_BYTES = 64 * 1024;

/** Keeps pages in one scratch file. Writes must not overlap. */
export class PageFile {
  private file: ScratchFile | undefined;
  private size = 0;

  constructor(private readonly scratch: Scratch) {}

  async write<T>(items: readonly T[]): Promise<Page<T>> {
    return jsonPage(items.length, await this.writeBytes(toUtf8(JSON.stringify(items))));
  }

  /** Takes what JSON can hold, and also maps and typed arrays. */
  async writeData<T>(data: T): Promise<Stored<T>> {
    const parts: Bytes[] = [];
    let size = 0;
    const json = JSON.stringify(data, (_, value: unknown): unknown => {
      if (value instanceof Map) return { $map: [...value] } satisfies StandIn;
      if (!ArrayBuffer.isView(value)) return value;
      const { buffer, byteOffset, byteLength, length } = value as Bytes;
      const offset = ALIGNMENT * Math.ceil(size / ALIGNMENT);
      parts.push(new Uint8Array(offset - size), new Uint8Array(buffer, byteOffset, byteLength));
      size = offset + byteLength;
      const $array = (value as Bytes)[Symbol.toStringTag];
      return { $array, offset, length } satisfies StandIn;
    });
    return storedData(await this.writeBytes(...parts, toUtf8(json)), size);
  }

  async writeBytes(...parts: Bytes[]): Promise<Stored<Bytes>> {
    const file = (this.file ??= await this.scratch.create());
    const start = this.size;
    for (const part of joinSmall(parts)) {
      this.size += part.length;
      await file.append(part);
    }
    return storedBytes(file, start, this.size);
  }

  async remove(): Promise<void> {
    const { file } = this;
    this.file = undefined;
    await file?.remove();
  }
}

function joinSmall(parts: readonly Bytes[]): Bytes[] {
  const groups: Bytes[][] = [[]];
  for (const part of parts) {
    if (part.length < LARGE_BYTES) groups.at(-1)?.push(part);
    else groups.push([part], []);
  }
  return groups.flatMap((group) => (group.length > 1 ? [concatBytes(group)] : group));
}

// Closures made inside the methods would keep the data and its bytes alive.

function storedBytes(file: ScratchFile, start: number, end: number): Stored<Bytes> {
  return () => file.read(start, end);
}

function jsonPage<T>(count: number, stored: Stored<Bytes>): Page<T> {
  return { count, load: async () => JSON.parse(fromUtf8(await stored())) as T[] };
}

function storedData<T>(stored: Stored<Bytes>, jsonStart: number): Stored<T> {
  return async () => {
    const read = await stored();
    const bytes = read.byteOffset % ALIGNMENT === 0 ? read : read.slice();
    function revive(_: string, value: unknown): unknown {
      if (typeof value !== 'object' || value === null) return value;
      const own = value as StandIn;
      if ('$map' in own) return new Map(own.$map);
      if (!('$array' in own)) return value;
      return new ARRAYS[own.$array](bytes.buffer, bytes.byteOffset + own.offset, own.length);
    }
    return JSON.parse(fromUtf8(bytes.subarray(jsonStart)), revive) as T;
  };
}
