import { decide } from '../../base/doubt';
import { FIELDS_DIRECTIVE, isBlankCell, isRule } from '../../read/asides';
import { splitAt } from '../../read/tokenizer/splitter';
import { quantile } from '../statistics';
import { follow, type LayoutDoubt } from './guess';
import { isProvenHeader, judgeHeader } from './header';
import { bodyAfter, compareWithBody, Outline, usualLength, valueShapesOf } from './outline';
import { judgeLowerRow, judgeUpperRow, MOST_HEADER_ROWS } from './stack';

/** Where a table starts among the records of one section, and which of them are its header. */

export interface Table {
  rows: Outline[];
  /** The index of the first record that is not a title. */
  index: number;
  /** Empty for a table without a header; several for a stacked one. */
  header: Outline[];
  /** The types below the header show that it is one. */
  isProven: boolean;
  evidence: string;
  doubts: LayoutDoubt[];
}

/** So many records are enough to know a table's usual width. */
export const JUDGED_ROWS = 1000;
/** Titles aside, a header reaches as far to the right as three records in four do. */
const USUAL_REACH = 0.75;
/** Any title splits at spaces, so those count as a header's delimiter only from so many names. */
const SPACED_NAMES = 8;

const REMARK = /^(?:#|\/\/)/;

function isRemark(row: Outline, next: Outline | undefined, width: number): boolean {
  const first = row.cells[0] ?? '';
  if (/^(?:#TYPE\s|sep=)/i.test(first) || isRule(row.cells)) return true;
  if (!REMARK.test(first)) return false;
  if (row.length !== width) return true;
  // A full line that starts with # is the header, unless it reads as a remark with more to come.
  return (
    /^(?:#+|\/\/) \S/.test(first) &&
    next !== undefined &&
    (next.isWordy || REMARK.test(next.cells[0] ?? ''))
  );
}

/** A header that was typed above the data by hand may not use the data's delimiter. */
function withOtherDelimiter(row: Outline, width: number): Outline | undefined {
  const [text = ''] = row.cells;
  if (row.length > 1 || width < 3 || text.startsWith('#')) return undefined;
  const cells = [',', ';', '\t', '|', ...(width >= SPACED_NAMES ? [' '] : [])]
    .map((delimiter) => splitAt(text, delimiter))
    .find((names) => names.length === width);
  return cells && new Outline({ line: row.line, cells });
}

/** The columns that a `#Fields:` line names, or undefined for another line. */
export function declaredNames({
  line,
  cells: [first = '', ...rest],
}: Outline): Outline | undefined {
  if (!FIELDS_DIRECTIVE.test(first)) return undefined;
  const names = first.replace(FIELDS_DIRECTIVE, '').trim();
  // The directive has spaces between its names even where the records have tabs.
  if (rest.every(isBlankCell)) return new Outline({ line, cells: names.split(/\s+/) });
  return new Outline({ line, cells: names === '' ? rest : [names, ...rest] });
}

/** How many rows the header would have if it had these first ones. */
function rowsIfJoined(rows: readonly Outline[], index: number, size: number): number {
  const next = rows[index + size];
  const header = rows.slice(index, index + size);
  const goesOn =
    next &&
    size < MOST_HEADER_ROWS &&
    decide(judgeLowerRow(header, next, bodyAfter(rows, index + size))).reading;
  return goesOn ? rowsIfJoined(rows, index, size + 1) : size;
}

/** The table whose header is the record at `index`, with the rows below that belong to it. */
export function tableFrom(rows: Outline[], index: number, evidence: string): Table {
  const header = rows.slice(index, index + 1);
  const doubts: LayoutDoubt[] = [];
  const line = header[0]?.line ?? 1;
  for (const row of rows.slice(index + 1, index + MOST_HEADER_ROWS)) {
    const size = header.length;
    if (row.texts.join() === header.at(-1)?.texts.join() || isRule(row.cells)) break;
    const isPart = follow(judgeLowerRow(header, row, bodyAfter(rows, index + size)), doubts, {
      subject: 'lowerHeader',
      line: row.line,
      text: row.excerpt,
      yes: { header: line, headerRows: rowsIfJoined(rows, index, size + 1) },
      no: { header: line, headerRows: size },
    });
    if (!isPart) break;
    header.push(row);
  }
  const [first] = header;
  const isProven =
    header.length > 1 || (first !== undefined && isProvenHeader(first, bodyAfter(rows, index)));
  return { rows, index, header, isProven, evidence, doubts };
}

/** Adds the rows of group names that stand right above the header. */
function withUpperRows(table: Table, isCandidate: (at: number) => boolean): Table {
  const { rows, index, header } = table;
  const [above, first] = [rows[index - 1], header[0]];
  if (!above || !first || !isCandidate(index - 1) || header.length >= MOST_HEADER_ROWS)
    return table;
  const doubts = [...table.doubts];
  const isPart = follow(
    judgeUpperRow(above, header, bodyAfter(rows, index + header.length - 1)),
    doubts,
    {
      subject: 'upperHeader',
      line: above.line,
      text: above.excerpt,
      yes: { header: above.line, headerRows: header.length + 1 },
      no: { header: first.line, headerRows: header.length },
    },
  );
  if (!isPart) return table;
  return withUpperRows(
    { ...table, index: index - 1, header: [above, ...header], doubts },
    isCandidate,
  );
}

/** The index of the first line that is surely in the table: as a header, or as a record. */
function firstTableRow(
  rows: readonly Outline[],
  isCandidate: (at: number) => boolean,
  width: number,
  reach: number,
): number {
  let index = rows.findIndex(
    (row, at) => isCandidate(at) && row.extent >= reach && (row.filled > 1 || reach < 3),
  );
  if (index < 0) index = rows.findIndex((_, at) => isCandidate(at));
  const isProven = (at: number): boolean =>
    rows[at] !== undefined && isProvenHeader(rows[at], bodyAfter(rows, at));
  const isHeader = (at: number): boolean =>
    rows[at] !== undefined && judgeHeader(rows[at], bodyAfter(rows, at)).best.reading;
  // A title can have more cells than the table, if it holds the delimiter.
  const nextAt = rows.findIndex((row, at) => at > index && row.filled > 0);
  const next = rows[nextAt];
  if (
    rows[index]?.length !== width &&
    next?.length === width &&
    next.isWordy &&
    next.filled === reach &&
    isProven(nextAt)
  )
    index = nextAt;
  // What lies above a line that is not surely the header may be a narrower header, or sparse data.
  for (
    let above = rows[index - 1];
    above && isCandidate(index - 1) && !isProven(index);
    above = rows[index - 1]
  ) {
    const { fits } = compareWithBody(
      above,
      valueShapesOf(bodyAfter(rows, index - 1), above.length),
    );
    const isOverRecord = !isHeader(index);
    const isNarrowHeader =
      above.filled > 1 && above.filled >= (isOverRecord ? reach / 3 : reach - 1);
    const isGappyHeader =
      isOverRecord &&
      above.length === width &&
      (width === 2 || (above.filled > 1 && above.isWordy));
    if (fits === 0 && !isNarrowHeader && !isGappyHeader) break;
    index--;
  }
  return index;
}

export function findTable(rows: Outline[]): Table {
  const filled = rows.filter((row) => row.filled > 0 && !isRule(row.cells));
  const uncommented = filled.filter((row) => !row.cells[0]?.startsWith('#'));
  const judged = (uncommented.length > 0 ? uncommented : filled).slice(0, JUDGED_ROWS);
  const width = usualLength(judged);
  const extents = judged.filter((row) => row.length === width).map((row) => row.extent);
  const reach = quantile(extents, judged.length > 2 ? USUAL_REACH : 1);
  const isCandidate = (at: number): boolean =>
    rows[at] !== undefined && rows[at].filled > 0 && !isRemark(rows[at], rows[at + 1], width);
  const index = firstTableRow(rows, isCandidate, width, reach);
  const row = rows[index];
  const headless: Table = {
    rows,
    index,
    header: [],
    isProven: false,
    evidence: 'The first line holds values like those below it.',
    doubts: [],
  };
  if (!row) return { ...headless, index: rows.length, evidence: 'The file has no table.' };

  const body = bodyAfter(rows, index);
  const next = rows[index + 1];
  if (next && isRule(next.cells) && row.isWordy)
    return { ...tableFrom(rows, index, 'It has a rule under it.'), isProven: true };
  const { doubts } = headless;
  const settings = { yes: { header: row.line, headerRows: 1 }, no: { header: 'none' as const } };
  if (
    follow(judgeHeader(row, body), doubts, {
      subject: 'header',
      line: row.line,
      text: row.excerpt,
      ...settings,
    })
  ) {
    const evidence = isProvenHeader(row, body)
      ? 'It has names where the lines below have numbers or dates.'
      : 'It is the first full line, and it reads as names.';
    const table = tableFrom(rows, index, evidence);
    return table.isProven
      ? withUpperRows(table, isCandidate)
      : { ...table, doubts: [...doubts, ...table.doubts] };
  }
  const above = rows[index - 1];
  const resplit = above && withOtherDelimiter(above, width);
  if (!resplit || !isProvenHeader(resplit, bodyAfter(rows, index - 1))) return headless;
  const evidence = 'It has one name for each column, with another delimiter between them.';
  return { rows, index: index - 1, header: [resplit], isProven: true, evidence, doubts: [] };
}
