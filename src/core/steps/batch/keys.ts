import { ByteWriter } from '../../base/byte-writer';
import { QUOTE } from '../../base/bytes';
import type { Bytes } from '../../base/ports';
import { type ColumnType, textOf } from '../../base/table';
import { type KeyWriter, keyWriterFor, sortKey } from '../../values/order';
import type { Batch } from './batch';
import { UNFIT } from './cell-table';
import type { Vector } from './vector';

/** Some columns of each row as bytes, to compare or to hash. No key is the start of another. */

export interface KeyColumn {
  index: number;
  type: ColumnType;
  descending?: boolean;
}

export interface Keys {
  bytes: Bytes;
  /** Where each row's key starts, and where the last one ends. A row without one has no bytes. */
  starts: Int32Array;
}

export interface HashedKeys extends Keys {
  hashes: Int32Array;
}

/** Ends a text in a key for equality. UTF-8 has no such byte, and no value's key starts with it. */
const TEXT_END = 0xfe;
/** In either direction, values come first, then cells that do not fit their type, then empty ones. */
const Rank = { value: 1, unfit: 2, empty: 3 } as const;
const BYTES_PER_PART = 12;

/** Writes the part of a key that stands for one column. */
interface Part {
  write(row: number, out: ByteWriter): void;
}

class EqualityPart implements Part {
  private readonly writeValue: KeyWriter | undefined;

  constructor(
    private readonly vector: Vector,
    type: ColumnType,
  ) {
    this.writeValue = keyWriterFor(type);
  }

  write(row: number, out: ByteWriter): void {
    const { vector, writeValue } = this;
    vector.seek(row);
    const { bytes, start, end } = vector;
    if (writeValue && start < end && bytes[start] !== UNFIT) {
      writeValue(bytes, start, end, out);
    } else {
      out.copy(vector.table.view, start, end);
      out.writeByte(TEXT_END);
    }
  }
}

/** Each UTF-16 unit as if it were a character of UTF-8, so that the bytes compare as the text does. */
function writeUnits(text: string, out: ByteWriter): void {
  for (let at = 0; at < text.length; at++) {
    const unit = text.charCodeAt(at);
    if (unit < 0x80) out.writeByte(unit);
    else if (unit < 0x800) out.writeByte(0xc0 | (unit >> 6));
    else {
      out.writeByte(0xe0 | (unit >> 12));
      out.writeByte(0x80 | ((unit >> 6) & 0x3f));
    }
    if (unit >= 0x80) out.writeByte(0x80 | (unit & 0x3f));
    // Two zeros end the text, and must sort below a zero within it.
    if (unit === 0) out.writeByte(1);
  }
}

function isPlainAscii({ bytes, start, end }: Vector): boolean {
  for (let at = start; at < end; at++)
    if (bytes[at]! >= 0x80 || bytes[at] === 0 || bytes[at] === QUOTE) return false;
  return true;
}

/** What `writeUnits` makes of the `sortKey` of such a text. */
function writeAsciiKey({ bytes, start, end, table }: Vector, out: ByteWriter): void {
  for (let at = start; at < end; at++) {
    const byte = bytes[at]!;
    out.writeByte(byte >= 0x41 && byte <= 0x5a ? byte | 0x20 : byte);
  }
  writeUnits('\0', out);
  out.copy(table.view, start, end);
}

class SortPart implements Part {
  private readonly writeValue: KeyWriter | undefined;
  /** Folding accents is slow, and such texts tend to come again. */
  private readonly textKeys = new Map<string, string>();

  constructor(
    private readonly vector: Vector,
    private readonly column: KeyColumn,
  ) {
    this.writeValue = keyWriterFor(column.type);
  }

  write(row: number, out: ByteWriter): void {
    const { vector, writeValue } = this;
    if (vector.isEmpty(row)) {
      out.writeByte(Rank.empty);
      return;
    }
    const isValue = vector.bytes[vector.start] !== UNFIT;
    out.writeByte(isValue ? Rank.value : Rank.unfit);
    const start = out.size;
    if (isValue && writeValue) writeValue(vector.bytes, vector.start, vector.end, out);
    else this.writeText(row, out);
    if (this.column.descending) out.invertFrom(start);
  }

  private writeText(row: number, out: ByteWriter): void {
    if (isPlainAscii(this.vector)) {
      writeAsciiKey(this.vector, out);
    } else {
      const text = textOf(this.vector.cell(row));
      let key = this.textKeys.get(text);
      if (key === undefined) this.textKeys.set(text, (key = sortKey(text, 'text')));
      writeUnits(key, out);
    }
    out.writeByte(0);
    out.writeByte(0);
  }
}

function keysOf(size: number, rows: Int32Array, parts: readonly Part[]): Keys {
  const out = new ByteWriter(BYTES_PER_PART * parts.length * rows.length);
  const starts = new Int32Array(size + 1);
  for (let row = 0, next = 0; row < size; row++) {
    if (next < rows.length && rows[next] === row) {
      for (let at = 0; at < parts.length; at++) parts[at]!.write(row, out);
      next++;
    }
    starts[row + 1] = out.size;
  }
  return { bytes: out.toBytes(), starts };
}

function hashOf(bytes: Uint8Array, start: number, end: number): number {
  let hash = 0x811c9dc5 | 0;
  for (let at = start; at < end; at++) hash = Math.imul(hash ^ bytes[at]!, 0x01000193);
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  return hash ^ (hash >>> 13);
}

/** Equal exactly for rows that mean the same in these columns, as 1.5 and 1.50 do. */
export function equalityKeys(
  batch: Batch,
  columns: readonly KeyColumn[],
  rows = batch.live(),
): HashedKeys {
  const parts = columns.map(({ index, type }) => new EqualityPart(batch.column(index), type));
  const { bytes, starts } = keysOf(batch.size, rows, parts);
  const hashes = new Int32Array(batch.size);
  for (let row = 0; row < hashes.length; row++)
    hashes[row] = hashOf(bytes, starts[row]!, starts[row + 1]!);
  return { bytes, starts, hashes };
}

/** Their bytes order the live rows by these columns. */
export function sortKeys(batch: Batch, columns: readonly KeyColumn[]): Keys {
  const parts = columns.map((column) => new SortPart(batch.column(column.index), column));
  return keysOf(batch.size, batch.live(), parts);
}
