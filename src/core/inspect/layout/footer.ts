import { Decimal } from '../../values/decimal';
import { readBody, splitNumber } from '../../values/number';
import { Shape } from '../../values/shape';
import { cleanText, foldCase, wordsOf } from '../../values/text';
import { BODY_ROWS, compareWithBody, type Outline, valueShapesOf } from './outline';

const TOTAL =
  /^(?:(?:grand |sub-?)?totals?(?: general| sum)?|sum|summe|gesamt(?:summe|betrag|ergebnis)?|insgesamt|endsumme|totale?|totaal|totalt|summa|suma|somme|soma|razem|celkem|yhteensa|osszesen|toplam|итого|всего|合計|合计|总计|總計|합계)\s*:?$/;
/** A footer is looked for among this many last records. */
export const FOOTER_RECORDS = 40;

export interface TableEnd {
  /** The index of the first record after the data. */
  index: number;
  /** The line of a last row that says it is a total, but could be a record. */
  doubtfulTotal?: number;
}

function totalLabelAt(row: Outline): number {
  const at = row.cells.findIndex((cell) => cell.trim() !== '');
  return TOTAL.test(foldCase(cleanText(row.cells[at] ?? ''))) ? at : -1;
}

function sumsColumn(row: Outline, body: readonly Outline[]): boolean {
  return (['.', ','] as const).some((mark) => {
    const valueOf = (cell = ''): Decimal => {
      const parts = splitNumber(cleanText(cell));
      const digits = parts && readBody(parts.body, mark);
      return digits ? Decimal.of((parts.negative ? '-' : '') + digits) : Decimal.ZERO;
    };
    return row.cells.slice(0, 50).some((cell, column) => {
      if (row.shapes[column] !== Shape.number || valueOf(cell).isZero()) return false;
      const sum = body.reduce(
        (total, other) => total.plus(valueOf(other.cells[column])),
        Decimal.ZERO,
      );
      return body.length > 1 && sum.compare(valueOf(cell)) === 0;
    });
  });
}

/** "Total" is also a company, so the word alone is not enough. */
function isSurelyTotal(
  row: Outline,
  body: readonly Outline[],
  recent: readonly Outline[],
): boolean {
  const labelAt = totalLabelAt(row);
  if (labelAt < 0) return false;
  if (valueShapesOf(recent, row.length)[labelAt]) return true;
  const leavesOutText = row.cells.some(
    (cell, column) =>
      cell.trim() === '' &&
      recent.length > 1 &&
      recent.every((other) => other.cells[column]?.trim()),
  );
  return leavesOutText || sumsColumn(row, body);
}

function isNote(
  row: Outline,
  body: readonly Outline[],
  width: number,
  isDetached: boolean,
): boolean {
  const [text = ''] = row.texts;
  if (/^\(\d+ (?:rows?|row\(s\)|Zeilen?|lignes?)\b.*\)$/i.test(text) && row.filled === 1)
    return true;
  const isSparserThanData = body.every((other) => other.filled > row.filled);
  if (width < 2 || row.filled > Math.max(1, width / 2) || !isSparserThanData) return false;
  const valueShapes = valueShapesOf(body, width);
  const { contrasts, fits } = compareWithBody(row, valueShapes);
  const startsWithMisfit = valueShapes[0] !== 0 && row.shapes[0] === Shape.words;
  if (startsWithMisfit && (isDetached || row.length < width || row.filled === 1)) return true;
  if (fits > 0 || (row.filled > 1 && contrasts === 0 && !(isDetached && row.length < width)))
    return false;
  if (
    /^(?:#|\/\/|\*|```|---)/.test(text) &&
    !body.some((other) => other.cells[0]?.startsWith(text.charAt(0)))
  )
    return true;
  const words = wordsOf(text).length;
  const longest = Math.max(...body.map((other) => wordsOf(other.cells[0] ?? '').length));
  if (isDetached) return words > longest || text.includes(':');
  return row.length < width && (words > longest + 2 || (words > longest && text.includes(':')));
}

/** Finds where the data ends. It errs towards keeping: a record set aside is worse than a footer. */
export function findEnd(rows: readonly Outline[], width: number): TableEnd {
  const first = Math.max(1, rows.length - FOOTER_RECORDS);
  for (let index = first; index < rows.length; index++) {
    const row = rows[index];
    if (!row || row.filled === 0) continue;
    const mayStartFooter = totalLabelAt(row) >= 0 || row.filled <= Math.max(1, width / 2);
    if (!mayStartFooter) continue;
    const body = rows.slice(0, index).filter((other) => other.filled > 0);
    const recent = body.slice(-BODY_ROWS);
    if (recent.length === 0) continue;
    let isDetached = rows[index - 1]?.filled === 0;
    const isFooter = rows.slice(index).every((other) => {
      const belongs =
        other.filled === 0 ||
        isSurelyTotal(other, body, recent) ||
        isNote(other, recent, width, isDetached);
      isDetached = true;
      return belongs;
    });
    if (isFooter) return { index };
  }
  const last = rows.findLast((row) => row.filled > 0);
  const isDoubtful = last && width > 1 && rows.length > 2 && totalLabelAt(last) >= 0;
  return { index: rows.length, doubtfulTotal: isDoubtful ? last.line : undefined };
}
