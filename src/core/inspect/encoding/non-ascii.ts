import { concatBytes, CR, LF } from '../../base/bytes';
import { KiB } from '../../base/limits';
import type { Bytes } from '../../base/ports';

const ENOUGH_BYTES = 8 * KiB;
/** How much of a line is kept on each side of a high byte. */
const CONTEXT_BYTES = 24;
const NEWLINE = Uint8Array.of(LF);

/** The index of the first byte above 0x7F, or -1. Most of a large file is skipped a word at a time. */
function nextHighByte(bytes: Uint8Array, from: number): number {
  let at = from;
  for (; at < bytes.length && (bytes.byteOffset + at) % 4 !== 0; at++) {
    if (bytes[at]! > 0x7f) return at;
  }
  if (at >= bytes.length) return -1;
  const words = new Int32Array(bytes.buffer, bytes.byteOffset + at, (bytes.length - at) >> 2);
  let word = 0;
  while (word < words.length && (words[word]! & 0x80808080) === 0) word++;
  for (at += 4 * word; at < bytes.length; at++) {
    if (bytes[at]! > 0x7f) return at;
  }
  return -1;
}

/** Gathers a file's first stretches of bytes outside ASCII: all that tells encodings apart. */
export class NonAsciiText {
  private readonly parts: Uint8Array[] = [];
  private size = 0;

  get isEnough(): boolean {
    return this.size >= ENOUGH_BYTES;
  }

  /** `bytes` must hold whole lines. */
  add(bytes: Uint8Array): void {
    const endsLine = (at: number): boolean => bytes[at] === LF || bytes[at] === CR;
    for (let end = 0; !this.isEnough;) {
      const high = nextHighByte(bytes, end);
      if (high < 0) return;
      let start = high;
      while (start > end && start > high - CONTEXT_BYTES && !endsLine(start - 1)) start--;
      let lastHigh = high;
      for (
        end = high;
        end < bytes.length && end <= lastHigh + CONTEXT_BYTES && !endsLine(end);
        end++
      ) {
        // No encoding has a byte below 0x30 inside a character.
        if (end - start > ENOUGH_BYTES && bytes[end]! < 0x30) break;
        if (bytes[end]! > 0x7f) lastHigh = end;
      }
      this.parts.push(bytes.slice(start, Math.min(end, start + 2 * ENOUGH_BYTES)), NEWLINE);
      this.size += end - start + 1;
    }
  }

  toBytes(): Bytes {
    return concatBytes(this.parts);
  }
}
