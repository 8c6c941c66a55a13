import { LIMITS } from '../../base/limits';
import { formatCount } from '../../base/phrases';
import { Refusal } from '../../base/refusal';
import { shapeWithPadding } from '../../read/mend-row';
import { LAST_LINE, type Layout, type LineRange } from '../../read/reading';
import type { ReadSettings } from '../../read/settings';
import { REPEATED_HEADER, sameCells } from '../../read/table-reader';
import { Shape } from '../../values/shape';
import { cleanText } from '../../values/text';
import { findEnd } from './footer';
import { findStart, joinHeader, stackFrom, type TableStart } from './header';
import { BODY_ROWS, Outline, usualLength, valueShapesOf } from './outline';
import { splitSections, startsNewTable } from './sections';
import { share } from '../statistics';

export interface OtherTable {
  line: number;
  names: string[];
}

export interface LayoutGuess {
  layout: Layout;
  evidence: string;
  otherTables: OtherTable[];
  doubtfulTotal?: number;
}

const TITLE = 'Above the header';
const FOOTER = 'Footer';
const OTHER_TABLE = 'Part of another table';
const FIELDS = /^#Fields:\s*/i;
/** Enough cells to know each column's shapes, few enough for an instant preview. */
const PROFILED_CELLS = 4000;

interface Table extends TableStart {
  rows: Outline[];
}

function dataOf({ rows, index, header }: Table): Outline[] {
  return rows.slice(index + header.length).filter((row) => row.filled > 0);
}

/** The first table that is at least half the size of the largest. Summaries above it are no tables. */
function mainTable(tables: Table[]): Table | undefined {
  const sizes = tables.map((table, index) => {
    const data = dataOf(table);
    const extent = Math.max(0, ...data.slice(0, BODY_ROWS).map((row) => row.extent));
    const widerFollows = tables
      .slice(index + 1)
      .some(({ header }) => (header[0]?.filled ?? 0) > extent);
    const isSummary =
      extent <= 2 && widerFollows && data.length < BODY_ROWS && !table.header[0]?.isWordy;
    const cells = [...table.header, ...data].reduce((sum, row) => sum + row.filled, 0);
    if (isSummary || data.length === 0) return 0;
    return extent <= 2 && widerFollows && data.length < BODY_ROWS ? cells / 8 : cells;
  });
  const largest = Math.max(...sizes);
  return tables[sizes.findIndex((size) => size >= largest / 2)];
}

function declaredFields(rows: Outline[]): Table | undefined {
  const index = rows.findIndex(
    (row) => row.filled > 0 && (FIELDS.test(row.cells[0] ?? '') || !row.cells[0]?.startsWith('#')),
  );
  const row = rows[index];
  if (!row || !FIELDS.test(row.cells[0] ?? '')) return undefined;
  const [first = '', ...rest] = row.cells;
  const name = first.replace(FIELDS, '');
  const header = new Outline({ line: row.line, cells: name === '' ? rest : [name, ...rest] });
  return { rows, index, header: [header], evidence: 'A #Fields: line names the columns.' };
}

function findTables(rows: Outline[], chosen: ReadSettings): { main?: Table; tables: Table[] } {
  const fields = chosen.header === undefined ? declaredFields(rows) : undefined;
  if (fields) return { main: fields, tables: [fields] };
  const tables = splitSections(rows).map((section): Table => ({
    ...findStart(section),
    rows: section,
  }));
  const [first] = tables;
  if (typeof chosen.header === 'number' && first) {
    const header = chosen.headerRows
      ? first.rows.slice(0, chosen.headerRows)
      : stackFrom(first.rows, 0);
    const main = { ...first, index: 0, header, evidence: 'You chose this line.' };
    return { main, tables: [main, ...tables.slice(1)] };
  }
  const main = mainTable(tables);
  if (main && chosen.header === 'none')
    Object.assign(main, { header: [], evidence: 'You chose no header.' });
  else if (main && chosen.headerRows)
    main.header = main.rows.slice(main.index, main.index + chosen.headerRows);
  return { main, tables };
}

