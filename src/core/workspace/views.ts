import { type Page, PageFile } from '../base/page-file';
import type { Row } from '../base/table';
import { type RowMaker, rowMaker } from '../execute/block-rows';
import type { Environment } from '../execute/environment';
import type { Observer } from '../execute/pass';
import type { Tally } from '../ledger/tally';
import type { Reasoning } from '../plan/reasoning';
import type { Block, Span } from '../read/framer';
import { withoutMarks } from '../values/typed-cell';

export const VIEW_NAMES = [
  'cleaned',
  'original',
  'flagged',
  'rejected',
  'filtered',
  'setAside',
] as const;
export type ViewName = (typeof VIEW_NAMES)[number];
export type ViewCounts = Record<ViewName, number>;

/** In the Original view, the reason of a header's line. */
export const HEADER_REASON = 'Header';

/** A page of a view. One that is made from a single block knows where that is. */
export interface ViewPage extends Page<Row> {
  place?: { file: number; span: Span };
  /** Its rows without their originals, which is quicker. */
  skim?: () => Promise<Row[]>;
  /** Makes only some of its rows, which is much quicker than making all. */
  slice?: (start: number, end: number) => Promise<Row[]>;
}

type Counted = Pick<Tally, 'ledger' | 'flagged'>;
type RowView = Exclude<ViewName, 'original'>;

const ROW_VIEWS: Record<
  RowView,
  { has: (row: Row) => boolean; count: (tally: Counted) => number }
> = {
  cleaned: { has: (row) => !row.fate, count: ({ ledger }) => ledger.written },
  flagged: { has: (row) => row.problems !== undefined, count: ({ flagged }) => flagged },
  rejected: { has: (row) => row.fate === 'rejected', count: ({ ledger }) => ledger.rejected },
  filtered: { has: (row) => row.fate === 'filtered', count: ({ ledger }) => ledger.filtered },
  setAside: { has: (row) => row.fate === 'setAside', count: ({ ledger }) => ledger.setAside },
};

/** The grid asks for a hundred rows at a time, mostly from the page that it last asked for. */
const CACHED_PAGES = 4;

/** Where the rows of one pass are. It holds counts and places; rows are made again when wanted. */
export class Views implements Observer {
  readonly pages: Record<ViewName, ViewPage[]> = {
    cleaned: [],
    original: [],
    flagged: [],
    rejected: [],
    filtered: [],
    setAside: [],
  };
  private blocks: { file: number; span: Span; tally: Counted }[] = [];
  private readonly stored: PageFile;
  private readonly rowsOf: RowMaker;
  private readonly skimmedRowsOf: RowMaker;
  private readonly cache = new Map<object, Promise<Row[]>>();

  constructor(
    readonly reasoning: Reasoning,
    { scratch, usesLane }: Environment,
  ) {
    this.stored = new PageFile(scratch);
    this.rowsOf = rowMaker(reasoning.pipeline, usesLane, { raw: true, originals: true });
    this.skimmedRowsOf = rowMaker(reasoning.pipeline, usesLane, { raw: true });
  }

  get counts(): ViewCounts {
    return Object.fromEntries(
      VIEW_NAMES.map((view) => [view, countOf(this.pages[view])]),
    ) as ViewCounts;
  }

  onBlock(file: number, span: Span): void {
    this.pages.original.push({
      count: span.records,
      place: { file, span },
      load: this.cached(() => this.originalRows(file, span)),
    });
  }

  onBlockRows(file: number, span: Span, { ledger, flagged }: Counted): void {
    const tally = { ledger, flagged };
    this.blocks.push({ file, span, tally });
    const rowsOf = (block: Block): Row[] => this.rowsOf(file, block).rows;
    this.addPages(tally, {
      place: { file, span },
      load: this.cached(async () => rowsOf(await this.read(file, span))),
      skim: async () => this.skimmedRowsOf(file, await this.read(file, span)).rows,
      slice: async (start, end) => rowsOf(this.part(file, await this.read(file, span), start, end)),
    });
  }

