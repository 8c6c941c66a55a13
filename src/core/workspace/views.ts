import { PageFile, type Stored } from '../base/page-file';
import type { Fate, Row } from '../base/table';
import { BatchMaker } from '../execute/block-batch';
import type { Environment } from '../execute/environment';
import { rowWithRaw } from '../execute/finish';
import type { Observer } from '../execute/pass';
import type { Tally } from '../ledger/tally';
import type { Pipeline } from '../plan/pipeline';
import type { Reasoning } from '../plan/reasoning';
import type { Block, Span } from '../read/framer';
import { Batch, type PackedBatch } from '../steps/batch/batch';
import { withoutMarks } from '../values/typed-cell';

const VIEW_NAMES = ['cleaned', 'original', 'flagged', 'rejected', 'filtered', 'setAside'] as const;
export type ViewName = (typeof VIEW_NAMES)[number];
export type ViewCounts = Record<ViewName, number>;

/** In the Original view, the reason of a header's line. */
export const HEADER_REASON = 'Header';

/** A page of a view. One that is made from a single block knows where that is. */
export interface ViewPage {
  count: number;
  place?: { file: number; span: Span };
  /** False where none of its rows has a problem. */
  mayHaveProblems?: boolean;
  /** Its rows within their batch, for a look at single columns. */
  open?(): Promise<{ batch: Batch; rows: Int32Array }>;
  /** All its rows, without their originals. */
  skim(): Promise<Row[]>;
  /** The rows at these places, whole. */
  pick(places: readonly number[]): Promise<Row[]>;
}

type Counted = Pick<Tally, 'ledger' | 'flagged'>;
type RowView = Exclude<ViewName, 'original'>;

interface Share {
  rows: (batch: Batch) => Int32Array;
  count: (tally: Counted) => number;
}

function withFate(fate?: Fate): Share {
  return {
    rows: (batch) => batch.where((exit) => exit?.fate === fate),
    count: ({ ledger }) => ledger[fate ?? 'written'],
  };
}

const ROW_VIEWS: Record<RowView, Share> = {
  cleaned: withFate(),
  flagged: {
    rows: ({ facts }) => Int32Array.from(facts.problems.keys()).sort(),
    count: ({ flagged }) => flagged,
  },
  rejected: withFate('rejected'),
  filtered: withFate('filtered'),
  setAside: withFate('setAside'),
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
  private readonly totals = Object.fromEntries(VIEW_NAMES.map((view) => [view, 0])) as ViewCounts;
  private blocks: { file: number; span: Span; tally: Counted }[] = [];
  private readonly stored: PageFile;
  private readonly maker: BatchMaker;
  private readonly cache = new Map<object, Promise<unknown>>();

  constructor(
    readonly reasoning: Reasoning,
    { scratch, usesLane }: Environment,
  ) {
    this.stored = new PageFile(scratch);
    this.maker = new BatchMaker(reasoning.pipeline, usesLane, 'cells');
  }

  get counts(): ViewCounts {
    return { ...this.totals };
  }

  onBlock(file: number, span: Span): void {
    const skim = this.cached(() => this.originalRows(file, span));
    this.addPage('original', {
      count: span.records,
      place: { file, span },
      skim,
      pick: async (places) => itemsAt(await skim(), places),
    });
  }

  onBlockRows(file: number, span: Span, { ledger, flagged }: Counted): void {
    const tally = { ledger, flagged };
    this.blocks.push({ file, span, tally });
    const load = async (): Promise<Batch> => {
      const { batch } = this.maker.make(file, await this.read(file, span));
      this.reasoning.pipeline.runStages(0, batch);
      return batch;
    };
    this.addPages(tally, load, { file, span });
  }

  async onMergedRows(rows: PackedBatch, tally: Tally): Promise<void> {
    if (rows.facts.lines.length === 0) return;
    // Where the cells start is found again faster than it is written and read.
    const table = { ...rows.table, cellStarts: undefined };
    this.addStored(tally, await this.stored.writeData({ ...rows, table }));
  }

  /**
   * Takes the blocks of an earlier pass that read the files alike, so that the grid can stay
   * where it is while the file is checked again. The rows are this pass's; the counts may be off.
   */
  borrow(other: Views): void {
    for (const view of VIEW_NAMES) [this.pages[view], this.totals[view]] = [[], 0];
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

  // Apart from `onMergedRows`, whose closures would keep the rows alive.
  private addStored(tally: Tally, stored: Stored<PackedBatch>): void {
    this.addPages(tally, async () => Batch.unpack(await stored()));
  }

  /** Adds to each view its share of a batch. */
  private addPages(tally: Counted, make: () => Promise<Batch>, place?: ViewPage['place']): void {
    const { pipeline } = this.reasoning;
    const load = this.cached(make);
    for (const view of Object.keys(ROW_VIEWS) as RowView[]) {
      const share = ROW_VIEWS[view];
      const count = share.count(tally);
      if (count === 0) continue;
      this.addPage(view, {
        count,
        place,
        mayHaveProblems: tally.flagged > 0,
        async open() {
          const batch = await load();
          return { batch, rows: share.rows(batch) };
        },
        async skim() {
          const batch = await load();
          return Array.from(share.rows(batch), (at) => rowWithRaw(batch, at, pipeline));
        },
        async pick(places) {
          const batch = await load();
          return itemsAt(share.rows(batch), places).map((at) => wholeRow(batch, at, pipeline));
        },
      });
    }
  }

  private addPage(view: ViewName, page: ViewPage): void {
    this.pages[view].push(page);
    this.totals[view] += page.count;
  }

  private cached<T>(load: () => Promise<T>): () => Promise<T> {
    return () => {
      const rows = (this.cache.get(load) as Promise<T> | undefined) ?? load();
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

/** A page that was borrowed may have fewer rows than it counts. */
export function itemsAt<T>(items: ArrayLike<T>, places: readonly number[]): T[] {
  return places.flatMap((place) => items[place] ?? []);
}

/** A row with its originals, which are read again from its record. */
function wholeRow(batch: Batch, at: number, pipeline: Pipeline): Row {
  const row = rowWithRaw(batch, at, pipeline);
  const { reader, cleaner } = pipeline.forFile(row.file);
  const raw = batch.rawAt(at);
  const [record] = reader.records.read(raw, row.line, 0, 1);
  const { unedited, cells = unedited } = (record && reader.place(raw, record)) ?? {};
  if (!cells || !unedited) return { ...row, source: { cells: record?.cells ?? [], places: [] } };
  const places = pipeline.plan.columns.map((_, column) => cleaner.sourceOf(column, cells));
  row.originals = places.map((place) => withoutMarks(unedited[place] ?? ''));
  row.source = { cells: unedited, places, edited: cells === unedited ? undefined : cells };
  return row;
}

export function countOf(pages: readonly ViewPage[]): number {
  return pages.reduce((sum, page) => sum + page.count, 0);
}
