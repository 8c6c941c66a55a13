import { LIMITS } from '../../base/limits';
import { formatCount } from '../../base/phrases';
import { Refusal } from '../../base/refusal';
import { isComment, isRule, reasonToSetAside, REPEATED_HEADER, RULE_LINE } from '../../read/asides';
import { shapeWithPadding } from '../../read/mend-row';
import { LAST_LINE, type Layout } from '../../read/reading';
import type { ReadSettings } from '../../read/settings';
import { Shape } from '../../values/shape';
import { cleanText } from '../../values/text';
import { type LayoutGuess, setAside } from './guess';
import {
  addPattern,
  doubtTotal,
  examineEnd,
  examineLandmark,
  OTHER_TABLE,
  repeatsHeader,
} from './landmarks';
import { BODY_ROWS, type Outline, valueShapesOf } from './outline';
import { describingRows, joinHeader } from './stack';
import { declaredNames, findTable, type Table } from './start';
import { dataOf, findTables, isTable } from './tables';
import { saysTotal, subtotalsIn } from './totals';
import { fitWidth } from './width';

/** Lays out a file from its first records: titles, header, columns, and what else is no record. */

const TITLE = 'Above the header';
const UNDER_HEADER = 'Under the header';
/** Enough cells to know each column's shapes, few enough for an instant preview. */
const PROFILED_CELLS = 4000;
/** Of a long block of titles, so many last lines are known again where they recur. */
const REPEATABLE_TITLES = 20;

function profile(data: Outline[], width: number): Pick<Layout, 'shapes' | 'valueShapes'> {
  const even = data
    .filter((row) => row.length === width)
    .slice(0, Math.max(BODY_ROWS, PROFILED_CELLS / width));
  const shapes = Array.from({ length: width }, (_, column) =>
    even.reduce(
      (seen, row) => seen | shapeWithPadding(row.cells[column] ?? ''),
      even.length > 0 ? 0 : Shape.words,
    ),
  );
  return { shapes, valueShapes: valueShapesOf(even, width) };
}

/** Labels and a grand total between the header and the first record, unless the records have their like. */
function leadingAsides(
  data: readonly Outline[],
  { width, header, valueShapes }: Layout,
): Outline[] {
  const isLabel = (row: Outline): boolean =>
    row.length === 1 && width > 2 && valueShapes[0] !== 0 && row.shapes[0] === Shape.words;
  const isTotalBeside = (row: Outline): boolean => row.extent > width && saysTotal(row);
  const count = data.findIndex((row) => !isLabel(row) && !isTotalBeside(row));
  const rest = data.slice(
    count,
    data.findLastIndex((row) => !isLabel(row)),
  );
  return header === null || count <= 0 || rest.some(isLabel) ? [] : data.slice(0, count);
}

function assertWithinLimit(width: number, line: number): void {
  if (width <= LIMITS.columns) return;
  throw new Refusal(
    'limit',
    `Line ${formatCount(line)} has ${formatCount(width)} cells, more than the limit of ${formatCount(LIMITS.columns)} columns. Check the delimiter, or split the file.`,
  );
}

/** The layout as far as the top of the table shows it. */
function layOutTop(rows: readonly Outline[], main: Table, chosen: ReadSettings): LayoutGuess {
  const firstLine = main.rows[main.index]?.line ?? LAST_LINE;
  const titles = rows.filter((row) => row.line < firstLine && row.filled > 0);
  const opening = [...titles, ...main.rows.slice(main.index, main.index + 1).filter(declaredNames)];
  const commentPrefix =
    ['#', '//'].find((prefix) => opening.some((row) => row.cells[0]?.startsWith(prefix))) ?? null;
  const describing = chosen.headerRows ? [] : describingRows(main.header);
  const header = main.header.filter((row) => !describing.includes(row));
  const names = header.length > 0 ? joinHeader(header) : null;
  const data = dataOf(main).filter(
    (row) => !isComment({ commentPrefix, width: names?.length ?? row.length }, row.cells),
  );
  const { unnamedColumns, ...width } = fitWidth(main, names, data, chosen);
  assertWithinLimit(width.width, firstLine);

  const layout: Layout = {
    ...width,
    ...profile(data, width.width),
    headerLines: header.map(({ line }) => line),
    setAside: [],
    echoes: [],
    commentPrefix,
  };
  if (firstLine > 1) setAside(layout, { from: 1, to: firstLine - 1, reason: TITLE });
  for (const { line } of [...describing, ...leadingAsides(data, layout)])
    setAside(layout, { from: line, to: line, reason: UNDER_HEADER });
  const echo = ({ cells }: Outline, reason: string): number =>
    layout.echoes.push({ cells: cells.map(cleanText), reason });
  // In one column, a value that equals the name is as likely data as a repeated header.
  for (const row of layout.width > 1 ? main.header : []) echo(row, REPEATED_HEADER);
  const underline = main.rows[main.index + main.header.length];
  for (const row of [...titles.slice(-1), ...(underline && names ? [underline] : [])])
    if (isRule(row.cells)) echo(row, RULE_LINE);
  for (const row of titles.slice(-REPEATABLE_TITLES)) {
    const isUnlikeRecords = row.filled < layout.width / 2 || row.length !== layout.width;
    if (isUnlikeRecords && !isComment(layout, row.cells) && !isRule(row.cells))
      addPattern(layout, row, 'Repeated title');
  }
  const title = titles.at(-1);
  const sections =
    title?.filled === 1 && header[0] ? [{ line: header[0].line, label: title.excerpt }] : [];
  return {
    layout,
    evidence: main.evidence,
    doubts: main.doubts,
    otherTables: [],
    sections,
    subtotals: [],
    unnamedColumns,
  };
}

/** `rows` start at the top of the file, or at the header line that the user chose. */
export function guessLayout(
  rows: Outline[],
  isWholeFile: boolean,
  chosen: ReadSettings,
): LayoutGuess {
  const { main, tables } = findTables(rows, chosen);
  const guess = layOutTop(rows, main, chosen);
  // What looks like titles may be a narrower table.
  const titles = findTable(
    main.rows.slice(0, main.index).filter((row) => !row.cells[0]?.startsWith('#')),
  );
  const others = [...(titles.isProven && dataOf(titles).length > 2 ? [titles] : []), ...tables];
  guess.otherTables = others
    .filter((table) => table !== main && isTable(table))
    .flatMap(({ header: [first] }) => (first ? { line: first.line, label: first.excerpt } : []))
    .sort((a, b) => a.line - b.line);

  const body = main.rows.slice(main.index + main.header.length);
  let partStart = 0;
  body.forEach((row, index) => {
    if (!repeatsHeader(guess, row) && !declaredNames(row)) return;
    doubtTotal(
      guess,
      examineLandmark(guess, body.slice(partStart, index + 1), index - partStart, chosen),
    );
    partStart = index;
  });
  const nextLine = tables[tables.indexOf(main) + 1]?.rows[0]?.line;
  if (nextLine !== undefined || isWholeFile)
    doubtTotal(
      guess,
      examineEnd(guess, body, { assumeTotal: chosen.assumeTotal }, nextLine && nextLine - 1),
    );
  if (nextLine !== undefined)
    setAside(guess.layout, { from: nextLine, to: LAST_LINE, reason: OTHER_TABLE });
  const kept = body.filter(
    (row) => reasonToSetAside(guess.layout, row.line, row.cells) === undefined,
  );
  guess.subtotals = subtotalsIn(kept).map(({ line }) => line);
  return guess;
}
