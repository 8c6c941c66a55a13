import type { BlockSurvey } from '../detect/block-survey';
import type { ByteWriter } from '../lane/byte-writer';
import type { Cursor, Lane } from '../lane/lane';
import type { Block } from '../read/framer';
import type { SourceRecord } from '../read/records';
import type { PlacedRow, RowReader } from './row-reader';

export interface Walk {
  reader: RowReader;
  lane?: Lane;
  survey?: BlockSurvey;
  /** Where the lane writes its records. */
  writer?: ByteWriter;
  /** Gets each record that the lane did not finish, in order. */
  onRow?: (placed: PlacedRow, record: SourceRecord) => void;
  onLaneRecord?: Cursor['onRecord'];
}

/** Alone, a record is read more slowly than in a run, so a lane that keeps stopping is left. */
function laneKeepsUp(finished: number, handedBack: number): boolean {
  return handedBack < 64 || handedBack < finished;
}

/** Takes every record of a block, through the lane where it can. Returns what the lane did. */
export function walkBlock(block: Block, walk: Walk): Cursor {
  const { reader, lane, survey, writer, onRow } = walk;
  const { bytes } = block;
  const cursor: Cursor = {
    at: 0,
    line: block.line,
    records: 0,
    formulas: 0,
    isSurveyed: false,
    onRecord: walk.onLaneRecord,
  };

  function takeGenerally(most: number): void {
    for (const record of reader.records.read(bytes, cursor.line, cursor.at, most)) {
      const placed = reader.place(bytes, record, cursor.isSurveyed ? undefined : survey);
      if (placed) onRow?.(placed, record);
    }
    cursor.isSurveyed = false;
  }

  for (let handedBack = 0; lane && laneKeepsUp(cursor.records, handedBack); handedBack++) {
    lane.run(bytes, cursor, reader.nextSpecialLine(cursor.line), survey, writer);
    if (cursor.at >= bytes.length) break;
    takeGenerally(1);
    cursor.at = reader.records.scanner.end;
    cursor.line += reader.records.scanner.lines;
  }
  takeGenerally(Infinity);
  return cursor;
}
