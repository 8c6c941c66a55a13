import { fromUtf8, toUtf8 } from './bytes';
import type { Scratch, ScratchFile } from './ports';

/** Some items that can be fetched when they are needed. */
export interface Page<T> {
  count: number;
  load(): Promise<T[]>;
}

/** Keeps pages of plain data in one scratch file. Writes must not overlap. */
export class PageFile {
  private file: ScratchFile | undefined;
  private size = 0;

  constructor(private readonly scratch: Scratch) {}

  async write<T>(items: readonly T[]): Promise<Page<T>> {
    const file = (this.file ??= await this.scratch.create());
    const bytes = toUtf8(JSON.stringify(items));
    const start = this.size;
    const end = start + bytes.length;
    this.size = end;
    await file.append(bytes);
    return storedPage(file, start, end, items.length);
  }

  async remove(): Promise<void> {
    await this.file?.remove();
    this.file = undefined;
  }
}

// A closure made inside `write` would keep the items and their bytes alive.
function storedPage<T>(file: ScratchFile, start: number, end: number, count: number): Page<T> {
  return { count, load: async () => JSON.parse(fromUtf8(await file.read(start, end))) as T[] };
}
