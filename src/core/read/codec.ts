import { fromUtf8, toUtf8 } from '../base/bytes';
import { REPLACEMENT, upperHalf } from './code-pages';
import { encodingLabel, findEncoding } from './encodings';
import { auditUtf8 } from './utf8';

export interface Salvage {
  /** The best reading. */
  text: string;
  /** The same, with U+FFFD at each undecodable byte. */
  marked: string;
  message: string;
}

/** Decodes whole records of a file's content, which is UTF-8 unless the encoding is single-byte. */
export interface Codec {
  /** The characters of the high bytes, for a single-byte encoding. */
  upperHalf?: string;
  /** Undefined if a byte cannot be decoded. */
  decode(bytes: Uint8Array): string | undefined;
  salvage(bytes: Uint8Array): Salvage;
  /** For delimiters and quotes. */
  encode(text: string): Uint8Array;
}

function lostBytesMessage(encoding: string): string {
  return `holds bytes that are not ${encodingLabel(encoding)}, written as ${REPLACEMENT}; try another encoding`;
}

function utf8Codec(encoding: string): Codec {
  const strict = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
  // A stray byte in UTF-8 is nearly always a letter that was typed or pasted on Windows.
  const isNative = encoding === 'utf-8';
  const western = upperHalf('windows-1252');
  return {
    decode(bytes) {
      try {
        return strict.decode(bytes);
      } catch {
        return undefined;
      }
    },
    salvage(bytes) {
      let text = '';
      let marked = '';
      let from = 0;
      for (const at of auditUtf8(bytes).strays) {
        const before = fromUtf8(bytes.subarray(from, at));
        text += before + (isNative ? western.charAt((bytes[at] ?? 0) - 0x80) : REPLACEMENT);
        marked += before + REPLACEMENT;
        from = at + 1;
      }
      const rest = fromUtf8(bytes.subarray(from));
      const message = isNative
        ? 'holds bytes that are not UTF-8, read as Windows-1252; check them or try another encoding'
        : lostBytesMessage(encoding);
      return { text: text + rest, marked: marked + rest, message };
    },
    encode: toUtf8,
  };
}

function singleByteCodec(encoding: string): Codec {
  const half = upperHalf(encoding);
  const units = Uint16Array.from({ length: 256 }, (_, byte) =>
    byte < 0x80 ? byte : half.charCodeAt(byte - 0x80),
  );
  const utf16 = new TextDecoder('utf-16le');
  function read(bytes: Uint8Array): string {
    const wide = new Uint16Array(bytes.length);
    for (let at = 0; at < bytes.length; at++) wide[at] = units[bytes[at] ?? 0] ?? 0;
    return utf16.decode(wide);
  }
  return {
    upperHalf: half,
    decode(bytes) {
      const text = read(bytes);
      return text.includes(REPLACEMENT) ? undefined : text;
    },
    salvage(bytes) {
      const text = read(bytes);
      return { text, marked: text, message: lostBytesMessage(encoding) };
    },
    encode: (text) => Uint8Array.from(text, (character) => units.indexOf(character.charCodeAt(0))),
  };
}

const codecs = new Map<string, Codec>();

export function codecFor(encoding: string): Codec {
  let codec = codecs.get(encoding);
  if (!codec) {
    const isSingleByte = findEncoding(encoding)?.family === 'single-byte';
    codec = isSingleByte ? singleByteCodec(encoding) : utf8Codec(encoding);
    codecs.set(encoding, codec);
  }
  return codec;
}

export function decodeAnyway(codec: Codec, bytes: Uint8Array): string {
  return codec.decode(bytes) ?? codec.salvage(bytes).text;
}
