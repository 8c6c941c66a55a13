import { fromUtf8 } from '../base/bytes';
import type { Row } from '../base/table';
import type { BlockEvidence } from '../inspect/block-evidence';
import type { Detail, Pipeline } from '../plan/pipeline';
import type { Block } from '../read/framer';
import { ByteWriter } from './lane/byte-writer';
import { CELL_END } from './lane/emitter';
import { fitsLane, Lane } from './lane/lane';
import { walkBlock } from './walk-block';

/** A lane that writes one file's converted cells, if its reading and mapping allow one. */
export function cleaningLane(
  pipeline: Pipeline,
  file: number,
  delimiter: string,
): Lane | undefined {
  const { columns, files, newline } = pipeline.plan;
  const own = files[file];
  const fits =
    own &&
    fitsLane(own.reading) &&
    own.feeds.every((feeds) => feeds.length <= 1) &&
    columns.length > 1;
  if (!fits) return undefined;
  const { cleaner } = pipeline.forFile(file);
  const isCrLf = newline === '\r\n';
  return new Lane(own.reading, { columns, feeds: own.feeds, cleaner, delimiter, isCrLf });
}

export type RowMaker = (
  file: number,
  block: Block,
  survey?: BlockEvidence,
) => { rows: Row[]; read: number };

/**
 * Returns a function that gives a block's rows, after the stages that need no other row. Where it
 * can, the lane converts the cells, and they are decoded all at once.
 */
export function rowMaker(pipeline: Pipeline, usesLane: boolean, detail: Detail = {}): RowMaker {
  const { columns, files, sourceColumn } = pipeline.plan;
  const lanes = new Map<number, Lane | undefined>();
  return (file, block, survey) => {
    if (usesLane && !detail.originals && !lanes.has(file))
      lanes.set(file, cleaningLane(pipeline, file, CELL_END));
    const { bytes } = block;
    const lane = lanes.get(file);
    const writer = new ByteWriter(lane ? bytes.length : 0);
    const rows: Row[] = [];
    const unfilled: { row: Row; start: number; end: number }[] = [];
    const { read } = walkBlock(block, {
      reader: pipeline.forFile(file).reader,
      lane,
      survey,
      writer,
      onRow: (placed, record) => rows.push(pipeline.finishRow(placed, bytes, record, detail)),
      onLaneRecord(line, start, end) {
        const row: Row = { file, line, cells: [] };
        rows.push(row);
        unfilled.push({ row, start, end });
      },
    });
    const cells = fromUtf8(writer.toBytes()).split(CELL_END);
    unfilled.forEach((record, at) => {
      const { row } = record;
      row.cells = cells.slice(at * columns.length, (at + 1) * columns.length);
      if (sourceColumn !== undefined) row.cells.push(files[file]?.name ?? '');
      pipeline.runStages(row);
      pipeline.keepRaw(row, bytes, record, detail);
    });
    return { rows, read };
  };
}
