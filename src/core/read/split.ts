import type { Dialect } from './reading';

/** Splits the records that PapaParse cannot: padded, backslash-escaped or aligned ones. */

export interface SplitRecord {
  cells: string[];
  quoted: boolean[];
}

export interface CellRead {
  text: string;
  quoted: boolean;
  /** Where the delimiter after it starts, or the record's length. */
  end: number;
}

export function skipPadding(text: string, start: number, { delimiter }: Dialect): number {
  let at = start;
  while (
    (text[at] === ' ' || text[at] === '\t') &&
    !(delimiter && text.startsWith(delimiter, at))
  ) {
    at++;
  }
  return at;
}

export function endsCell(text: string, at: number, { delimiter }: Dialect): boolean {
  return at >= text.length || (delimiter !== null && text.startsWith(delimiter, at));
}

function isEscape(text: string, at: number, dialect: Dialect): boolean {
  if (!dialect.backslash || text[at] !== '\\') return false;
  const next = text[at + 1];
  return next !== undefined && [dialect.quote, '\\', dialect.delimiter?.[0]].includes(next);
}

/** Reads up to the next delimiter, taking quotes as ordinary characters. */
export function readBareCell(text: string, start: number, dialect: Dialect): CellRead {
  let value = '';
  let from = start;
  let at = start;
  for (; !endsCell(text, at, dialect); at++) {
    if (isEscape(text, at, dialect)) {
      value += text.slice(from, at);
      from = ++at;
    }
  }
  value += text.slice(from, at);
  return { text: dialect.padded ? value.trim() : value, quoted: false, end: at };
}

/** Undefined if the cell opens a quote that is not closed properly. */
export function readCell(text: string, start: number, dialect: Dialect): CellRead | undefined {
  const open = skipPadding(text, start, dialect);
  if (text[open] !== dialect.quote) return readBareCell(text, start, dialect);
  let value = '';
  let from = open + 1;
  for (let at = from; at < text.length; at++) {
    const isQuote = text[at] === dialect.quote;
    if (!isQuote && !isEscape(text, at, dialect)) continue;
    value += text.slice(from, at);
    if (isQuote && text[at + 1] !== dialect.quote) {
      const end = skipPadding(text, at + 1, dialect);
      return endsCell(text, end, dialect) ? { text: value, quoted: true, end } : undefined;
    }
    from = ++at;
  }
  return undefined;
}

export function splitRecord(record: string, dialect: Dialect): SplitRecord | undefined {
  const isAligned = dialect.padded && dialect.delimiter === ' ';
  const text = isAligned ? record.trim() : record;
  const split: SplitRecord = { cells: [], quoted: [] };
  for (let at = 0; ;) {
    const cell = readCell(text, at, dialect);
    if (!cell) return undefined;
    split.cells.push(cell.text);
    split.quoted.push(cell.quoted);
    if (cell.end >= text.length) return split;
    at = cell.end + (dialect.delimiter?.length ?? 1);
    while (isAligned && text[at] === ' ') at++;
  }
}

/** Splits one line of names, which may be padded or stand in double quotes. */
export function splitAt(line: string, delimiter: string): string[] {
  const dialect = { delimiter, quote: '"', backslash: false, padded: true, wrapped: false };
  return splitRecord(line, dialect)?.cells ?? line.split(delimiter);
}

/** Names as people list them: on lines, between tabs, or between commas with quotes where needed. */
export function splitList(text: string): string[] {
  const list = text.trim().replaceAll('\r', '');
  return list === ''
    ? []
    : splitAt(list, ['\n', '\t', ',', ';'].find((mark) => list.includes(mark)) ?? ',');
}
