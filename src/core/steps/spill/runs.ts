import { ByteWriter, viewOf } from '../../base/byte-writer';
import type { Bytes } from '../../base/ports';
import type { Keys } from '../batch/keys';

/** Entries in the order of their keys. Each is its size, its key's length, the key and a value. */
export type Run = Bytes;

export const ENTRY_HEADER = 8;
/** A shorter key is filled up with zeros, so that its start can be read as one number. */
const SHORTEST_KEY = 8;

/** So few rows are sorted faster one by one. */
const FEW_ROWS = 12;
const WORD = 4;
/** Where the two halves of a 64-bit number lie on this machine. */
const LOW = new Uint32Array(BigUint64Array.of(1n).buffer).indexOf(1);
const HIGH = 1 - LOW;

/** Four bytes of a key as a number, with zeros past its end. */
function wordAt({ bytes, starts }: Keys, row: number, depth: number): number {
  const end = starts[row + 1]!;
  let word = 0;
  for (let at = starts[row]! + depth, left = WORD; left > 0; at++, left--)
    word = (word << 8) | (at < end ? bytes[at]! : 0);
  return word;
}

function comesAfter({ bytes, starts }: Keys, a: number, b: number, depth: number): boolean {
  const end = starts[a + 1]!;
  for (let x = starts[a]! + depth, y = starts[b]! + depth; x < end; x++, y++)
    if (bytes[x] !== bytes[y]) return bytes[x]! > bytes[y]!;
  return false;
}

function sortFew(keys: Keys, rows: Int32Array, from: number, to: number, depth: number): void {
  for (let next = from + 1; next < to; next++) {
    const row = rows[next]!;
    let at = next;
    for (; at > from && comesAfter(keys, rows[at - 1]!, row, depth); at--) rows[at] = rows[at - 1]!;
    rows[at] = row;
  }
}

/**
 * Sorts rising row numbers by their keys, in place; equal keys keep their order. The runtime sorts
 * plain numbers much faster than by a function, so it gets four bytes of each key above the row's
 * number, and then the next four wherever those were the same.
 */
export function inKeyOrder(keys: Keys, rows: Int32Array): Int32Array {
  const numbers = new BigUint64Array(rows.length);
  const halves = new Int32Array(numbers.buffer);
  const open = [{ from: 0, to: rows.length, depth: 0 }];
  for (let part = open.pop(); part; part = open.pop()) {
    const { from, to, depth } = part;
    let isMixed = false;
    for (let at = from; at < to; at++) {
      halves[2 * at + HIGH] = wordAt(keys, rows[at]!, depth);
      halves[2 * at + LOW] = rows[at]!;
      isMixed ||= halves[2 * at + HIGH] !== halves[2 * from + HIGH];
    }
    if (isMixed) numbers.subarray(from, to).sort();
    for (let at = from; at < to; at++) rows[at] = halves[2 * at + LOW]!;
    for (let start = from, end = from + 1; start < to; start = end++) {
      while (end < to && halves[2 * end + HIGH] === halves[2 * start + HIGH]) end++;
      const length = keys.starts[rows[start]! + 1]! - keys.starts[rows[start]!]!;
      if (end - start === 1 || length <= depth + WORD) continue;
      if (end - start <= FEW_ROWS) sortFew(keys, rows, start, end, depth + WORD);
      else open.push({ from: start, to: end, depth: depth + WORD });
    }
  }
  return rows;
}

/** The run of rows that are in key order. `valueRoom` is about what all their values take. */
export function runOf(
  { bytes, starts }: Keys,
  rows: Int32Array,
  valueRoom: number,
  writeValue: (row: number, out: ByteWriter) => void,
): Run {
  const view = viewOf(bytes);
  const keyRoom = Math.max(SHORTEST_KEY, bytes.length / Math.max(1, starts.length - 1) + 1);
  const out = new ByteWriter(Math.ceil(rows.length * (ENTRY_HEADER + keyRoom)) + valueRoom);
  for (let at = 0; at < rows.length; at++) {
    const row = rows[at]!;
    const start = out.size;
    const keyLength = Math.max(SHORTEST_KEY, starts[row + 1]! - starts[row]!);
    out.reserve(ENTRY_HEADER + keyLength);
    out.size += ENTRY_HEADER;
    out.copy(view, starts[row]!, starts[row + 1]!);
    // A writer's new bytes are zeros.
    out.size = start + ENTRY_HEADER + keyLength;
    writeValue(row, out);
    out.view.setInt32(start, out.size - start, true);
    out.view.setInt32(start + 4, keyLength, true);
  }
  return out.toBytes();
}