  async onStreamRows(rows: Row[], tally: Tally): Promise<void> {
    if (rows.length > 0) this.addStored(tally, await this.stored.write(rows));
  }

  /**
   * Takes the blocks of an earlier pass that read the files alike, so that the grid can stay
   * where it is while the file is checked again. The rows are this pass's; the counts may be off.
   */
  borrow(other: Views): void {
    for (const view of VIEW_NAMES) this.pages[view] = [];
    this.blocks = [];
    for (const { file, span, tally } of other.blocks) this.onBlockRows(file, span, tally);
    for (const { file, span } of other.blocks) this.onBlock(file, span);
  }

  async read(file: number, span: Span): Promise<Block> {
    const content = this.reasoning.files[file]?.inspection.content;
    return { ...span, bytes: (await content?.read(span.start, span.end)) ?? new Uint8Array(0) };
  }

  remove(): Promise<void> {
    return this.stored.remove();
  }

  // Apart from `onStreamRows`, whose closures would keep the rows alive.
  private addStored(tally: Tally, page: Page<Row>): void {
    this.addPages(tally, { load: this.cached(() => page.load()) });
  }

  /** Adds to each view its share of some rows. */
  private addPages(tally: Counted, { place, load, skim, slice }: Omit<ViewPage, 'count'>): void {
    for (const view of Object.keys(ROW_VIEWS) as RowView[]) {
      const { has } = ROW_VIEWS[view];
      const count = ROW_VIEWS[view].count(tally);
      if (count === 0) continue;
      const page: ViewPage = { count, place, load: async () => (await load()).filter(has) };
      if (skim) page.skim = async () => (await skim()).filter(has);
      if (slice && count === tally.ledger.read)
        page.slice = async (start, end) => (await slice(start, end)).filter(has);
      this.pages[view].push(page);
    }
  }

  /** The part of a block that holds its rows from `start` up to `end`. */
  private part(file: number, block: Block, start: number, end: number): Block {
    const { pipeline } = this.reasoning;
    const { tokenizer } = pipeline.forFile(file).reader.records;
    const headerLines = pipeline.plan.files[file]?.reading.layout.headerLines ?? [];
    let [at, line, row, records] = [0, block.line, 0, 0];
    function passRows(until: number): [at: number, line: number, records: number] {
      for (; row < until && at < block.bytes.length; at = tokenizer.end, line += tokenizer.lines) {
        tokenizer.scan(block.bytes, at, true);
        if (!headerLines.includes(line)) row++;
        records++;
      }
      return [at, line, records];
    }
    const [from, firstLine, before] = passRows(start);
    const [to, endLine, upTo] = passRows(end);
    const bytes = block.bytes.subarray(from, to);
    return {
      start: block.start + from,
      end: block.start + to,
      line: firstLine,
      endLine,
      records: upTo - before,
      bytes,
    };
  }

  private cached(load: () => Promise<Row[]>): () => Promise<Row[]> {
    return () => {
      const rows = this.cache.get(load) ?? load();
      this.cache.delete(load);
      this.cache.set(load, rows);
      for (const key of [...this.cache.keys()].slice(0, -CACHED_PAGES)) this.cache.delete(key);
      return rows;
    };
  }

  private async originalRows(file: number, span: Span): Promise<Row[]> {
    const { bytes } = await this.read(file, span);
    const { reader } = this.reasoning.pipeline.forFile(file);
    return reader.records.read(bytes, span.line).map((record) => {
      const cells = record.cells.map(withoutMarks);
      const row = reader.place(bytes, record)?.row ?? {
        file,
        line: record.line,
        reason: HEADER_REASON,
      };
      return { ...row, cells, raw: reader.records.rawText(bytes, record) };
    });
  }
}

export function countOf(pages: readonly ViewPage[]): number {
  return pages.reduce((sum, page) => sum + page.count, 0);
}
