import { hasBytesAt, QUOTE, SPACE, toUtf8, UTF8_BOM } from '../../base/bytes';
import { type Codec, codecFor, decodeAnyway } from '../codec';
import { type Dialect, isSpaced, plainDialect } from '../reading';
import { CellScanner, Mark } from './cells';
import { type CellPlace, repairQuotes } from './repair-quotes';

export interface SplitRecord {
  cells: string[];
  quoted: boolean[];
  /** Its quotes were repaired. */
  damaged: boolean;
  /** It stood in quotes as a whole. */
  unwrapped: boolean;
}

type Decode = (bytes: Uint8Array) => string;

const LETTER_ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t', 0: '\0' };
const DUMPED_NULL = '\\N';

/** The record inside a line that is one quoted cell. Excel may have added empty cells after it. */
export function unwrapLine(bytes: Uint8Array): Uint8Array | undefined {
  let end = bytes.length;
  while (end > 0 && ',;\t '.includes(String.fromCharCode(bytes[end - 1]!))) end--;
  if (end < 2 || bytes[0] !== QUOTE || bytes[end - 1] !== QUOTE) return undefined;
  const inner = new Uint8Array(end);
  let size = 0;
  for (let at = 1; at < end - 1; at++) {
    if (bytes[at] === QUOTE && (++at >= end - 1 || bytes[at] !== QUOTE)) return undefined;
    inner[size++] = bytes[at]!;
  }
  return inner.subarray(0, size);
}

const WIDE = /[\p{Script=Han}\p{Script=Hangul}\u3000-\u30ff\uff01-\uff60]/u;

/** What stands at each place of a line. The second half of a wide character is empty. */
export function placesOf(line: string, isWideAware = false): string[] {
  const characters = Array.from(line);
  return isWideAware
    ? characters.flatMap((character) => (WIDE.test(character) ? [character, ''] : character))
    : characters;
}

/** The cells of a line of fixed width, without their padding. */
function cutLine(characters: readonly string[], cuts: readonly number[]): string[] {
  return [0, ...cuts].map((cut, at) => characters.slice(cut, cuts[at]).join('').trim());
}

/**
 * The same for cuts that were detected in gaps. A word that reaches over one stays whole, on the
 * side that has more of it. A line that has such words and no gap is prose, and stays one cell.
 */
function cutAtGaps(characters: readonly string[], cuts: readonly number[]): string[] {
  const line = characters.join('');
  const isText = (at: number): boolean => (characters[at] ?? ' ') !== ' ';
  let last = 0;
  const moved = cuts.map((cut) => {
    let [start, end] = [cut, cut];
    while (isText(cut) && start > last && isText(start - 1)) start--;
    while (start < cut && isText(end)) end++;
    return (last = Math.max(last, cut - start > end - cut ? end : start));
  });
  const isProse = moved.some((cut, at) => cut !== cuts[at]) && !/\S {2}/.test(line.trimEnd());
  return isProse ? [line.trim()] : cutLine(characters, moved);
}

/** Makes text of the records that PapaParse cannot read: loose, damaged, wrapped or aligned ones. */
export class Splitter {
  private readonly cells: CellScanner;
  /** Tried on a damaged record before any repair: one program's escapes in another's file. */
  private escaping: Splitter | undefined;

  /** `width` is the number of cells that a record should have, or 0 while that is unknown. */
  constructor(
    private readonly dialect: Dialect,
    private readonly codec: Codec,
    private readonly width: number,
  ) {
    this.cells = new CellScanner(dialect, codec);
    this.cells.stopsAtLineEnds = false;
  }

