import { hasBytesAt, UTF8_BOM } from '../base/bytes';
import { LIMITS, MiB } from '../base/limits';
import { formatCount } from '../base/phrases';
import type { Bytes } from '../base/ports';
import { Refusal } from '../base/refusal';
import type { Content } from './content';
import type { LineSkipper } from './tokenizer/line-skipper';
import type { Tokenizer } from './tokenizer/tokenizer';
import { type Window, Windows } from './windows';

/** Where some whole records lie. It is all that is needed to read them again. */
export interface Span {
  start: number;
  end: number;
  line: number;
  /** The line on which the next span starts. */
  endLine: number;
  /** How many records it holds, the header's among them. */
  records: number;
}

export interface Block extends Span {
  bytes: Bytes;
}

export interface Position {
  start: number;
  line: number;
}

export const FILE_START: Position = { start: 0, line: 1 };

function tooLong(line: number): Refusal {
  return new Refusal(
    'limit',
    `The record on line ${formatCount(line)} is longer than the limit of ${LIMITS.recordBytes / MiB} MiB. Check the delimiter and the quote character, or shorten that record.`,
  );
}

/** How far into a window the framer is. */
interface Cut {
  at: number;
  line: number;
  records: number;
}

/** Moves the cut over whole records, up to or past `goal`. False if that needs a wider window. */
function advance(
  cut: Cut,
  { bytes, atEnd }: Window,
  goal: number,
  tokenizer: Tokenizer,
  skipper: LineSkipper | undefined,
): boolean {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const limit = Math.min(goal, bytes.length);
  while (cut.at < limit) {
    if (skipper) {
      cut.at = skipper.skip(view, cut.at, limit);
      cut.line += skipper.lines;
      cut.records += skipper.lines;
    }
    const { at } = cut;
    const found = tokenizer.scan(bytes, at, atEnd);
    if (!found && bytes.length - at <= LIMITS.recordBytes + 2) return false;
    const isTooLong = !found || tokenizer.textEnd - at > LIMITS.recordBytes;
    if (isTooLong && !tokenizer.giveUpOnQuote(bytes.subarray(0, at + LIMITS.recordBytes), at))
      throw tooLong(cut.line);
    cut.at = tokenizer.end;
    cut.line += tokenizer.lines;
    cut.records++;
  }
  return atEnd || cut.at >= goal;
}

/**
 * Cuts content into blocks of whole records, of about `blockBytes` each. The first has at least
 * that many, unless it is the last. Records that start at or after `until` are left unread.
 */
export async function* frame(
  content: Content,
  tokenizer: Tokenizer,
  blockBytes: number,
  from: Position = FILE_START,
  until = Infinity,
): AsyncGenerator<Block> {
  const windows = new Windows(content, from.start, blockBytes);
  let skipper: LineSkipper | undefined;
  for (let { start, line } = from, blocks = 0; start < until; blocks++) {
    // Its tables cost more than it would save on a single block.
    if (blocks === 1) skipper = tokenizer.lineSkipper();
    let window = await windows.from(start);
    const first = start === 0 && hasBytesAt(window.bytes, 0, UTF8_BOM) ? UTF8_BOM.length : 0;
    const cut = { at: first, line, records: 0 };
    const goal = Math.max(first + 1, Math.min(window.goal, until) - start);
    // Doubling what is left keeps the rescans of one long record linear in all.
    while (!advance(cut, window, goal, tokenizer, skipper))
      window = await windows.widen(window, Math.max(blockBytes, window.bytes.length - cut.at));
    if (cut.at === first) return;
    const isLast = window.atEnd && cut.at >= window.bytes.length;
    const end = start + cut.at;
    const bytes = window.bytes.subarray(first, cut.at);
    yield { start: start + first, end, line, endLine: cut.line, records: cut.records, bytes };
    if (isLast) return;
    [start, line] = [end, cut.line];
  }
}