/** The row of dashes that database shells and Markdown put under the names. */
function isUnderline(row: Outline | undefined): boolean {
  return (
    row !== undefined &&
    row.texts.every((text) => /^:?[-=]+:?$/.test(text)) &&
    row.cells.join().length > 2
  );
}

/** Settles the width where the header and the records disagree throughout. */
function fitHeader(
  names: string[] | null,
  data: Outline[],
): Pick<Layout, 'header' | 'width' | 'trailingDelimiter'> {
  const judged = data.slice(0, 1000);
  const usual = usualLength(judged);
  if (names === null) {
    const isCommon = (length: number): boolean =>
      share(judged, (row) => row.length === length) >= 0.1 && judged.length > 1;
    const lengths = [...new Set(judged.map((row) => row.length))];
    const width =
      lengths.length > 2 ? Math.max(...lengths) : Math.max(usual, ...lengths.filter(isCommon));
    return { header: null, width, trailingDelimiter: false };
  }
  const longer = judged.filter((row) => row.length > names.length);
  const hasBlankTails = longer.every((row) => row.extent <= names.length);
  // A quoted line break is a cell, however blank it looks.
  const trailingDelimiter =
    usual === names.length + 1 &&
    hasBlankTails &&
    longer.every((row) => !/[\r\n]/.test(row.cells.at(-1) ?? ''));
  let header = names;
  if (usual === names.length - 1 && names.at(-1)?.trim() === '') header = names.slice(0, -1);
  if (
    usual > names.length &&
    !trailingDelimiter &&
    longer.length >= 0.9 * judged.length &&
    (judged.length > 1 || (hasBlankTails && usual === names.length + 1))
  ) {
    const blanks = Array.from({ length: usual - names.length }, () => '');
    // R writes no name over its row names, which count up from 1.
    const hasRowNames =
      blanks.length === 1 &&
      !hasBlankTails &&
      judged.slice(0, 5).every((row, index) => row.cells[0] === String(index + 1));
    header =
      hasRowNames && !/(?:^|[^a-z])(?:id|no|nr)$/i.test(names[0] ?? '')
        ? ['', ...names]
        : [...names, ...blanks];
  }
  return { header, width: header.length, trailingDelimiter };
}

function profile(data: Outline[], width: number): Pick<Layout, 'shapes' | 'valueShapes'> {
  const even = data
    .filter((row) => row.length === width)
    .slice(0, Math.max(10, PROFILED_CELLS / width));
  const shapes = Array.from({ length: width }, (_, column) =>
    even.reduce(
      (seen, row) => seen | shapeWithPadding(row.cells[column] ?? ''),
      even.length > 0 ? 0 : Shape.words,
    ),
  );
  return { shapes, valueShapes: valueShapesOf(even, width) };
}

/**
 * Looks at the record at `index` within the table's data, with the records around it. If it starts
 * another table, or repeats the header below a title, the layout is changed to say so.
 */
export function examineLandmark(guess: LayoutGuess, rows: readonly Outline[], index: number): void {
  const { layout } = guess;
  const row = rows[index];
  if (!row || layout.setAside.some(({ from, to }) => from <= row.line && row.line <= to)) return;
  const names = layout.header?.map(cleanText) ?? [];
  const repeatsHeader = layout.header !== null && sameCells(names, row.cells);
  if (!repeatsHeader && !startsNewTable(rows, index, 0, names)) return;
  const earlier = rows.slice(0, index);
  const between = earlier[findEnd(earlier, layout.width).index];
  if (between)
    layout.setAside.push({ from: between.line, to: row.line - 1, reason: 'Between tables' });
  if (repeatsHeader) return;
  layout.setAside.push({ from: row.line, to: LAST_LINE, reason: OTHER_TABLE });
  guess.otherTables.push({ line: row.line, names: row.texts.slice(0, 6) });
}

