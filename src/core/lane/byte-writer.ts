import type { Bytes } from '../base/ports';

const encoder = new TextEncoder();

/** A growing buffer of output. Hot loops write into `bytes` directly, after `reserve`. */
export class ByteWriter {
  bytes: Bytes;
  size = 0;

  constructor(capacity: number) {
    this.bytes = new Uint8Array(capacity);
  }

  reserve(more: number): void {
    if (this.size + more <= this.bytes.length) return;
    const grown = new Uint8Array(Math.max(2 * this.bytes.length, this.size + more));
    grown.set(this.bytes.subarray(0, this.size));
    this.bytes = grown;
  }

  writeText(text: string): void {
    this.reserve(3 * text.length);
    this.size += encoder.encodeInto(text, this.bytes.subarray(this.size)).written;
  }

  toBytes(): Bytes {
    return this.bytes.subarray(0, this.size);
  }
}
