import type { ByteWriter } from '../../base/byte-writer';
import { toUtf8 } from '../../base/bytes';
import type { LaneRecord } from './lane-record';

/** Each copies one cell as UTF-8, into room that the caller has reserved. */

/** From here on, one call to copy costs less than a loop. */
const LONG_CELL = 128;

/** It copies four bytes at a time, and may write up to three past the cell. */
export function copyCell(record: LaneRecord, cell: number, writer: ByteWriter): void {
  const start = record.cells.starts[cell]!;
  const end = record.cells.ends[cell]!;
  const { size } = writer;
  writer.size = size + end - start;
  if (end - start > LONG_CELL || end + 3 > record.bytes.length) {
    writer.bytes.set(record.bytes.subarray(start, end), size);
    return;
  }
  const from = record.view;
  const to = writer.view;
  for (let at = 0; at < end - start; at += 4)
    to.setInt32(size + at, from.getInt32(start + at, true), true);
}

/** For each byte of a single-byte encoding: its UTF-8, lowest byte first, under its length. */
export function utf8Table(upperHalf: string): Int32Array {
  return Int32Array.from({ length: 256 }, (_, byte) => {
    const utf8 = byte < 0x80 ? [byte] : [...toUtf8(upperHalf.charAt(byte - 0x80))];
    return utf8.reduce((word, part, at) => word | (part << (8 * at)), utf8.length << 24);
  });
}

export function transcodeCell(
  record: LaneRecord,
  cell: number,
  table: Int32Array,
  writer: ByteWriter,
): void {
  const { bytes } = record;
  const { view } = writer;
  let { size } = writer;
  for (let at = record.cells.starts[cell]!, end = record.cells.ends[cell]!; at < end; at++) {
    const word = table[bytes[at]!]!;
    view.setInt32(size, word, true);
    size += word >> 24;
  }
  writer.size = size;
}
