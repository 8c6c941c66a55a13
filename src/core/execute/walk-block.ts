import { formatCount, plural } from '../base/phrases';
import { type BlockEvidence, emptyBlockEvidence, surveyRecord } from '../inspect/block-evidence';
import { miscount } from '../ledger/ledger';
import type { Block } from '../read/framer';
import type { Reading } from '../read/reading';
import type { SourceRecord } from '../read/records';
import { type PlacedRow, RowReader } from '../read/row-reader';
import type { BatchBuilder } from './batch-builder';
import { type Cursor, fitsLane, Lane } from './lane/lane';

export interface Walk {
  reader: RowReader;
  lane?: Lane;
  survey?: BlockEvidence;
  /** Where the lane puts its records. */
  rows?: BatchBuilder;
  /** Gets each record that the lane did not take, in order. */
  onRow?: (placed: PlacedRow, record: SourceRecord) => void;
}

/** The lane always gets so many tries in a block, which a title and a header can use up. */
const LANE_TRIES = 64;

/** Alone, a record is read more slowly than in a run, so a lane that keeps stopping is left. */
function laneKeepsUp(finished: number, handedBack: number): boolean {
  return handedBack < LANE_TRIES || handedBack < finished;
}

/** Every line must lie in exactly one record, and the records must be those that the framer cut by. */
function assertCovered(block: Block, endLine: number, records: number): void {
  if (endLine === block.endLine && records === block.records) return;
  throw miscount(
    `the ${plural(block.endLine - block.line, 'line')} from line ${formatCount(block.line)} were cut as ${plural(block.records, 'record')}, but read as ${formatCount(records)} on ${plural(endLine - block.line, 'line')}`,
  );
}

/**
 * Takes every record of a block, through the lane where it can. Returns how many are not the
 * header: the ledger's `read` is the sum of these.
 */
export function walkBlock(block: Block, walk: Walk): number {
  const { reader, lane, survey, onRow } = walk;
  const { bytes } = block;
  const cursor: Cursor = { at: 0, line: block.line, records: 0 };
  let [rows, headers] = [0, 0];

  function takeGenerally(most: number): void {
    const records = reader.records.read(bytes, cursor.line, cursor.at, most);
    if (records.length > 0) cursor.at = reader.records.tokenizer.end;
    for (const record of records) {
      cursor.line += record.lines;
      const placed = reader.place(bytes, record);
      if (!placed) {
        headers++;
        continue;
      }
      rows++;
      if (survey) surveyRecord(survey, reader.reading, record, placed);
      onRow?.(placed, record);
    }
  }

  for (let handedBack = 0; lane && laneKeepsUp(cursor.records, handedBack); handedBack++) {
    lane.run(bytes, cursor, reader.nextSpecialLine(cursor.line), survey, walk.rows);
    if (cursor.at >= bytes.length) break;
    takeGenerally(1);
  }
  takeGenerally(Infinity);
  const read = rows + cursor.records;
  assertCovered(block, cursor.line, read + headers);
  return read;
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
