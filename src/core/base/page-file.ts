import { fromUtf8, toUtf8 } from './bytes';
import type { Scratch, ScratchFile } from './ports';

/** Some items that can be fetched when they are needed. */
export interface Page<T> {
  count: number;
  load(): Promise<T[]>;
}

export type StoredText = () => Promise<string>;

/** Keeps pages of plain data in one scratch file. Writes must not overlap. */
export class PageFile {
  private file: ScratchFile | undefined;
  private size = 0;

  constructor(private readonly scratch: Scratch) {}

  async write<T>(items: readonly T[]): Promise<Page<T>> {
    return jsonPage(items.length, await this.writeText(JSON.stringify(items)));
  }

  async writeText(text: string): Promise<StoredText> {
    const file = (this.file ??= await this.scratch.create());
    const bytes = toUtf8(text);
    const start = this.size;
    this.size += bytes.length;
    await file.append(bytes);
    return storedText(file, start, start + bytes.length);
  }

  async remove(): Promise<void> {
    await this.file?.remove();
    this.file = undefined;
  }
}

// Closures made inside the methods would keep the items and their bytes alive.

function storedText(file: ScratchFile, start: number, end: number): StoredText {
  return async () => fromUtf8(await file.read(start, end));
}

function jsonPage<T>(count: number, text: StoredText): Page<T> {
  return { count, load: async () => JSON.parse(await text()) as T[] };
}
