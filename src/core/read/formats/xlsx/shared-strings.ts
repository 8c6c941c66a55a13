import { fromUtf8 } from '../../../base/bytes';
import { KiB, MiB } from '../../../base/limits';
import type { Bytes, ScratchFile } from '../../../base/ports';
import { parseXml, type Part, RichText } from './xml';

const PAGE_CHARACTERS = 32 * KiB;
/** The first pages stay in memory. That is all of them, up to a million strings or so. */
const HELD_BYTES = 48 * MiB;
/** Ends each string of a page. UTF-8 never holds this byte. */
const END = 0xff;

const encoder = new TextEncoder();

interface StringPage {
  /** The index of its first string, and the one after its last. */
  first: number;
  end: number;
  load(): Promise<Bytes>;
}

function pageBytes(strings: readonly string[], characters: number): Bytes {
  const room = new Uint8Array(3 * characters);
  let size = 0;
  for (const text of strings) {
    size += encoder.encodeInto(text, room.subarray(size)).written;
    room[size++] = END;
  }
  return room.slice(0, size);
}

// Closures made in `read` would keep the bytes of stored pages alive.

function heldPage(bytes: Bytes): StringPage['load'] {
  return () => Promise.resolve(bytes);
}

function storedPage(file: ScratchFile, start: number, end: number): StringPage['load'] {
  return () => file.read(start, end);
}

/** The workbook's table of texts, to which cells refer by number. Only those asked for are decoded. */
export class SharedStrings {
  private constructor(
    private readonly pages: readonly StringPage[],
    readonly count: number,
  ) {}

  static async read(
    part: Part | undefined,
    file: ScratchFile,
    heldBytes = HELD_BYTES,
  ): Promise<SharedStrings> {
    const pages: StringPage[] = [];
    const page: string[] = [];
    let [characters, count, total, stored] = [0, 0, 0, 0];
    async function flush(): Promise<void> {
      const bytes = pageBytes(page.splice(0), characters);
      const range = { first: pages.at(-1)?.end ?? 0, end: count };
      characters = 0;
      if ((total += bytes.length) <= heldBytes) {
        pages.push({ ...range, load: heldPage(bytes) });
        return;
      }
      pages.push({ ...range, load: storedPage(file, stored, (stored += bytes.length)) });
      await file.append(bytes);
    }
    const rich = new RichText();
    const found: string[] = [];
    const slices =
      part &&
      parseXml(part, {
        open: (name) => rich.open(name),
        text: (own) => rich.text(own),
        close: (name) => (name === 'si' ? void found.push(rich.take()) : rich.close(name)),
      });
    while (slices && !(await slices.next()).done) {
      for (const own of found.splice(0)) {
        count++;
        page.push(own);
        if ((characters += own.length + 1) >= PAGE_CHARACTERS) await flush();
      }
    }
    if (page.length > 0) await flush();
    return new SharedStrings(pages, count);
  }

  /** Fills in the text of each cell, whose index is below `count`. No page is loaded twice for it. */
  async fill(cells: { index: number; text: string }[]): Promise<void> {
    let bytes: Bytes = new Uint8Array(0);
    // `next` is the index of the string at `offset`, and `text` the one before it.
    let [end, next, offset, text] = [0, 0, 0, ''];
    for (const cell of cells.sort((a, b) => a.index - b.index)) {
      if (cell.index >= end) {
        const page = this.pageOf(cell.index);
        [bytes, end, next, offset] = [await page.load(), page.end, page.first, 0];
      }
      for (; next <= cell.index; next++) {
        const start = offset;
        offset = bytes.indexOf(END, start) + 1;
        if (next === cell.index) text = fromUtf8(bytes.subarray(start, offset - 1));
      }
      cell.text = text;
    }
  }

  private pageOf(index: number): StringPage {
    let [low, high] = [0, this.pages.length - 1];
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if ((this.pages[middle]?.first ?? 0) <= index) low = middle;
      else high = middle - 1;
    }
    const page = this.pages[low];
    if (!page) throw new Error('the workbook has no shared strings');
    return page;
  }
}
