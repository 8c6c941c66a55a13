import { concatBytes, CR, fromUtf8, hasBytesAt, LF, SPACE, TAB } from '../base/bytes';
import { KiB } from '../base/limits';
import { codecFor, decodeAnyway } from './codec';
import { auditUtf8 } from './utf8';

/** Text whose lines are in two encodings, because one program has appended to another's file. */

/** Where a line ends, past its line end. `isWide` is UTF-16. */
interface Line {
  end: number;
  isWide: boolean;
}

/** A line of UTF-16 that has no zero byte before a byte 0x0A is not taken for narrow text below this length. */
const SHORTEST_NARROW_LINE = 4;

/** Lines that end in CR alone are never seen to end, and so are passed on in pieces of this size. */
const LONGEST_HELD = 64 * KiB;

function wideLineEnd(bytes: Uint8Array, start: number): number {
  for (let at = bytes.indexOf(LF, start); at >= 0; at = bytes.indexOf(LF, at + 1))
    if ((at - start) % 2 === 0 && bytes[at + 1] === 0) return at + 2;
  return -1;
}

/** The line at `start`, or undefined if its end has not been read. In doubt it is like the one before. */
function lineAt(bytes: Uint8Array, start: number, wasWide: boolean): Line | undefined {
  let at = start;
  let isText = true;
  for (; at < bytes.length && bytes[at] !== 0 && bytes[at] !== LF; at++) {
    const byte = bytes[at] ?? 0;
    if (byte < SPACE && byte !== TAB && byte !== CR) isText = false;
  }
  if (at + 1 >= bytes.length) return undefined;
  const hasZero =
    bytes[at] === 0 || ((at - start) % 2 === 0 && bytes[at + 1] === 0 && bytes[at - 1] !== CR);
  // In UTF-16, some Chinese characters hold the byte 0x0A, and those before them no zero.
  const line = bytes.subarray(start, at);
  const isWide =
    hasZero ||
    (wasWide &&
      !(
        isText &&
        line.length >= SHORTEST_NARROW_LINE &&
        (bytes[at - 1] === CR || isAsciiRecord(line))
      ));
  const end = isWide ? wideLineEnd(bytes, start) : at + 1;
  return end < 0 ? undefined : { end, isWide };
}

function isAsciiRecord(line: Uint8Array): boolean {
  return (
    /^[\t -~]*[,;\t|][\t -~]*$/.test(fromUtf8(line)) && line.length >= 2 * SHORTEST_NARROW_LINE
  );
}

/** Whether both kinds of line are among the first. */
export function hasMixedLines(head: Uint8Array): boolean {
  if (!/[^\0]\0[^\0]\0\n\0/.test(new TextDecoder('latin1').decode(head))) return false;
  for (
    let line = lineAt(head, 0, hasBytesAt(head, 0, [0xff, 0xfe]));
    line;
    line = lineAt(head, line.end, line.isWide)
  )
    if (!line.isWide) return true;
  return false;
}

/** A narrow line is UTF-8 if it can be, and else Windows-1252, which Windows PowerShell appends. */
export function mixedDecoder(startsWide: boolean): (bytes: Uint8Array, more: boolean) => string {
  const wide = new TextDecoder('utf-16le', { ignoreBOM: true });
  const narrow = codecFor('utf-8');
  let held: Uint8Array = new Uint8Array(0);
  let isWide = startsWide;
  return (chunk, more) => {
    const bytes = concatBytes([held, chunk]);
    let [text, from, at] = ['', 0, 0];
    function flush(to: number, isLast = false): void {
      const run = bytes.subarray(from, to);
      text += isWide ? wide.decode(run, { stream: !isLast }) : decodeAnyway(narrow, run);
      from = to;
    }
    for (let line = lineAt(bytes, 0, isWide); line; line = lineAt(bytes, at, isWide)) {
      if (line.isWide !== isWide) flush(at);
      [isWide, at] = [line.isWide, line.end];
    }
    flush(at);
    if (!more) {
      const rest = bytes.subarray(at);
      isWide =
        rest.includes(0) ||
        (isWide && rest.length % 2 === 0 && !rest.includes(LF) && !isAsciiRecord(rest));
      flush(bytes.length, true);
    } else if (isWide && bytes.length - at > LONGEST_HELD) {
      flush(bytes.length - ((bytes.length - at) % 2) - 2);
    }
    held = bytes.slice(from);
    return text;
  };
}

/** Each line is UTF-8 if it can be, and else in the code page. */
export function codePageAndUtf8Decoder(
  codePage: string,
): (bytes: Uint8Array, more: boolean) => string {
  const [utf8, page] = [codecFor('utf-8'), codecFor(codePage)];
  let held: Uint8Array = new Uint8Array(0);
  return (chunk, more) => {
    const bytes = concatBytes([held, chunk]);
    let [text, from] = ['', 0];
    for (let at = 0; at < bytes.length; at++) {
      if (bytes[at] !== LF && bytes[at] !== CR && (more || at < bytes.length - 1)) continue;
      const line = bytes.subarray(from, at + 1);
      text +=
        auditUtf8(line).strays.length === 0 ? decodeAnyway(utf8, line) : decodeAnyway(page, line);
      from = at + 1;
    }
    held = bytes.slice(from);
    return text;
  };
}
