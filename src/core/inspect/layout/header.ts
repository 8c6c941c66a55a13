import { splitAt } from '../../read/tokenizer/splitter';
import { BLANK_SHAPES, Shape } from '../../values/shape';
import { cleanText } from '../../values/text';
import { BODY_ROWS, compareWithBody, Outline, usualLength, valueShapesOf } from './outline';
import { quantile, share } from '../statistics';

export interface TableStart {
  /** Empty for a table without a header; several for a stacked one. */
  header: Outline[];
  /** The index of the first record that is not a title. */
  index: number;
  evidence: string;
}

const YEAR = /^(?:19|20)\d\d$/;
const UNIT =
  /^(?:[([].*[)\]]|.*[°%/²³µ€$£].*|[kmcµn]?(?:m|g|l|s|W|Wh|V|A|Hz|Pa|N|J|t)|h|min|pcs|EUR|USD|GBP|CHF)$/;

function bodyAfter(rows: readonly Outline[], index: number): Outline[] {
  return rows
    .slice(index + 1, index + 1 + 3 * BODY_ROWS)
    .filter((row) => row.filled > 0)
    .slice(0, BODY_ROWS);
}

/** Years over columns of other numbers, or the 0, 1, 2 that data frames write. */
function hasNumbersForNames(row: Outline, body: Outline[]): boolean {
  const numbered = row.cells.flatMap((cell, column) =>
    row.shapes[column] === Shape.number ? [{ text: cleanText(cell), column }] : [],
  );
  const countsUp =
    numbered.length > 2 && numbered.every(({ text }, index) => text === String(index));
  if (countsUp)
    return (
      row.cells[0] === '' || body.every((other) => other.cells.some((cell) => cell.includes('.')))
    );
  const years = numbered.filter(
    ({ text, column }) =>
      YEAR.test(text) && share(body, (other) => YEAR.test(other.cells[column] ?? '')) < 0.3,
  );
  return years.length > 1 && years.length === numbered.length && row.isDistinct;
}

/** In a table of text: the columns in which the row repeats a value, or has the codes' pattern. */
function likenessToBody(row: Outline, body: Outline[]): number {
  const mask = (text = ''): string => text.trim().replace(/\d+/g, '9');
  const others = body.filter((other) => other.cells.join() !== row.cells.join());
  return row.cells.filter((cell, column) => {
    if (cell.trim() === '') return false;
    if (share(others, (other) => other.cells[column] === cell) >= 0.2) return true;
    return (
      /\d/.test(cell) && share(others, (other) => mask(other.cells[column]) === mask(cell)) >= 0.8
    );
  }).length;
}

/** Whether the row is a header, and why. `sure` means that the types below it show so. */
export function judgeHeader(
  row: Outline,
  body: Outline[],
): { isHeader: boolean; sure: boolean; evidence: string } {
  const { contrasts, fits } = compareWithBody(row, valueShapesOf(body, row.length));
  if (contrasts > fits || (fits > 0 && hasNumbersForNames(row, body))) {
    return {
      isHeader: true,
      sure: true,
      evidence: 'It has names where the lines below have numbers or dates.',
    };
  }
  const isMostlyValues =
    share(
      row.shapes.filter((shape) => !(shape & BLANK_SHAPES)),
      (shape) => shape < Shape.code,
    ) >= 0.5;
  const likeness = likenessToBody(row, body);
  const isData =
    (fits > 0 && (contrasts < fits || likeness > 0)) ||
    (body.length === 0 && isMostlyValues) ||
    (contrasts === 0 && body.length > 1 && likeness > row.filled / 2);
  return isData
    ? { isHeader: false, sure: false, evidence: 'The first line holds values like those below it.' }
    : {
        isHeader: true,
        sure: false,
        evidence: 'It is the first full line, and it reads as names.',
      };
}

/** A second header row, of units or of names under group names. */
function continuesHeader(above: Outline, row: Outline, body: Outline[]): boolean {
  if (row.length !== above.length || !row.isWordy || row.length < 2) return false;
  const valueShapes = valueShapesOf(body, row.length);
  const overValues = row.cells.flatMap((cell, column) =>
    valueShapes[column] && !((row.shapes[column] ?? 0) & BLANK_SHAPES)
      ? [{ text: cleanText(cell), column }]
      : [],
  );
  const recurs = overValues.some(({ text, column }) =>
    body.some((other) => other.cells[column] === text),
  );
  if (overValues.length === 0 || recurs) return false;
  if (share(overValues, ({ text }) => UNIT.test(text)) >= 0.5) return true;
  const typedColumns = valueShapes.filter((shape) => shape !== 0).length;
  if (overValues.length < typedColumns / 2) return false;
  const hasGaps = above.filled < row.filled || !above.isDistinct || row.cells[0]?.trim() === '';
  if (hasGaps) return overValues.length > 1 || above.filled < row.filled;
  return (
    overValues.length > 2 &&
    overValues.length === typedColumns &&
    new Set(overValues.map(({ text }) => text)).size > 2
  );
}

/** Group names with gaps between them, right above the names. */
function isGroupRow(row: Outline, names: Outline): boolean {
  const isKeyAndValue = row.extent === row.filled;
  const isGrouping = row.filled > 1 || (row.filled === 1 && !names.isDistinct);
  return row.length === names.length && isGrouping && !isKeyAndValue;
}

