import { decide, type Verdict, Weight, whether } from '../../base/doubt';
import { isRule, sameCells } from '../../read/asides';
import { Shape, VALUE_SHAPES } from '../../values/shape';
import { cleanText, nameKey } from '../../values/text';
import { Share, share } from '../statistics';
import {
  BODY_ROWS,
  compareWithBody,
  likenessTo,
  type Outline,
  usualLength,
  valueShapesOf,
} from './outline';
import { MOST_HEADER_ROWS } from './stack';

/** Finds the places where one table ends and another starts. */

/** So many records below a line are compared with those above it. */
export const LOOK_AHEAD = 8;
/** A wide header's first names are enough to know it again. */
const KNOWN_NAMES = 200;

const { sign, strong, proof } = Weight;

/** The records after a line, up to a blank line or what may be the next header. */
function runAfter(rows: readonly Outline[], index: number): Outline[] {
  const next = rows.slice(index + 1, index + 1 + LOOK_AHEAD).filter((row) => !isRule(row.cells));
  const end = next.findIndex(
    (row, at) =>
      row.filled === 0 ||
      (at > 0 && row.length !== next[0]?.length && row.isWordy && !next[0]?.isWordy),
  );
  return end < 0 ? next : next.slice(0, end);
}

/** `true` makes the record the header of another table than the one that the records before it are in. */
function judgeNewTable(
  rows: readonly Outline[],
  index: number,
  from: number,
  names: readonly string[],
): Verdict<boolean> | undefined {
  const row = rows[index];
  if (
    !row ||
    row.filled < 2 ||
    row.filled < Share.most * row.extent ||
    !row.isWordy ||
    isRule(row.cells)
  )
    return undefined;
  const before = rows
    .slice(Math.max(from, index - BODY_ROWS), index)
    .filter((other) => other.filled > 0 && !isRule(other.cells));
  const after = runAfter(rows, index);
  if (before.length === 0 || after.length === 0 || sameCells(names, row.cells)) return undefined;
  if (share(after, (other) => other.length === row.length) < Share.most) return undefined;

  const keys = new Set(names.map(nameKey));
  const sharesNames = share(row.texts, (text) => keys.has(nameKey(text))) >= Share.half;
  const [shapesBefore, shapesAfter] = [
    valueShapesOf(before.slice(1), row.length),
    valueShapesOf(after, row.length),
  ];
  const { contrasts } = compareWithBody(row, shapesAfter);
  const changesTypes = before.length > 1 && shapesBefore.join() !== shapesAfter.join();
  const isDetached =
    rows[index - 1]?.filled === 0 ||
    (rows[index - 1]?.filled === 1 && rows[index - 2]?.filled === 0);
  const earlierLength = usualLength(before);
  const wasEven = share(before, (other) => other.length === earlierLength) >= Share.most;
  const isNewLength =
    row.length !== earlierLength &&
    row.length !== names.length &&
    after.every((other) => other.length !== earlierLength);
  // Spreadsheets pad every line to one length, so there the filled cells must tell.
  const isWider = isNewLength
    ? row.length > earlierLength
    : before.every((other) => other.extent < row.extent);
  const hasRecordsAbove = before.some((other) => !other.isWordy);
  return whether(
    [true, -strong],
    [!row.isDistinct && !sharesNames, -proof],
    [before.length > 2 && likenessTo(before, row) > row.filled / 2 && !isNewLength, -proof],
    [contrasts > 0, sign],
    [contrasts > 0 && sharesNames && before.length > 1 && (hasRecordsAbove || isDetached), proof],
    [isDetached && (isNewLength || contrasts > 0), strong],
    [isNewLength && isDetached, sign],
    [isDetached && contrasts > 0 && !hasRecordsAbove && before.length <= MOST_HEADER_ROWS, sign],
    [isDetached && isRule(rows[index + 1]?.cells ?? []), proof],
    [
      isNewLength &&
        wasEven &&
        after.length > 1 &&
        (isDetached || before.length > 2 || isWider || hasRecordsAbove),
      strong + sign,
    ],
    [isDetached && isWider, sign],
    [
      isDetached &&
        compareWithBody(row, shapesBefore).contrasts > 0 &&
        after.length > 1 &&
        changedColumns(before.slice(1), after, row.length) > 0,
      2 * strong,
    ],
    [isDetached && !isNewLength && changesTypes && (contrasts > 1 || after.length > 1), sign],
    // Without a gap or another width, the words must stand over values above them and other ones below.
    [
      !isDetached &&
        !isNewLength &&
        hasRecordsAbove &&
        contrasts > 0 &&
        after.length > 2 &&
        changedColumns(before.slice(1), after, row.length) > 1,
      strong + sign,
    ],
    [contrasts === 0 && !isDetached, -strong],
  );
}

/** How many columns hold values in one run of records and text in the other. */
function changedColumns(
  before: readonly Outline[],
  after: readonly Outline[],
  width: number,
): number {
  const isAll = (rows: readonly Outline[], column: number, shapes: number): boolean =>
    rows.length > 0 && rows.every((row) => (row.shapes[column] ?? 0) & shapes);
  const text = Shape.words | Shape.code;
  return Array.from({ length: width }).filter(
    (_, column) =>
      (isAll(before, column, VALUE_SHAPES) && isAll(after, column, text)) ||
      (isAll(before, column, text) && isAll(after, column, VALUE_SHAPES)),
  ).length;
}

/** In doubt the line stays a record, and those that then do not fit the table are flagged. */
export function startsNewTable(
  rows: readonly Outline[],
  index: number,
  from: number,
  names: readonly string[],
): boolean {
  const verdict = judgeNewTable(rows, index, from, names);
  return verdict !== undefined && decide(verdict).reading;
}

/** The records, cut before each header that starts a new table. */
export function splitSections(rows: readonly Outline[]): Outline[][] {
  const sections: Outline[][] = [];
  let from = 0;
  let names: string[] = [];
  let filled = 0;
  rows.forEach((row, index) => {
    if (startsNewTable(rows, index, from, names)) {
      sections.push(rows.slice(from, index));
      from = index;
      filled = 0;
    }
    // The section's header is its first line of words, or a much fuller one soon after.
    const isFuller = row.filled > filled && (filled < 2 || filled < Share.most * row.filled);
    if (isFuller && index - from < BODY_ROWS && row.isWordy && !isRule(row.cells)) {
      filled = row.filled;
      names = row.cells.slice(0, KNOWN_NAMES).map(cleanText);
    }
  });
  return [...sections, rows.slice(from)];
}
