import { FIELDS_DIRECTIVE, isBlank, isRule } from '../../read/asides';
import type { Dialect } from '../../read/reading';
import type { RecordReader, SourceRecord } from '../../read/records';
import { BLANK_SHAPES, Shape, shapeOf, VALUE_SHAPES } from '../../values/shape';
import { BODY_ROWS } from '../layout/outline';
import { commonest, mean, Share, share } from '../statistics';

/** How well one dialect explains a sample: even row shapes, and cells that look like values. */
export interface DialectFit {
  dialect: Dialect;
  /** From 0 to 1. */
  score: number;
  width: number;
  records: number;
  agreeing: number;
  quotedRecords: number;
  /** Spaces follow the delimiter throughout. */
  padded: boolean;
}

/** What a cell, a record or a dialect keeps of its score, by how often sound files are like that. */
export const Credit = {
  full: 1,
  /** Words in place of a value. */
  usual: 0.92,
  /** A title, a short row, a repaired quote, a delimiter that is not one of the four. */
  unusual: 0.7,
  /** A row that is too long; a cell that holds what looks like more cells. */
  unlikely: 0.35,
} as const;

/** What a table of one column scores at best. Any even split into plausible cells beats it. */
export const ONE_COLUMN = 0.42;
/** These split files on purpose. Any other sign may split prose evenly by chance. */
export const USUAL_DELIMITERS = ',;\t|';

/** Enough to judge by, and few enough to try each dialect at once. */
const JUDGED = { cells: 600, cellsOfRecord: 60, characters: 200, records: 40 };

const { full, usual, unusual, unlikely } = Credit;

