import type { Bytes } from '../../base/ports';

const encoder = new TextEncoder();

/** A growing buffer of output. Hot loops write into `bytes` and `view` directly, after `reserve`. */
export class ByteWriter {
  bytes: Bytes;
  view: DataView;
  size = 0;

  constructor(capacity: number) {
    this.bytes = new Uint8Array(capacity);
    this.view = new DataView(this.bytes.buffer);
  }

  reserve(more: number): void {
    if (this.size + more > this.bytes.length) this.grow(more);
  }

  writeText(text: string): void {
    this.reserve(3 * text.length);
    this.size += encoder.encodeInto(text, this.bytes.subarray(this.size)).written;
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
