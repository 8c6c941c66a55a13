import { toUtf8 } from '../base/bytes';
import type { Bytes } from '../base/ports';
import { REPLACEMENT, upperHalf } from '../read/code-pages';

export interface TextEncoding {
  encode: (text: string) => Bytes;
  /** Matches each character that the encoding cannot hold. */
  lacks?: RegExp;
}

function utf16(littleEndian: boolean): TextEncoding {
  return {
    encode(text) {
      const view = new DataView(new ArrayBuffer(2 * text.length));
      for (let at = 0; at < text.length; at++)
        view.setUint16(2 * at, text.charCodeAt(at), littleEndian);
      return new Uint8Array(view.buffer);
    },
  };
}

function singleByte(half: string): TextEncoding {
  const byteOf = new Uint8Array(0x10000);
  for (let byte = 0; byte < 0x80 + half.length; byte++) {
    byteOf[byte < 0x80 ? byte : half.charCodeAt(byte - 0x80)] = byte;
  }
  return {
    lacks: new RegExp(`[^\\0-\\x7f${half.replaceAll(REPLACEMENT, '')}]`, 'gu'),
    encode(text) {
      const bytes = new Uint8Array(text.length);
      for (let at = 0; at < text.length; at++) bytes[at] = byteOf[text.charCodeAt(at)] ?? 0;
      return bytes;
    },
  };
}

export function textEncoding(id: string): TextEncoding {
  if (id === 'utf-8') return { encode: toUtf8 };
  if (id.startsWith('utf-16')) return utf16(id === 'utf-16le');
  return singleByte(id === 'ascii' ? '' : upperHalf(id));
}
