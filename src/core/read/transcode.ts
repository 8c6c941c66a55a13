import { concatBytes, toUtf8 } from '../base/bytes';
import type { Bytes } from '../base/ports';
import { REPLACEMENT } from './code-pages';
import { codecFor, decodeAnyway } from './codec';
import { codePageOf, isTranscoded, MIXED_ENCODING } from './encodings';
import { codePageAndUtf8Decoder, mixedDecoder } from './mixed-lines';

/** Decodes a stream chunk by chunk, with U+FFFD for bad bytes. `more` is false on the last call. */
export type StreamDecoder = (bytes: Uint8Array, more: boolean) => string;

function utf32Decoder(littleEndian: boolean): StreamDecoder {
  let held = new Uint8Array(0);
  return (bytes, more) => {
    const all = concatBytes([held, bytes]);
    const view = new DataView(all.buffer);
    const end = all.length - (all.length % 4);
    let text = '';
    for (let at = 0; at < end; at += 4) {
      const point = view.getUint32(at, littleEndian);
      text += point > 0x10ffff ? REPLACEMENT : String.fromCodePoint(point);
    }
    held = all.slice(end);
    return !more && held.length > 0 ? text + REPLACEMENT : text;
  };
}

const BASE64 = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';

function utf7Decoder(): StreamDecoder {
  let state: 'direct' | 'opened' | 'shifted' = 'direct';
  let bits = 0;
  let bitCount = 0;
  let heldSurrogate = '';

  function closeShift(): string {
    const clean = bitCount < 6 && bits === 0;
    const text = state === 'opened' ? '+' : clean ? '' : REPLACEMENT;
    state = 'direct';
    bits = bitCount = 0;
    return text;
  }

  return (bytes, more) => {
    let text = heldSurrogate;
    for (const byte of bytes) {
      const character = byte < 0x80 ? String.fromCharCode(byte) : REPLACEMENT;
      if (state === 'direct') {
        if (character === '+') state = 'opened';
        else text += character;
        continue;
      }
      const value = BASE64.indexOf(character);
      if (value < 0) {
        text += closeShift() + (character === '-' ? '' : character);
        continue;
      }
      state = 'shifted';
      bits = (bits << 6) | value;
      bitCount += 6;
      if (bitCount >= 16) {
        bitCount -= 16;
        text += String.fromCharCode(bits >> bitCount);
        bits &= (1 << bitCount) - 1;
      }
    }
    if (!more) return text + closeShift();
    heldSurrogate = /[\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(-1) : '';
    return heldSurrogate ? text.slice(0, -1) : text;
  };
}

async function streamDecoder(encoding: string): Promise<StreamDecoder> {
  const page = codePageOf(encoding);
  if (page) return codePageAndUtf8Decoder(page.id);
  if (encoding === 'utf-7') return utf7Decoder();
  if (encoding.startsWith('utf-32')) return utf32Decoder(encoding === 'utf-32le');
  // Text that is appended to a UTF-16 file is often not UTF-16.
  if (encoding === MIXED_ENCODING || encoding === 'utf-16le')
    return mixedDecoder(encoding === 'utf-16le');
  if (encoding === 'utf-16be') {
    const decoder = new TextDecoder(encoding, { ignoreBOM: true });
    return (bytes, stream) => decoder.decode(bytes, { stream });
  }
  // Node's own decoders for these differ from the browsers'.
  const { createMultibyteDecoder } = await import('@exodus/bytes/multi-byte.js');
  return createMultibyteDecoder(encoding, true);
}

/** Decodes a sample in any encoding, for judging or showing it. */
export async function decodeSample(encoding: string, bytes: Uint8Array): Promise<string> {
  if (!isTranscoded(encoding)) return decodeAnyway(codecFor(encoding), bytes);
  return (await streamDecoder(encoding))(bytes, true);
}

/** A byte that no UTF-8 holds, so that the codec finds the damage again and gives its line. */
const DAMAGE = Uint8Array.of(0xff);

function toMarkedUtf8(text: string): Bytes {
  // With the u flag this matches lone surrogates only.
  const parts = text.split(/[\ufffd\ud800-\udfff]/u);
  if (parts.length === 1) return toUtf8(text);
  return concatBytes(parts.flatMap((part) => [DAMAGE, toUtf8(part)]).slice(1));
}

export async function* transcode(
  chunks: AsyncIterable<Bytes>,
  encoding: string,
): AsyncGenerator<Bytes> {
  const decode = await streamDecoder(encoding);
  for await (const chunk of chunks) yield toMarkedUtf8(decode(chunk, true));
  yield toMarkedUtf8(decode(new Uint8Array(0), false));
}