  /** `record` is one record without its line end. */
  split(
    record: Uint8Array,
    isDamaged = false,
    decode: Decode = (bytes) => decodeAnyway(this.codec, bytes),
  ): SplitRecord {
    const { dialect } = this;
    const whole = hasBytesAt(record, 0, UTF8_BOM) ? record.subarray(UTF8_BOM.length) : record;
    if (dialect.cuts) {
      const cells = (dialect.padded ? cutAtGaps : cutLine)(
        placesOf(decode(whole), dialect.isWideAware),
        dialect.cuts,
      );
      return { cells, quoted: [], damaged: false, unwrapped: false };
    }
    const inner = dialect.wrapped ? unwrapLine(whole) : undefined;
    const bytes = inner ?? whole;
    const proper = isDamaged && !dialect.wrapped ? undefined : this.placesIn(bytes);
    const split = proper ? this.textsOf(bytes, proper, decode) : this.repair(bytes, decode);
    return { ...split, damaged: !proper, unwrapped: inner !== undefined };
  }

  private repair(bytes: Uint8Array, decode: Decode): Pick<SplitRecord, 'cells' | 'quoted'> {
    const { dialect, codec, width } = this;
    if (!dialect.backslash && decode(bytes).includes(`\\${dialect.quote ?? ''}`)) {
      this.escaping ??= new Splitter({ ...dialect, backslash: true }, codec, width);
      const places = this.escaping.placesIn(bytes);
      if (places?.length === width) return this.escaping.textsOf(bytes, places, decode);
    }
    return this.textsOf(bytes, repairQuotes(bytes, this.cells, width), decode);
  }

  /** Undefined if a quote is not closed properly. */
  private placesIn(bytes: Uint8Array): CellPlace[] | undefined {
    const { cells } = this;
    const skipsRuns = isSpaced(this.dialect);
    const places: CellPlace[] = [];
    for (let at = 0; ; at += cells.delimiter.length) {
      while (skipsRuns && bytes[at] === SPACE) at++;
      if (skipsRuns && at >= bytes.length && places.length > 0) return places;
      at = cells.read(bytes, at, 0);
      if (at < 0) return undefined;
      places.push({ start: cells.starts[0]!, end: cells.ends[0]!, marks: cells.marks[0]! });
      if (at >= bytes.length) return places;
    }
  }

  private textsOf(
    bytes: Uint8Array,
    places: CellPlace[],
    decode: Decode,
  ): Pick<SplitRecord, 'cells' | 'quoted'> {
    const whole = decode(bytes);
    // Where each byte is a character, one decoding serves all cells.
    const slice = ({ start, end }: CellPlace): string =>
      whole.length === bytes.length ? whole.slice(start, end) : decode(bytes.subarray(start, end));
    return {
      cells: places.map((place) => this.unescaped(slice(place), place.marks)),
      quoted: places.map(({ marks }) => (marks & Mark.quoted) !== 0),
    };
  }

  private unescaped(written: string, marks: number): string {
    const { quote, delimiter, backslash, letterEscapes, padded } = this.dialect;
    const isQuoted = (marks & Mark.quoted) !== 0;
    const text = padded && !isQuoted ? written.trim() : written;
    if (!backslash || !(marks & Mark.loose))
      return marks & Mark.doubled && quote ? text.replaceAll(quote + quote, quote) : text;
    if (letterEscapes && text === DUMPED_NULL) return '';
    return text.replace(/\\([^])|(["'])\2/g, (match, escaped?: string, doubled?: string) => {
      if (escaped === undefined) return isQuoted && doubled === quote ? doubled : match;
      if ([quote, '\\', delimiter?.[0], '\n', '\r'].includes(escaped)) return escaped;
      return (letterEscapes ? LETTER_ESCAPES[escaped] : undefined) ?? match;
    });
  }
}

/** Splits one line of names, which may be padded or stand in double quotes. */
export function splitAt(line: string, delimiter: string): string[] {
  const splitter = new Splitter({ ...plainDialect(delimiter), padded: true }, codecFor('utf-8'), 0);
  const { cells, damaged } = splitter.split(toUtf8(line));
  return damaged ? line.split(delimiter) : cells;
}

/** Names as people list them: on lines, between tabs, or between commas with quotes where needed. */
export function splitList(text: string): string[] {
  const list = text.trim().replaceAll('\r', '');
  return list === ''
    ? []
    : splitAt(list, ['\n', '\t', ',', ';'].find((mark) => list.includes(mark)) ?? ',');
}
