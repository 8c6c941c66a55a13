import { decide, Weight, whether } from '../../base/doubt';
import { Shape } from '../../values/shape';
import { wordsOf } from '../../values/text';
import { BODY_ROWS, compareWithBody, type Outline, valueShapesOf } from './outline';
import { hasLikeRecords, isBareSum, judgeTotal, saysTotal } from './totals';

/** What follows a table's last record. It errs towards keeping: a record set aside is worse than a footer kept. */

/** A footer is looked for among this many last lines that are not blank. */
export const FOOTER_RECORDS = 300;
/** A note has so many more words than any first cell of a record. */
const MORE_WORDS = 3;

/** `(5 rows)`, `13 rows selected.` */
export const ROW_COUNT =
  /^\(?\d+ (?:rows?|row\(s\)|records?|Zeilen?|lignes?|filas?)\b[\p{L}\s.()\d]*$/iu;
const REMARK = /^(?:#|\/\/|\*|```|---)/;

const { sign, strong, proof } = Weight;

export interface TableEnd {
  /** The index of the first record after the data. */
  index: number;
  /** A last row that says it is a total, but could be a record. */
  doubtfulTotal?: Outline;
}

export interface EndOptions {
  /** The user's answer on a doubtful total. */
  assumeTotal?: boolean;
  /** The line of a row that is known to sum records which are not among those given. */
  knownSum?: number;
  /** More of the table's records, to compare a total with. */
  earlier?: readonly Outline[];
}

/** `true` sets the row aside as a note. `body` holds the records next to it. */
function isNote(
  row: Outline,
  body: readonly Outline[],
  width: number,
  isDetached: boolean,
): boolean {
  const [text = ''] = row.texts;
  if (ROW_COUNT.test(row.texts.join(' ')) && (row.filled === 1 || isDetached)) return true;
  const valueShapes = valueShapesOf(body, width);
  const { contrasts, fits } = compareWithBody(row, valueShapes);
  const isShort = row.length < width;
  const isSparse =
    row.filled <= Math.max(1, width / 2) && body.every((other) => other.filled > row.filled);
  // A sentence may hold the delimiter.
  const isSentence =
    isShort && fits === 0 && contrasts > 1 && body.every((other) => other.length > row.length);
  if (width < 2 || !(isSparse || isSentence)) return false;
  const startsWithMisfit = valueShapes[0] !== 0 && row.shapes[0] === Shape.words;
  const moreWords =
    wordsOf(text).length - Math.max(...body.map((other) => wordsOf(other.cells[0] ?? '').length));
  const verdict = whether(
    [startsWithMisfit && (isDetached || isShort || row.filled === 1), 2 * proof],
    [fits > 0, -proof],
    [row.filled > 1 && contrasts === 0 && !(isDetached && isShort), -proof],
    [
      REMARK.test(text) && !body.some((other) => other.cells[0]?.startsWith(text.charAt(0))),
      strong,
    ],
    [row.filled === 1 && isShort && wordsOf(text).length === 0, strong],
    [isDetached || isShort, sign],
    [isDetached && row.length === 1 && width > 2, sign],
    [moreWords >= (isDetached ? 1 : MORE_WORDS), sign],
    [text.includes(':') && !body.some((other) => other.cells[0]?.includes(':')), sign],
  );
  return decide(verdict).reading;
}

/** Below a note, a line belongs to the footer unless it has the values of a record. */
function cannotBeRecord(row: Outline, valueShapes: readonly number[], width: number): boolean {
  const { contrasts, fits } = compareWithBody(row, valueShapes);
  return (
    valueShapes.some((shape) => shape !== 0) &&
    fits === 0 &&
    (contrasts > 0 || row.length !== width)
  );
}

export function findEnd(
  rows: readonly Outline[],
  width: number,
  options: EndOptions = {},
): TableEnd {
  const filled = rows.filter((row) => row.filled > 0);
  const isDetached = (row: Outline): boolean => rows[rows.indexOf(row) - 1]?.filled === 0;
  let doubtfulTotal: Outline | undefined;

  function isTotal(row: Outline, body: readonly Outline[]): boolean {
    if (
      width < 2 ||
      !saysTotal(row) ||
      row.isWordy ||
      hasLikeRecords(row, [...(options.earlier ?? []), ...body])
    )
      return false;
    const { reading, stance } = decide(
      judgeTotal(row, body, isDetached(row), options.knownSum === row.line),
    );
    if (stance !== 'ask' || body.length < 2) return reading;
    if (options.assumeTotal === undefined) doubtfulTotal = row;
    return options.assumeTotal ?? false;
  }

  // The footer starts at or after the last line that is surely a record.
  const valueShapes = valueShapesOf(
    filled.slice(0, Math.max(BODY_ROWS, filled.length - FOOTER_RECORDS)).slice(-BODY_ROWS),
    width,
  );
  const isRecord = (row: Outline): boolean =>
    row.filled > Math.max(1, width / 2) &&
    !saysTotal(row) &&
    !cannotBeRecord(row, valueShapes, width);
  for (
    let at = Math.max(1, filled.length - FOOTER_RECORDS, filled.findLastIndex(isRecord) + 1);
    at < filled.length;
    at++
  ) {
    const body = filled.slice(0, at);
    const recent = body.slice(-BODY_ROWS);
    const shapes = valueShapesOf(recent, width);
    const isFooter = filled
      .slice(at)
      .every(
        (row, place) =>
          isTotal(row, body) ||
          isNote(row, recent, width, place > 0 || isDetached(row)) ||
          (place > 0 && !saysTotal(row) && cannotBeRecord(row, shapes, width)),
      );
    const first = filled[at];
    if (isFooter && first) return { index: rows.indexOf(first), doubtfulTotal };
  }
  const last = filled.at(-1);
  if (!last || !isBareSum(last, filled.slice(0, -1))) return { index: rows.length, doubtfulTotal };
  if (options.assumeTotal) return { index: rows.indexOf(last) };
  return {
    index: rows.length,
    doubtfulTotal: options.assumeTotal === undefined ? last : undefined,
  };
}