/** Sets the footer aside. `rows` are the table's last records, and `to` its last line. */
export function examineEnd(guess: LayoutGuess, rows: readonly Outline[], to = LAST_LINE): void {
  const { layout } = guess;
  const data = rows.filter(
    (row) => !layout.echoes.some((echo) => sameCells(echo.cells, row.cells)),
  );
  const { index, doubtfulTotal } = findEnd(data, layout.width);
  const footer = data[index];
  if (footer) layout.setAside.push({ from: footer.line, to, reason: FOOTER });
  guess.doubtfulTotal = doubtfulTotal;
}

/** `rows` start at the top of the file, or at the header line that the user chose. */
export function guessLayout(
  rows: Outline[],
  isWholeFile: boolean,
  chosen: ReadSettings,
): LayoutGuess {
  const { main = { rows, index: rows.length, header: [], evidence: '' }, tables } = findTables(
    rows,
    chosen,
  );
  const data = dataOf(main);
  const underline = main.header.length > 0 && isUnderline(data[0]) ? data.shift() : undefined;
  const fitted = fitHeader(main.header.length > 0 ? joinHeader(main.header) : null, data);
  const firstLine = main.rows[main.index]?.line ?? LAST_LINE;
  if (fitted.width > LIMITS.columns) {
    throw new Refusal(
      'limit',
      `Line ${formatCount(firstLine)} has ${formatCount(fitted.width)} cells, more than the limit of ${formatCount(LIMITS.columns)} columns. Check the delimiter, or split the file.`,
    );
  }
  const titles = rows.filter((row) => row.line < firstLine && row.filled > 0);
  const repeatable = titles
    .filter((row) => row.filled < fitted.width / 2 || row.length !== fitted.width)
    .slice(0, 20);
  const setAside: LineRange[] =
    firstLine > 1 ? [{ from: 1, to: firstLine - 1, reason: TITLE }] : [];
  if (underline)
    setAside.push({ from: underline.line, to: underline.line, reason: 'Underline of the header' });
  // In one column, a value that equals the name is as likely data as a repeated header.
  const repeatedHeaders = fitted.width > 1 ? main.header : [];
  const layout: Layout = {
    ...fitted,
    ...profile(data, fitted.width),
    headerLines: main.header.map((row) => row.line),
    setAside,
    echoes: [
      ...repeatedHeaders.map((row) => ({
        cells: row.cells.map(cleanText),
        reason: REPEATED_HEADER,
      })),
      ...repeatable.map((row) => ({ cells: row.cells.map(cleanText), reason: 'Repeated title' })),
    ],
    commentPrefix:
      ['#', '//'].find((prefix) => titles.some((row) => row.cells[0]?.startsWith(prefix))) ?? null,
  };
  const isTable = (table: Table): boolean =>
    table !== main && (table.header[0]?.filled ?? 0) > 1 && dataOf(table).length > 0;
  const laterOrLarge = (table: Table): boolean =>
    (table.header[0]?.line ?? 0) > firstLine || (table.header[0]?.filled ?? 0) > 2;
  const otherTables = tables
    .filter(isTable)
    .filter(laterOrLarge)
    .flatMap(({ header: [first] }) =>
      first ? [{ line: first.line, names: first.texts.slice(0, 6) }] : [],
    );
  const guess: LayoutGuess = { layout, evidence: main.evidence, otherTables };

  const body = main.rows.slice(main.index + main.header.length);
  const names = repeatedHeaders.at(0)?.cells.map(cleanText);
  body.forEach((row, index) => {
    if (!names || !sameCells(names, row.cells)) return;
    const from = Math.max(0, index - 2 * BODY_ROWS);
    examineLandmark(guess, body.slice(from, index + 1), index - from);
  });
  const nextLine = tables[tables.indexOf(main) + 1]?.rows[0]?.line;
  if (nextLine !== undefined || isWholeFile) examineEnd(guess, body, nextLine && nextLine - 1);
  if (nextLine !== undefined) setAside.push({ from: nextLine, to: LAST_LINE, reason: OTHER_TABLE });
  return guess;
}
