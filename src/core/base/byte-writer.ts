import type { Bytes } from './ports';

const encoder = new TextEncoder();

/** From this many bytes on, one call into the runtime costs less than a loop. */
const LONG_COPY = 160;
const LONG_TEXT = 48;
/** No UTF-16 unit takes more bytes of UTF-8. */
export const BYTES_PER_UNIT = 3;

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** A growing buffer. Hot loops write into `bytes` and `view` directly, after `reserve`. */
export class ByteWriter {
  bytes: Bytes;
  view: DataView;
  size = 0;

  /** `room` is a size, or a whole buffer to write over. */
  constructor(room: number | Bytes = 64) {
    this.bytes = typeof room === 'number' ? new Uint8Array(room) : room;
    this.view = new DataView(this.bytes.buffer);
  }

  reserve(more: number): void {
    if (this.size + more > this.bytes.length) this.grow(more);
  }

  writeByte(byte: number): void {
    this.reserve(1);
    this.bytes[this.size++] = byte;
  }

  /** The highest byte comes first, so that bytes compare as numbers do. */
  writeUint32(value: number): void {
    this.reserve(4);
    this.view.setUint32(this.size, value);
    this.size += 4;
  }

  /** The same holds here for numbers that are not negative. */
  writeFloat64(value: number): void {
    this.reserve(8);
    this.view.setFloat64(this.size, value);
    this.size += 8;
  }

  writeText(text: string): void {
    this.reserve(BYTES_PER_UNIT * text.length);
    const { bytes, size } = this;
    let at = 0;
    if (text.length < LONG_TEXT)
      for (; at < text.length && text.charCodeAt(at) < 0x80; at++)
        bytes[size + at] = text.charCodeAt(at);
    this.size += at === text.length ? at : encoder.encodeInto(text, bytes.subarray(size)).written;
  }

  copy(from: DataView, start: number, end: number): void {
    const length = end - start;
    this.reserve(length);
    const { view, size } = this;
    this.size = size + length;
    if (length < 4) {
      for (let at = 0; at < length; at++) view.setUint8(size + at, from.getUint8(start + at));
    } else if (length < LONG_COPY) {
      const last = length - 4;
      for (let at = 0; at < last; at += 4)
        view.setInt32(size + at, from.getInt32(start + at, true), true);
      view.setInt32(size + last, from.getInt32(start + last, true), true);
    } else {
      this.bytes.set(new Uint8Array(from.buffer, from.byteOffset + start, length), size);
    }
  }

  /** Turns the order of what was written from `start` on around. */
  invertFrom(start: number): void {
    const { bytes, size } = this;
    for (let at = start; at < size; at++) bytes[at] = ~bytes[at]!;
  }

  toBytes(): Bytes {
    return this.bytes.subarray(0, this.size);
  }

  private grow(more: number): void {
    const grown = new Uint8Array(Math.ceil(1.5 * (this.size + more)));
    grown.set(this.toBytes());
    this.bytes = grown;
    this.view = new DataView(grown.buffer);
  }
}

/** A growing list of 32-bit integers. */
export class IntList {
  values: Int32Array;
  size = 0;

  constructor(room: number | Int32Array = 16) {
    this.values = typeof room === 'number' ? new Int32Array(room) : room;
  }

  push(value: number): void {
    if (this.size === this.values.length) this.grow();
    this.values[this.size++] = value;
  }

  toArray(): Int32Array {
    return this.values.subarray(0, this.size);
  }

  private grow(): void {
    const { values } = this;
    this.values = new Int32Array(2 * values.length + 1);
    this.values.set(values);
  }
}
