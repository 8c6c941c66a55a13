import { KiB, MiB } from '../../../base/limits';
import type { Page, PageFile } from '../../../base/page-file';
import { parseXml, type Part, RichText } from './xml';

/** Small, because a sheet that was sorted asks for its strings in any order. */
const PAGE_BYTES = 16 * KiB;
/** Most workbooks' strings fit, and are read from scratch once. */
const CACHE_BYTES = 32 * MiB;
/** What a string costs in memory beside its characters. */
const STRING_OVERHEAD = 32;

interface StringPage extends Page<string> {
  first: number;
  bytes: number;
}

/** The workbook's table of texts, to which cells refer by number. It is kept in scratch. */
export class SharedStrings {
  private readonly pages: StringPage[] = [];
  /** The least recently used come first. */
  private readonly cache = new Map<StringPage, string[]>();
  private cachedBytes = 0;
  count = 0;

  private constructor(private readonly cacheBytes: number) {}

  static async read(
    part: Part | undefined,
    file: PageFile,
    cacheBytes = CACHE_BYTES,
  ): Promise<SharedStrings> {
    const table = new SharedStrings(cacheBytes);
    if (!part) return table;
    const rich = new RichText();
    const found: string[] = [];
    const slices = parseXml(part, {
      open: (name) => rich.open(name),
      text: (text) => rich.text(text),
      close: (name) => (name === 'si' ? void found.push(rich.take()) : rich.close(name)),
    });
    let [page, bytes]: [string[], number] = [[], 0];
    async function flush(): Promise<void> {
      table.pages.push({ ...(await file.write(page)), first: table.count, bytes });
      table.count += page.length;
      [page, bytes] = [[], 0];
    }
    while (!(await slices.next()).done) {
      for (const text of found.splice(0)) {
        page.push(text);
        if ((bytes += text.length + STRING_OVERHEAD) >= PAGE_BYTES) await flush();
      }
    }
    await flush();
    return table;
  }

  /** Fills in the text of each cell, whose index is below `count`. No page is loaded twice for it. */
  async fill(cells: { index: number; text: string }[]): Promise<void> {
    let [first, strings]: [number, string[]] = [0, []];
    for (const cell of cells.sort((a, b) => a.index - b.index)) {
      if (cell.index >= first + strings.length) {
        const page = this.pageOf(cell.index);
        [first, strings] = [page.first, await this.load(page)];
      }
      cell.text = strings[cell.index - first] ?? '';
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

  private async load(page: StringPage): Promise<string[]> {
    const strings = this.cache.get(page) ?? (await page.load());
    if (!this.cache.delete(page)) this.cachedBytes += page.bytes;
    this.cache.set(page, strings);
    for (const oldest of this.cache.keys()) {
      if (this.cachedBytes <= this.cacheBytes) break;
      this.cache.delete(oldest);
      this.cachedBytes -= oldest.bytes;
    }
    return strings;
  }
}
