/** The length of the well-formed UTF-8 sequence that starts with a high byte at `at`, or 0. */
export function sequenceLength(bytes: Uint8Array, at: number): number {
  const lead = bytes[at] ?? 0;
  const second = bytes[at + 1] ?? 0;
  if (lead < 0xc2 || lead > 0xf4 || (second & 0xc0) !== 0x80) return 0;
  if (lead < 0xe0) return 2;
  if (((bytes[at + 2] ?? 0) & 0xc0) !== 0x80) return 0;
  if (lead < 0xf0) {
    const overlongOrSurrogate = lead === 0xe0 ? second < 0xa0 : lead === 0xed && second > 0x9f;
    return overlongOrSurrogate ? 0 : 3;
  }
  if (((bytes[at + 3] ?? 0) & 0xc0) !== 0x80) return 0;
  const overlongOrTooHigh = lead === 0xf0 ? second < 0x90 : lead === 0xf4 && second > 0x8f;
  return overlongOrTooHigh ? 0 : 4;
}

/** Counts the well-formed sequences of several bytes, and lists the bytes that are in none. */
export function auditUtf8(bytes: Uint8Array): { sequences: number; strays: number[] } {
  const strays: number[] = [];
  let sequences = 0;
  for (let at = 0; at < bytes.length; at++) {
    if ((bytes[at] ?? 0) < 0x80) continue;
    const length = sequenceLength(bytes, at);
    if (length === 0) {
      strays.push(at);
    } else {
      sequences++;
      at += length - 1;
    }
  }
  return { sequences, strays };
}
