import { sameCells } from '../../read/table-reader';
import { cleanText, nameKey } from '../../values/text';
import { BODY_ROWS, compareWithBody, type Outline, usualLength, valueShapesOf } from './outline';
import { share } from '../statistics';

/** Finds the places where one table ends and another starts. */

const LOOK_AHEAD = 8;

function runAfter(rows: readonly Outline[], index: number): Outline[] {
  const next = rows.slice(index + 1, index + 1 + LOOK_AHEAD);
  const blank = next.findIndex((row) => row.filled === 0);
  return blank < 0 ? next : next.slice(0, blank);
}

/** Whether the record is the header of a table other than the one that the records before it are in. */
export function startsNewTable(
  rows: readonly Outline[],
  index: number,
  from: number,
  names: readonly string[],
): boolean {
  const row = rows[index];
  if (!row || row.filled < 2 || row.filled < 0.6 * row.extent || !row.isWordy) return false;
  const before = rows
    .slice(Math.max(from, index - BODY_ROWS), index)
    .filter((other) => other.filled > 0);
  const after = runAfter(rows, index);
  if (before.length === 0 || after.length === 0 || sameCells(names, row.cells)) return false;
  if (share(after, (other) => other.length === row.length) < 0.7) return false;

  const keys = new Set(names.map(nameKey));
  const sharesNames = share(row.texts, (text) => keys.has(nameKey(text))) >= 0.5;
  const contrasts = compareWithBody(row, valueShapesOf(after, row.length)).contrasts;
  const titleAbove = rows[index - 1]?.filled === 1 && rows[index - 2]?.filled === 0;
  const isDetached = rows[index - 1]?.filled === 0 || titleAbove;
  if (!row.isDistinct && !sharesNames) return false;
  if (sharesNames && contrasts > 0 && before.length > 1) return true;

  const earlierLength = usualLength(before);
  const isNewLength =
    row.length !== earlierLength && after.every((other) => other.length !== earlierLength);
  if (isNewLength && row.length !== names.length) {
    const wasEven = share(before, (other) => other.length === earlierLength) >= 0.7;
    if (isDetached)
      return contrasts > 0 || row.length > earlierLength || (wasEven && after.length > 1);
    return (
      contrasts > 0 &&
      wasEven &&
      after.length > 1 &&
      (before.length > 2 || row.length > earlierLength)
    );
  }
  // Spreadsheets pad every line to one length, so there the filled cells must tell.
  const isWider = before.every((other) => other.extent < row.extent);
  if (!isDetached || contrasts === 0) return false;
  const earlierShapes = valueShapesOf(before.slice(1), row.length);
  const changesTypes = earlierShapes.join() !== valueShapesOf(after, row.length).join();
  return isWider || (before.length > 1 && changesTypes && (contrasts > 1 || after.length > 1));
}

/** The records, cut before each header that starts a new table. */
export function splitSections(rows: readonly Outline[]): Outline[][] {
  const sections: Outline[][] = [];
  let from = 0;
  let names: string[] = [];
  let extent = 0;
  rows.forEach((row, index) => {
    // Most records continue an even run and start with a value; only the others are worth a look.
    const previous = rows[index - 1];
    const breaksRun =
      previous?.length !== row.length ||
      previous.filled < 2 ||
      row.cells.some((cell) => cell !== '' && names.includes(cell));
    if (breaksRun && startsNewTable(rows, index, from, names)) {
      sections.push(rows.slice(from, index));
      from = index;
      extent = 0;
    }
    if (
      row.filled > extent &&
      index - from < BODY_ROWS &&
      (extent < 2 || row.filled > 1.5 * extent) &&
      row.isWordy
    ) {
      extent = row.filled;
      names = row.cells.slice(0, 200).map(cleanText);
    }
  });
  return [...sections, rows.slice(from)];
}
