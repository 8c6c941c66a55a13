import { type BlockEvidence, emptyBlockEvidence, surveyRecord } from '../inspect/block-evidence';
import type { Block } from '../read/framer';
import type { Reading } from '../read/reading';
import type { SourceRecord } from '../read/records';
import { type PlacedRow, RowReader } from '../read/row-reader';
import type { ByteWriter } from './lane/byte-writer';
import { type Cursor, fitsLane, Lane } from './lane/lane';

export interface Walk {
  reader: RowReader;
  lane?: Lane;
  survey?: BlockEvidence;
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
      const placed = reader.place(bytes, record);
      if (!placed) continue;
      if (survey && !cursor.isSurveyed) surveyRecord(survey, reader.reading, record, placed);
      onRow?.(placed, record);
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

/** Returns a function that gathers the evidence in blocks of one file, and cleans nothing. */
export function evidenceGatherer(
  reading: Reading,
  usesLane: boolean,
): (block: Block) => BlockEvidence {
  const reader = new RowReader(reading, 0);
  const lane = usesLane && fitsLane(reading) ? new Lane(reading) : undefined;
  return (block) => {
    const survey = emptyBlockEvidence(reading.layout);
    walkBlock(block, { reader, lane, survey });
    return survey;
  };
}
