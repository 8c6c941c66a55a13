import type { BlockEvidence } from '../inspect/block-evidence';
import { isFormula } from '../ledger/tally';
import type { Pipeline } from '../plan/pipeline';
import type { Block } from '../read/framer';
import type { Batch } from '../steps/batch/batch';
import { type LineStyle, type TableData, TableWriter } from '../steps/batch/cell-table';
import { vectorsOf } from '../steps/batch/vector';
import { BatchBuilder } from './batch-builder';
import { fitsLane, Lane } from './lane/lane';
import { lineStyleOf } from './plain-csv';
import { walkBlock } from './walk-block';

/** What will be done with the cells: nothing, a copy of whole lines, or a look at single ones. */
export type CellUse = 'none' | 'lines' | 'cells';

export interface BlockBatch {
  batch: Batch;
  /** The block's records that are not the header, as the reader counted them. */
  read: number;
  /** Converted text cells of live rows that look like formulas. */
  formulas: number;
  /** What holds the converted cells. Once nothing uses it, it can be the next block's `spare`. */
  table?: TableData;
}

/** Converted rows are mostly a little shorter than the file's, and the lane reserves room ahead. */
const SPARE_BYTES = 4096;

/** Maps, converts and checks the records of blocks, and makes a batch of each block. */
export class BatchMaker {
  private readonly style: LineStyle;
  /** The places of the mapped columns whose cells are kept. */
  private readonly written: number[];
  private readonly lanes = new Map<number, Lane | undefined>();

  constructor(
    private readonly pipeline: Pipeline,
    private readonly usesLane: boolean,
    private readonly use: CellUse,
  ) {
    this.style = lineStyleOf(pipeline.plan);
    const [first] = pipeline.segments;
    const reads = first?.stages.length === 0 ? first.ordered?.readsOnly : undefined;
    // A line must have some cell.
    this.written = [...pipeline.plan.columns.keys()].filter(
      (at) => at === 0 || !reads || reads.some(({ index }) => index === at),
    );
  }

  make(file: number, block: Block, survey?: BlockEvidence, spare?: TableData): BlockBatch {
    const { pipeline, style, use, written } = this;
    const { plan, mapped } = pipeline;
    const { reader, cleaner } = pipeline.forFile(file);
    const bytes = block.bytes.length + SPARE_BYTES;
    const room = { rows: block.records, bytes, notesCells: use === 'cells', spare };
    const table = use === 'none' ? undefined : new TableWriter(style, written.length, room);
    const rows = new BatchBuilder(file, block, table);
    const read = walkBlock(block, {
      reader,
      lane: this.laneFor(file),
      survey,
      rows,
      onRow({ row, cells }, { start, end }) {
        if (cells) cleaner.clean(cells, row);
        table?.addRow(written.map((at) => row.cells[at] ?? ''));
        rows.add(row.line, start, end);
        rows.judge(rows.size - 1, row, cells ? undefined : true);
        if (!row.fate)
          rows.formulas += row.cells.filter((cell, at) => isFormula(cell, mapped[at])).length;
      },
    });
    const cells = table?.finish();
    const batch = rows.finish(cells ? vectorsOf(cells) : [], style);
    if (written.length < plan.columns.length) {
      const [kept, empty] = [batch.columns, batch.constant('')];
      batch.columns = plan.columns.map((_, at) => kept[written.indexOf(at)] ?? empty);
    }
    if (plan.sourceColumn !== undefined)
      batch.columns.push(batch.constant(plan.files[file]?.name ?? ''));
    return { batch, read, formulas: rows.formulas, table: cells?.data };
  }

  /** Undefined where the file's reading or mapping allows none. */
  private laneFor(file: number): Lane | undefined {
    if (this.lanes.has(file)) return this.lanes.get(file);
    const { columns, files } = this.pipeline.plan;
    const own = files[file];
    const { cleaner } = this.pipeline.forFile(file);
    const isOneToOne = columns.length > 0 && own?.feeds.every(({ length }) => length <= 1);
    const lane =
      this.usesLane && own && isOneToOne && fitsLane(own.reading)
        ? new Lane(own.reading, {
            columns,
            feeds: own.feeds,
            cleaner,
            style: this.style,
            written: this.written,
          })
        : undefined;
    this.lanes.set(file, lane);
    return lane;
  }
}
