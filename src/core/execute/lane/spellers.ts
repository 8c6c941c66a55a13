import { toUtf8 } from '../../base/bytes';
import { type ByteValue, COLON, DOT, LETTER_T, MINUS, ZERO } from './byte-values';
import type { ByteWriter } from './byte-writer';
import type { CellIndex } from './cell-index';

/** Each writes one cell in its canonical spelling, into room that the caller has reserved. */

/** From here on, one call to copy costs less than a loop. */
const LONG_CELL = 128;

/** It copies four bytes at a time, and may write up to three past the cell. */
export function copyCell(index: CellIndex, cell: number, writer: ByteWriter): void {
  const start = index.starts[cell]!;
  const end = index.ends[cell]!;
  const { size } = writer;
  writer.size = size + end - start;
  if (end - start > LONG_CELL || end + 3 > index.last) {
    writer.bytes.set(index.bytes.subarray(start, end), size);
    return;
  }
  const from = index.view;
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
  index: CellIndex,
  cell: number,
  table: Int32Array,
  writer: ByteWriter,
): void {
  const { bytes } = index;
  const { view } = writer;
  let { size } = writer;
  for (let at = index.starts[cell]!, end = index.ends[cell]!; at < end; at++) {
    const word = table[bytes[at]!]!;
    view.setInt32(size, word, true);
    size += word >> 24;
  }
  writer.size = size;
}

/** Leaves out the `group` mark, and makes the `decimal` one a dot. */
export function spellNumber(
  index: CellIndex,
  cell: number,
  decimal: number,
  group: number,
  writer: ByteWriter,
): void {
  const { bytes } = index;
  const out = writer.bytes;
  let { size } = writer;
  for (let at = index.starts[cell]!, end = index.ends[cell]!; at < end; at++) {
    const byte = bytes[at]!;
    if (byte !== group) out[size++] = byte === decimal ? DOT : byte;
  }
  writer.size = size;
}

/** The two digits of each number below 100, the first in the low byte. */
const DIGIT_PAIRS = Uint16Array.from(
  { length: 100 },
  (_, value) => (ZERO + Math.floor(value / 10)) | ((ZERO + (value % 10)) << 8),
);

export function spellDate(year: number, month: number, day: number, writer: ByteWriter): void {
  const { view, size } = writer;
  const century = (year / 100) | 0;
  view.setInt32(size, DIGIT_PAIRS[century]! | (DIGIT_PAIRS[year - 100 * century]! << 16), true);
  view.setInt32(size + 4, MINUS | (DIGIT_PAIRS[month]! << 8) | (MINUS << 24), true);
  view.setUint16(size + 8, DIGIT_PAIRS[day]!, true);
  writer.size = size + 10;
}

/** The time of a date that ends at `end` in `bytes`. */
export function spellTime(
  date: ByteValue,
  bytes: Uint8Array,
  end: number,
  writer: ByteWriter,
): void {
  const { view, bytes: out } = writer;
  let { size } = writer;
  view.setInt32(size, LETTER_T | (DIGIT_PAIRS[date.hour]! << 8), true);
  size += 3;
  for (let at = date.minutesAt; at < end; at++) out[size++] = bytes[at]!;
  view.setInt32(size, COLON | (DIGIT_PAIRS[0]! << 8), true);
  writer.size = date.hasSeconds ? size : size + 3;
}
