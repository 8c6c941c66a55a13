import { CR, hasBytesAt, LF, SPACE, UTF8_BOM } from '../../base/bytes';
import { REPLACEMENT } from '../../read/code-pages';
import { type Codec, decodeAnyway } from '../../read/codec';
import { sequenceLength } from '../../read/utf8';
import { cleanText } from '../../values/text';
import { ByteValue } from './byte-values';

/** What a cell's bytes hold. A cell of digits alone has exactly `digit`. */
export const Flag = {
  digit: 1,
  nonDigit: 2,
  high: 4,
  /** The output must quote it. */
  special: 8,
  /** It holds doubled quotes. */
  escaped: 16,
  /** It holds a character that no number and no date has. */
  textual: 32,
  /** Its text must be decoded to be understood: it may need cleaning. */
  odd: 64,
} as const;

const STOP = 128;
const EQUALS = 0x3d;
const TEXTUAL = '@!"&*;<>?[]^{}|~=';

/** Unicode's spaces, U+200B, the BOM and the full-width digits. */
function isOddSequence(bytes: Uint8Array, at: number): boolean {
  const lead = bytes[at]!;
  const second = bytes[at + 1]!;
  if (lead < 0xe1) return lead === 0xc2 && second === 0xa0;
  const third = bytes[at + 2]!;
  if (lead === 0xe2 && second === 0x80)
    return third <= 0x8b || third === 0xa8 || third === 0xa9 || third === 0xaf;
  if (lead === 0xe2) return second === 0x81 && third === 0x9f;
  if (lead === 0xef) return second === 0xbb || (second === 0xbc && third >= 0x90 && third <= 0x99);
  return (
    third === 0x80 && ((lead === 0xe1 && second === 0x9a) || (lead === 0xe3 && second === 0x80))
  );
}

/** Finds the cells of one RFC 4180 record on bytes, without making a string. */
export class CellIndex {
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  readonly flags: Uint8Array;
  /** Of the last record read. */
  cells = 0;
  lines = 1;

  /** The block, and the place of its last line end. */
  bytes: Uint8Array = new Uint8Array(0);
  view: DataView = new DataView(this.bytes.buffer);
  last = -1;

  private records = 0;
  private readonly values: ByteValue[];
  private readonly bare = new Uint8Array(256);
  private readonly quoted = new Uint8Array(256);
  /** For a single-byte encoding: what each high byte adds to the flags, or STOP if it is undefined. */
  private readonly highBytes: Uint8Array | undefined;

  constructor(
    private readonly codec: Codec,
    private readonly delimiter: number,
    private readonly quote: number,
    mostCells: number,
    outputDelimiter: number,
  ) {
    this.starts = new Int32Array(mostCells);
    this.ends = new Int32Array(mostCells);
    this.flags = new Uint8Array(mostCells);
    this.values = Array.from({ length: mostCells }, () => new ByteValue());
    for (let byte = 0; byte < 256; byte++) {
      let flags: number = byte >= 0x30 && byte <= 0x39 ? Flag.digit : Flag.nonDigit;
      if (byte > 0x7f) flags |= Flag.high;
      if (byte === outputDelimiter) flags |= Flag.special;
      if (TEXTUAL.includes(String.fromCharCode(byte))) flags |= Flag.textual;
      this.quoted[byte] = byte === quote || byte === LF || byte === CR ? STOP : flags;
      this.bare[byte] = byte === delimiter ? STOP : this.quoted[byte]!;
    }
    this.highBytes =
      codec.upperHalf === undefined
        ? undefined
        : Uint8Array.from(codec.upperHalf, (character) => {
            if (character === REPLACEMENT) return STOP;
            return cleanText(character) === '' ? Flag.odd : 0;
          });
  }

  open(bytes: Uint8Array): void {
    if (bytes === this.bytes) return;
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    let last = bytes.length - 1;
    while (last >= 0 && bytes[last] !== LF && bytes[last] !== CR) last--;
    this.last = last;
  }

  /**
   * Reads the record at `start`, and returns where the next one starts, or -1 for a record that is
   * irregular, undecodable or too wide.
   */
  read(start: number): number {
    const { bytes, last, starts, ends, flags, bare, quoted, quote, delimiter } = this;
    this.records = (this.records + 1) & 0x3fffffff;
    if (bytes[start] === UTF8_BOM[0] && hasBytesAt(bytes, start, UTF8_BOM)) return -1;
    let at = start;
    let lines = 1;
    for (let cell = 0; cell < starts.length; cell++) {
      let seen = 0;
      let from = at;
      let to: number;
      let kind: number;
      if (bytes[at] === quote) {
        from = ++at;
        for (;;) {
          while ((kind = quoted[bytes[at]!]!) < STOP) {
            seen |= kind;
            at++;
          }
          if (at >= last) return -1;
          if (bytes[at] === quote) {
            if (bytes[at + 1] !== quote) break;
            seen |= Flag.nonDigit | Flag.special | Flag.escaped | Flag.textual;
            at += 2;
          } else {
            seen |= Flag.nonDigit | Flag.special;
            if (bytes[at] === LF || bytes[at + 1] !== LF) lines++;
            at++;
          }
        }
        to = at++;
      } else {
        while ((kind = bare[bytes[at]!]!) < STOP) {
          seen |= kind;
          at++;
        }
        to = at;
      }
      if (seen & Flag.nonDigit) {
        if (bytes[from]! <= SPACE || bytes[to - 1]! <= SPACE || bytes[from] === EQUALS)
          seen |= Flag.odd;
        if (seen & Flag.high) seen |= this.judgeHighBytes(bytes, from, to);
        if (seen >= STOP) return -1;
      }
      starts[cell] = from;
      ends[cell] = to;
      flags[cell] = seen;
      const byte = bytes[at++];
      if (byte === delimiter) continue;
      if (byte !== LF && byte !== CR) return -1;
      this.cells = cell + 1;
      this.lines = lines;
      return byte === CR && at <= last && bytes[at] === LF ? at + 1 : at;
    }
    return -1;
  }

  valueAt(cell: number): ByteValue {
    const value = this.values[cell]!;
    if (value.record !== this.records) {
      value.record = this.records;
      value.read(this.bytes, this.starts[cell]!, this.ends[cell]!);
    }
    return value;
  }

  textOf(cell: number): string {
    const text = decodeAnyway(this.codec, this.bytes.subarray(this.starts[cell], this.ends[cell]));
    return this.flags[cell]! & Flag.escaped ? text.replaceAll('""', '"') : text;
  }

  private judgeHighBytes(bytes: Uint8Array, from: number, to: number): number {
    const { highBytes } = this;
    let seen = 0;
    for (let at = from; at < to; at++) {
      const byte = bytes[at]!;
      if (byte < 0x80) continue;
      if (highBytes) {
        seen |= highBytes[byte - 0x80]!;
        continue;
      }
      const length = sequenceLength(bytes, at);
      if (length === 0) return STOP;
      if (isOddSequence(bytes, at)) seen |= Flag.odd;
      at += length - 1;
    }
    return seen;
  }
}
