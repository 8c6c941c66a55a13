import type { Dialect } from '../../read/reading';
import type { RecordReader, SourceRecord } from '../../read/records';
import { isBlank } from '../../read/table-reader';
import { BLANK_SHAPES, Shape, shapeOf, VALUE_SHAPES } from '../../values/shape';
import { commonest, share } from '../statistics';

/** How well one dialect explains a sample: even row shapes, and cells that look like values. */
export interface DialectFit {
  dialect: Dialect;
  /** From 0 to about 1. */
  score: number;
  width: number;
  records: number;
  agreeing: number;
  quotedRecords: number;
  /** Spaces follow the delimiter throughout. */
  padded: boolean;
}

const JUDGED_CELLS = 600;
/** What a table of one column scores at best. Any even split into plausible cells beats it. */
const ONE_COLUMN = 0.42;
const WRAPPED_BONUS = 1.05;

/** No dialect with this delimiter scores more, whatever the text. */
export function highestScore(delimiter: string | null): number {
  return delimiter === null ? ONE_COLUMN : WRAPPED_BONUS;
}

/** 1 for a typed value, less for words, and little for what looks like several cells in one. */
function cellQuality(cell: string, wasQuoted: boolean, dialect: Dialect): number {
  const text = cell.trim().slice(0, 200);
  if (shapeOf(text) & (VALUE_SHAPES | BLANK_SHAPES)) return 1;
  if (wasQuoted && dialect.delimiter !== null) return 0.95;
  if (/^(["']).*\1$/s.test(text) || /^"|[,;\t|]"|"[,;\t|]|^'.*'[,;]/.test(text)) return 0.25;
  if (/\t|[;|](?! |$)|(?:^|\s)'[^']*' ?[^\p{L}\p{N}\s'] ?'/u.test(text)) return 0.35;
  if (/,(?! )|"$/.test(text)) return 0.55;
  return /[,;|]/.test(text) ? 0.8 : 0.92;
}

function isValue(cell: string | undefined): boolean {
  return (shapeOf(cell ?? '') & VALUE_SHAPES) !== 0;
}

/** Spaces, colons and rare marks also split prose evenly by chance, so they need more to show. */
function supportsWeakDelimiter(
  dialect: Dialect,
  table: SourceRecord[],
  even: SourceRecord[],
  quoted: number,
): boolean {
  const width = even[0]?.cells.length ?? 0;
  const startsEvenly = table[0]?.cells.length === width;
  if (quoted > 0.5 * table.length && width > 2) return true;
  if (even.length < 2 || !(startsEvenly || (width > 3 && even.length > 0.9 * table.length)))
    return false;
  const body = even.slice(1, 21);
  const hasValueColumn = Array.from({ length: Math.min(width, 50) }).some(
    (_, column) => share(body, ({ cells }) => isValue(cells[column])) >= 0.8,
  );
  if (dialect.delimiter === ' ') return even.length >= 0.8 * table.length && hasValueColumn;
  return (
    even.length >= 0.9 * table.length &&
    (hasValueColumn || width > 2 || (dialect.delimiter !== ':' && even.length > 2))
  );
}

/** A column of amounts, times or "Smith, John" under a header that has no such character. */
function isOneColumn(table: SourceRecord[], raws: string[], delimiter: string): boolean {
  const body = raws.slice(1, 41);
  if (body.length === 0) return false;
  const holdsValues =
    share(body, (raw) => (shapeOf(raw) & (VALUE_SHAPES | Shape.nullWord)) !== 0) >= 0.9;
  if (delimiter === '\t' || (table[0]?.cells.length ?? 0) > 1) {
    // Without a header, "1,5" could be two cells, but "12:30" and "1.234,50" could not.
    return holdsValues && isValue(raws[0]) && (delimiter !== ',' || /\.\d{3},/.test(body.join()));
  }
  const isProse =
    body.every((raw) => !raw.replaceAll(`${delimiter} `, '').includes(delimiter)) &&
    table.every(({ cells }) => cells.length <= 3 && (cells.length === 1 || !cells.some(isValue)));
  return holdsValues || isProse;
}

function isComment(raw: string): boolean {
  return /^(?:#|\/\/|sep=)/i.test(raw);
}

export function fitOf(
  dialect: Dialect,
  reader: RecordReader,
  bytes: Uint8Array,
  records: SourceRecord[],
  isGiven: boolean,
): DialectFit {
  const rawOf = (record: SourceRecord): string => reader.rawText(bytes, record);
  const filled = records.filter((record) => !isBlank(record.cells));
  const uncommented = filled.filter((record) => !isComment(rawOf(record)));
  const table = uncommented.length > 1 ? uncommented : filled;
  const raws = table.map(rawOf);
  const widths = table.map(({ cells }) => cells.length);
  const width = commonest(widths, (cells) => (cells > 1 ? 1 : 0.01)) ?? 1;
  const even = table.filter(({ cells }) => cells.length === width);
  const { delimiter, quote } = dialect;

  const qualities: number[] = [];
  let quotedRecords = 0;
  table.forEach((record, index) => {
    const { cells } = record;
    const raw = raws[index] ?? '';
    const quoted = quote !== null && raw.includes(quote) ? reader.split(bytes, record).quoted : [];
    const judged = cells.slice(0, 60);
    if (judged.some((cell, column) => cell !== '' && quoted[column])) quotedRecords++;
    if (qualities.length < JUDGED_CELLS) {
      qualities.push(
        ...judged.map((cell, column) => cellQuality(cell, quoted[column] ?? false, dialect)),
      );
    }
  });
  const quality = qualities.reduce((sum, value) => sum + value, 0) / Math.max(1, qualities.length);
  let score = quality * (1 - 0.4 * share(table, ({ damaged }) => damaged === true));
  // A stray 'word' is no reason to take every apostrophe for a quote.
  if (quote === "'" && quotedRecords < 0.3 * table.length) score *= 0.5;
  if (dialect.backslash) score *= 0.9995;
  if (dialect.wrapped) score *= WRAPPED_BONUS;

  if (delimiter === null) {
    score *= ONE_COLUMN;
  } else if (!isGiven && (width < 2 || isOneColumn(table, raws, delimiter))) {
    score = 0;
  } else {
    const start = Math.min(widths.indexOf(width), 30);
    const first = widths[0] ?? 0;
    // Titles above the table and rows that leave out their last cells count against it only a little.
    const credit = (cells: number, index: number): number => {
      if (cells === width) return 1;
      if (index < start && even.length > 1) return 0.7;
      if (cells > 1) return cells <= first ? 0.7 : 0.35;
      return first === width && even.length > 1 ? 0.3 : 0.1;
    };
    score *=
      widths.reduce((sum, cells, index) => sum + credit(cells, index), 0) /
      Math.max(1, table.length);
    score *= 1 - 0.12 / width;
    // A mark that only ever ends the line splits nothing.
    if (width === 2 && even.every(({ cells }) => cells[1]?.trim() === '')) score *= 0.6;
    if (even.length === 1 && table.length > 2 && first === 1) score *= 0.5;
    const isWeak = !',;\t|'.includes(delimiter);
    if (isWeak && !isGiven && !supportsWeakDelimiter(dialect, table, even, quotedRecords))
      score *= 0.2;
  }

  const isPadded = (raw: string): boolean => {
    const gaps = raw
      .replace(/"[^"]*"/g, 'q')
      .split(delimiter ?? '\n')
      .slice(1);
    return gaps.some((gap) => gap !== '') && gaps.every((gap) => gap === '' || gap.startsWith(' '));
  };
  const padded =
    delimiter !== ' ' && even.length > 0 && share(even, (record) => isPadded(rawOf(record))) >= 0.9;
  return {
    dialect,
    score,
    width,
    records: table.length,
    agreeing: even.length,
    quotedRecords,
    padded,
  };
}