function cellCredit(cell: string, wasQuoted: boolean, dialect: Dialect): number {
  const text = cell.trim().slice(0, JUDGED.characters);
  if (shapeOf(text) & (VALUE_SHAPES | BLANK_SHAPES)) return full;
  if (wasQuoted && dialect.delimiter !== null) return full;
  const holdsQuotedCell = /^(["']).*\1$/s.test(text) || /^"|[,;\t|]"|"[,;\t|]|^'.*'[,;]/.test(text);
  if (holdsQuotedCell) return unlikely * unusual;
  const holdsCells = /\t|[;|](?! |$)|(?:^|\s)'[^']*' ?[^\p{L}\p{N}\s'] ?'/u.test(text);
  if (holdsCells) return unlikely;
  if (/,(?! )|"$/.test(text)) return unusual * unusual;
  return /[,;|]/.test(text) ? usual * usual : usual;
}

function isValue(cell: string | undefined): boolean {
  return (shapeOf(cell ?? '') & VALUE_SHAPES) !== 0;
}

/** Whether a space, a colon or a rare sign has more to show than an even split. */
function isMoreThanChance(
  { delimiter }: Dialect,
  table: SourceRecord[],
  even: SourceRecord[],
  quoted: number,
): boolean {
  const width = even[0]?.cells.length ?? 0;
  if (quoted > Share.half * table.length && width > 2) return true;
  const evenShare = even.length / table.length;
  const startsEvenly = table[0]?.cells.length === width;
  if (even.length < 2 || !(startsEvenly || (width > 3 && evenShare > Share.allButSlips)))
    return false;
  const body = even.slice(1, JUDGED.records);
  const hasValueColumn = Array.from({ length: Math.min(width, JUDGED.cellsOfRecord) }).some(
    (_, column) => share(body, ({ cells }) => isValue(cells[column])) >= Share.nearlyAll,
  );
  if (delimiter === ' ') return evenShare >= Share.nearlyAll && hasValueColumn;
  return (
    evenShare >= Share.allButSlips &&
    (hasValueColumn || width > 2 || (delimiter !== ':' && even.length > 2))
  );
}

/** A column of amounts, times or "Smith, John" under a header that has no such character. */
function isOneColumn(table: SourceRecord[], raws: string[], delimiter: string): boolean {
  const body = raws.slice(1, JUDGED.records);
  if (body.length === 0) return false;
  const holdsValues =
    share(body, (raw) => (shapeOf(raw) & (VALUE_SHAPES | Shape.nullWord)) !== 0) >=
    Share.allButSlips;
  if (delimiter === '\t' || (table[0]?.cells.length ?? 0) > 1) {
    // Without a header, "1,5" could be two cells, but "12:30" and "1.234,50" could not.
    return holdsValues && isValue(raws[0]) && (delimiter !== ',' || /\.\d{3},/.test(body.join()));
  }
  const isProse =
    body.every((raw) => !raw.replaceAll(`${delimiter} `, '').includes(delimiter)) &&
    table.every(({ cells }) => cells.length <= 3 && (cells.length === 1 || !cells.some(isValue)));
  return holdsValues || isProse;
}

/** Titles above the table, and rows that leave out their last cells, count against it only a little. */
function shapeCredit(widths: readonly number[], width: number): number {
  const start = Math.min(widths.indexOf(width), BODY_ROWS);
  const [first = 0] = widths;
  const recurs = widths.lastIndexOf(width) > widths.indexOf(width);
  const credits = widths.map((cells, index) => {
    if (cells === width) return full;
    if ((index < start && recurs) || (cells > 1 && cells <= first)) return unusual;
    return cells > 1 || (first === width && recurs) ? unlikely : unlikely * unlikely;
  });
  const isLoneSplit = !recurs && widths.length > 2 && first === 1;
  // Each further column is one more agreement that chance would not give.
  return mean(credits) * usual ** (1 / width) * (isLoneSplit ? unusual * unusual : full);
}

export function isRemarkLine(raw: string): boolean {
  return /^(?:#|\/\/|sep=)/i.test(raw);
}

function isPadded(raw: string, delimiter: string): boolean {
  const gaps = raw
    .replace(/"[^"]*"/g, 'q')
    .split(delimiter)
    .slice(1);
  return gaps.some((gap) => gap !== '') && gaps.every((gap) => gap === '' || gap.startsWith(' '));
}

export function fitOf(
  dialect: Dialect,
  reader: RecordReader,
  bytes: Uint8Array,
  records: SourceRecord[],
  isGiven: boolean,
): DialectFit {
  const { delimiter, quote } = dialect;
  const rawOf = (record: SourceRecord): string => reader.rawText(bytes, record);
  const filled = records.filter((record) => !isBlank(record.cells) && !isRule([rawOf(record)]));
  const uncommented = filled.filter((record) => !isRemarkLine(rawOf(record)));
  // A #Fields: line vouches for the delimiter that it holds.
  const isDeclared = filled.some(
    ({ cells }) => FIELDS_DIRECTIVE.test(cells[0] ?? '') && cells.length > 2,
  );
  const table = uncommented.length > (isDeclared ? 0 : 1) ? uncommented : filled;
  const raws = table.map(rawOf);
  const widths = table.map(({ cells }) => cells.length);
  const width = commonest(widths.filter((cells) => cells > 1)) ?? 1;
  const even = table.filter(({ cells }) => cells.length === width);

  const credits: number[] = [];
  let quotedRecords = 0;
  table.forEach((record, index) => {
    const quoted =
      quote !== null && raws[index]?.includes(quote) ? reader.split(bytes, record).quoted : [];
    const judged = record.cells.slice(0, JUDGED.cellsOfRecord);
    if (judged.some((cell, column) => cell !== '' && quoted[column])) quotedRecords++;
    if (credits.length < JUDGED.cells)
      credits.push(
        ...judged.map((cell, column) => cellCredit(cell, quoted[column] ?? false, dialect)),
      );
  });

  function splitCredit(own: string): number {
    if (dialect.cuts) return shapeCredit(widths, width);
    if (!isGiven && (width < 2 || isOneColumn(table, raws, own))) return 0;
    const onlyEndsLines = width === 2 && even.every(({ cells }) => cells[1]?.trim() === '');
    const isWeak =
      !isGiven &&
      !isDeclared &&
      own.length === 1 &&
      !USUAL_DELIMITERS.includes(own) &&
      !dialect.framed;
    const isChance = isWeak && !isMoreThanChance(dialect, table, even, quotedRecords);
    const vouched = isDeclared && own === ' ' ? 1 / unusual : full;
    return (
      vouched *
      shapeCredit(widths, width) *
      (onlyEndsLines ? unusual * usual : full) *
      (isChance ? unlikely * unlikely : full)
    );
  }

  // A stray 'word' is no reason to take every apostrophe for a quote.
  const areApostrophes = quote === "'" && quotedRecords < Share.some * table.length;
  const score =
    mean(credits) *
    mean(table.map(({ damaged }) => (damaged ? unusual * usual : full))) *
    (areApostrophes ? unlikely : full) *
    (delimiter === null ? ONE_COLUMN : splitCredit(delimiter));
  const padded =
    delimiter !== null &&
    delimiter !== ' ' &&
    share(even, (record) => isPadded(rawOf(record), delimiter)) >= Share.allButSlips;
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
