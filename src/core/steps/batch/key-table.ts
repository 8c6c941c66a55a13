import { ByteWriter, IntList, viewOf } from '../../base/byte-writer';
import type { HashedKeys, Keys } from './keys';

/** Keys that are numbered from 0, as plain data. A hash only finds the place: the bytes decide. */
export interface KeyIndex extends Keys {
  /** Open addressing. Each slot is a hash, and its key's number counted from 1, or 0 if it is free. */
  slots: Int32Array;
}

const FIRST_SLOTS = 1024;

/** The place of the slot that holds the row's key, or else of the free one that it would take. */
function slotOf(
  slots: Int32Array,
  knownBytes: Uint8Array,
  knownStarts: Int32Array,
  { bytes, starts, hashes }: HashedKeys,
  row: number,
): number {
  const hash = hashes[row]!;
  const start = starts[row]!;
  const length = starts[row + 1]! - start;
  const mask = slots.length - 1;
  for (let slot = (hash << 1) & mask; ; slot = (slot + 2) & mask) {
    const number = slots[slot + 1]!;
    if (number === 0) return slot;
    if (slots[slot] !== hash) continue;
    const known = knownStarts[number - 1]!;
    if (knownStarts[number]! - known !== length) continue;
    let at = 0;
    while (at < length && knownBytes[known + at] === bytes[start + at]) at++;
    if (at === length) return slot;
  }
}

/** So many rows are fetched ahead, and stay in the processor's nearest cache until their turn. */
const ROWS_AHEAD = 128;
/** A smaller table is in the cache anyway. */
const CACHED_SLOTS = 1 << 15;
const fetched = new Int32Array(ROWS_AHEAD);

/**
 * Reads what the searches for the next rows will. A search waits three times for memory, one wait
 * after the other; in loops without a branch, the processor waits for many rows at once.
 */
function fetchAhead(index: KeyIndex, { hashes }: HashedKeys, rows: Int32Array, from: number): void {
  const { slots, starts, bytes } = index;
  const mask = slots.length - 1;
  const count = Math.min(ROWS_AHEAD, rows.length - from);
  if (slots.length < CACHED_SLOTS || bytes.length === 0) return;
  for (let at = 0; at < count; at++)
    fetched[at] = slots[((hashes[rows[from + at]!]! << 1) & mask) + 1]!;
  for (let at = 0; at < count; at++) fetched[at] = starts[fetched[at]!]!;
  for (let at = 0; at < count; at++) fetched[at] = bytes[Math.max(0, fetched[at]! - 1)]!;
}

/** For each row of the batch, its key's number counted from 1. It is 0 if unknown, or not sought. */
export function findKeys(index: KeyIndex, keys: HashedKeys, sought: Int32Array): Int32Array {
  const { slots, bytes, starts } = index;
  const numbers = new Int32Array(keys.hashes.length);
  for (let at = 0; at < sought.length; at++) {
    if (at % ROWS_AHEAD === 0) fetchAhead(index, keys, sought, at);
    const row = sought[at]!;
    numbers[row] = slots[slotOf(slots, bytes, starts, keys, row) + 1]!;
  }
  return numbers;
}

/** Numbers keys in the order in which they first come. */
export class KeyTable {
  private slots = new Int32Array(2 * FIRST_SLOTS);
  private readonly known = new ByteWriter();
  private readonly starts = new IntList();

  constructor() {
    this.starts.push(0);
  }

  get count(): number {
    return this.starts.size - 1;
  }

  get bytesHeld(): number {
    return this.slots.byteLength + this.known.size + 4 * this.count;
  }

  /** For each of the rows, the number of its key. A new key gets the lowest that is not in use. */
  add(keys: HashedKeys, rows: Int32Array): Int32Array {
    const { known, starts } = this;
    const view = viewOf(keys.bytes);
    const numbers = new Int32Array(rows.length);
    for (let at = 0; at < rows.length; at++) {
      // Half the slots stay free, which keeps a search short.
      if (4 * starts.size > this.slots.length) this.grow();
      const { slots } = this;
      if (at % ROWS_AHEAD === 0)
        fetchAhead({ slots, bytes: known.bytes, starts: starts.values }, keys, rows, at);
      const row = rows[at]!;
      const slot = slotOf(slots, known.bytes, starts.values, keys, row);
      if (slots[slot + 1] === 0) {
        slots[slot] = keys.hashes[row]!;
        slots[slot + 1] = starts.size;
        known.copy(view, keys.starts[row]!, keys.starts[row + 1]!);
        starts.push(known.size);
      }
      numbers[at] = slots[slot + 1]! - 1;
    }
    return numbers;
  }

  toIndex(): KeyIndex {
    return { slots: this.slots, bytes: this.known.toBytes(), starts: this.starts.toArray() };
  }

  private grow(): void {
    const old = this.slots;
    const slots = (this.slots = new Int32Array(2 * old.length));
    const mask = slots.length - 1;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let slot = (old[from]! << 1) & mask;
      while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
      slots[slot] = old[from]!;
      slots[slot + 1] = old[from + 1]!;
    }
  }
}