export function stackFrom(rows: readonly Outline[], index: number): Outline[] {
  const header = rows.slice(index, index + 1);
  for (let at = index + 1; at < index + 4; at++) {
    const [above, row] = [rows[at - 1], rows[at]];
    if (!above || !row || row.texts.join() === above.texts.join()) break;
    const body = bodyAfter(rows, at);
    if (!continuesHeader(above, row, body)) break;
    header.push(row);
  }
  return header;
}

function isComment(row: Outline, next: Outline | undefined, width: number): boolean {
  const first = row.cells[0] ?? '';
  if (/^(?:#TYPE\s|sep=)/i.test(first)) return true;
  if (!/^(?:#|\/\/)/.test(first)) return false;
  if (row.length !== width) return true;
  // A full line that starts with # is the header, unless it reads as a remark with more to come.
  return (
    /^(?:#+|\/\/) \S/.test(first) &&
    next !== undefined &&
    (next.isWordy || /^(?:#|\/\/)/.test(next.cells[0] ?? ''))
  );
}

/** A header that was typed above the data by hand may not use the data's delimiter. */
function withOtherDelimiter(row: Outline, width: number): Outline | undefined {
  const [text = ''] = row.cells;
  if (row.length > 1 || width < 3 || text.startsWith('#')) return undefined;
  // Any title splits at spaces, so those count only where many names happen to fit.
  const cells = [',', ';', '\t', '|', ...(width > 7 ? [' '] : [])]
    .map((delimiter) => splitAt(text, delimiter))
    .find((names) => names.length === width);
  return cells && new Outline({ line: row.line, cells });
}

/** Finds where the table starts among the records of one section. */
export function findStart(rows: readonly Outline[]): TableStart {
  const filled = rows.filter((row) => row.filled > 0);
  const uncommented = filled.filter((row) => !row.cells[0]?.startsWith('#'));
  const judged = (uncommented.length > 0 ? uncommented : filled).slice(0, 1000);
  const width = usualLength(judged);
  const extent = quantile(
    judged.filter((row) => row.length === width).map((row) => row.extent),
    judged.length > 2 ? 0.75 : 1,
  );
  const isCandidate = (row: Outline, at: number): boolean =>
    row.filled > 0 && !isComment(row, rows[at + 1], width);

  let index = rows.findIndex(
    (row, at) => isCandidate(row, at) && row.extent >= extent && (row.filled > 1 || extent < 3),
  );
  if (index < 0) index = rows.findIndex(isCandidate);
  let row = rows[index];
  if (!row) return { header: [], index: rows.length, evidence: 'The file has no table.' };
  let verdict = judgeHeader(row, bodyAfter(rows, index));

  // A title can have more cells than the table, if it holds the delimiter.
  const nextAt = rows.findIndex((other, at) => at > index && other.filled > 0);
  const next = rows[nextAt];
  if (row.length !== width && next?.length === width && next.isWordy && next.filled === extent) {
    const nextVerdict = judgeHeader(next, bodyAfter(rows, nextAt));
    if (nextVerdict.sure) [index, row, verdict] = [nextAt, next, nextVerdict];
  }

  // What lies above a line that is not surely the header may be a narrower header, or sparse data.
  for (let at = index - 1; !verdict.sure && at >= 0; at--) {
    const above = rows[at];
    if (!above || !isCandidate(above, at)) break;
    const body = bodyAfter(rows, at);
    const { fits } = compareWithBody(above, valueShapesOf(body, above.length));
    const isNarrowHeader =
      above.filled > 1 && above.filled >= (verdict.isHeader ? extent - 1 : extent / 3);
    const headsOneOfTwo = above.length === width && width === 2 && !verdict.isHeader;
    if (fits === 0 && !isNarrowHeader && !headsOneOfTwo) break;
    [index, row, verdict] = [at, above, judgeHeader(above, body)];
  }

  const header = verdict.isHeader ? stackFrom(rows, index) : [];
  const above = rows[index - 1];
  const resplit = above && !verdict.isHeader ? withOtherDelimiter(above, width) : undefined;
  if (resplit && judgeHeader(resplit, bodyAfter(rows, index - 1)).sure) {
    return {
      header: [resplit],
      index: index - 1,
      evidence: 'It has one name for each column, with another delimiter between them.',
    };
  }
  if (verdict.sure && above && isCandidate(above, index - 1) && isGroupRow(above, row)) {
    return { header: [above, ...header], index: index - 1, evidence: verdict.evidence };
  }
  return { header, index, evidence: verdict.evidence };
}

/** Joins stacked rows with a space. A group name reaches over the gap to its right. */
export function joinHeader(header: readonly Outline[]): string[] {
  const [only] = header;
  if (only && header.length === 1) return only.cells;
  const width = Math.max(...header.map((row) => row.length));
  const parts: string[][] = Array.from({ length: width }, () => []);
  header.forEach((row, level) => {
    const below = header.slice(level + 1);
    let group = '';
    parts.forEach((names, column) => {
      const own = cleanText(row.cells[column] ?? '');
      const isUnderGroup = below.some(({ cells }) => cleanText(cells[column] ?? '') !== '');
      // A new group above also ends the group in this row.
      const isNewGroup = header
        .slice(0, level)
        .some(({ cells }) => cleanText(cells[column] ?? '') !== '');
      group = own || (isUnderGroup && !isNewGroup ? group : '');
      if (group !== '' && names.at(-1) !== group) names.push(group);
    });
  });
  return parts.map((names) => names.join(' '));
}
