import { toUtf8 } from '../../base/bytes';

/** Each copies text as UTF-8 to `size`, into room that the caller has reserved, and returns its end. */

/** From here on, one call to copy costs less than a loop. */
const LONG_CELL = 128;

/** It copies four bytes at a time, and may read and write up to three past the text. */
export function copyText(
  from: DataView,
  start: number,
  end: number,
  to: DataView,
  size: number,
): number {
  const length = end - start;
  if (length > LONG_CELL) {
    const text = new Uint8Array(from.buffer, from.byteOffset + start, length);
    new Uint8Array(to.buffer, to.byteOffset).set(text, size);
  } else {
    for (let at = 0; at < length; at += 4)
      to.setInt32(size + at, from.getInt32(start + at, true), true);
  }
  return size + length;
}

/** For each byte of a single-byte encoding: its UTF-8, lowest byte first, under its length. */
export function utf8Table(upperHalf: string): Int32Array {
  return Int32Array.from({ length: 256 }, (_, byte) => {
    const utf8 = byte < 0x80 ? [byte] : [...toUtf8(upperHalf.charAt(byte - 0x80))];
    return utf8.reduce((word, part, at) => word | (part << (8 * at)), utf8.length << 24);
  });
}

export function transcodeText(
  table: Int32Array,
  from: DataView,
  start: number,
  end: number,
  to: DataView,
  size: number,
): number {
  let next = size;
  for (let at = start; at < end; at++) {
    const word = table[from.getUint8(at)]!;
    to.setInt32(next, word, true);
    next += word >> 24;
  }
  return next;
}
