import { concatBytes, hasBytesAt, UTF8_BOM } from '../base/bytes';
import { LIMITS, MiB } from '../base/limits';
import { formatCount } from '../base/phrases';
import type { Bytes } from '../base/ports';
import { Refusal } from '../base/refusal';
import type { Content } from './content';
import type { RecordScanner } from './scanner';

/** Where some whole records lie. It is all that is needed to read them again. */
export interface Span {
  start: number;
  end: number;
  line: number;
  /** The line on which the next span starts. */
  endLine: number;
}

export interface Block extends Span {
  bytes: Bytes;
}

export interface Position {
  start: number;
  line: number;
}

export const FILE_START: Position = { start: 0, line: 1 };
export const CTRL_Z = 0x1a;
/** Reads grow to this many blocks; the first are small, since a preview may want no more. */
const BLOCKS_PER_READ = 8;

function tooLong(line: number): Refusal {
  return new Refusal(
    'limit',
    `The record on line ${formatCount(line)} is longer than the limit of ${LIMITS.recordBytes / MiB} MiB. Check the delimiter and the quote character, or shorten that record.`,
  );
}

/**
 * Cuts content into blocks of whole records, each of at least `blockBytes` but the last. Records
 * that start at or after `until` are left unread.
 */
export async function* frame(
  content: Content,
  scanner: RecordScanner,
  blockBytes: number,
  from: Position = FILE_START,
  until = Infinity,
): AsyncGenerator<Block> {
  let buffer = new Uint8Array(0);
  let base = from.start;
  let { line } = from;
  let readBytes = 2 * blockBytes + UTF8_BOM.length;
  let ahead: Promise<Bytes> | undefined;

  for (let atEnd = false, reads = 1; !atEnd; reads++) {
    const offset = base + buffer.length;
    const chunk = await (ahead ?? content.read(offset, offset + readBytes));
    atEnd = chunk.length < readBytes;
    buffer = buffer.length > 0 ? concatBytes([buffer, chunk]) : chunk;
    // Growing with the buffer keeps the rescans of one long record linear in all.
    readBytes = Math.max(
      Math.min(2 * readBytes, BLOCKS_PER_READ * blockBytes),
      buffer.length - chunk.length,
      4,
    );
    ahead = undefined;
    if (!atEnd && reads > 1) {
      ahead = content.read(base + buffer.length, base + buffer.length + readBytes);
      // The caller may stop before this is awaited.
      ahead.catch(() => undefined);
    }
    if (atEnd && buffer.at(-1) === CTRL_Z) buffer = buffer.subarray(0, -1);

    let cut = base === 0 && hasBytesAt(buffer, 0, UTF8_BOM) ? UTF8_BOM.length : 0;
    let at = cut;
    let endLine = line;
    while (at < buffer.length) {
      const found = scanner.scan(buffer, at, atEnd);
      if (!found && buffer.length - at <= LIMITS.recordBytes + 2) break;
      if (!found || scanner.textEnd - at > LIMITS.recordBytes) {
        const window = buffer.subarray(0, at + LIMITS.recordBytes);
        if (!scanner.giveUpOnQuote(window, at)) throw tooLong(endLine);
      }
      at = scanner.end;
      endLine += scanner.lines;
      const isLast = (atEnd && at >= buffer.length) || base + at >= until;
      if (at - cut >= blockBytes || isLast) {
        yield { start: base + cut, end: base + at, line, endLine, bytes: buffer.slice(cut, at) };
        if (isLast) return;
        cut = at;
        line = endLine;
      }
    }
    buffer = buffer.subarray(cut);
    base += cut;
  }
}
