import { type Verdict, Weight, whether } from '../../base/doubt';
import { isBlankCell } from '../../read/asides';
import { Decimal } from '../../values/decimal';
import { type DecimalMark, readBody, splitNumber } from '../../values/number';
import { shapeOf, VALUE_SHAPES } from '../../values/shape';
import { Sum } from '../../values/sum';
import { cleanText, foldCase } from '../../values/text';
import { typedNumberOf } from '../../values/typed-cell';
import { BODY_ROWS, type Outline } from './outline';

/** Rows that sum up others. */

const TOTAL_WORD =
  '(?:grand |sub-?)?totals?(?: general| sum)?|sum|summe|gesamt(?:summe|betrag|ergebnis)?|insgesamt|(?:end|zwischen)summe|totale?|totaal|totalt|summa|suma|somme|soma|razem|celkem|yhteensa|osszesen|toplam|итого|всего|合計|合计|总计|總計|小計|小计|합계';
const TOTAL = new RegExp(`^(?:${TOTAL_WORD})\\s*:?$`.normalize('NFKD'));
/** `Total Rent`, `North total`. */
const TOTAL_OF = new RegExp(`(?:^|\\s)(?:${TOTAL_WORD})(?:[\\s:]|$)`.normalize('NFKD'));
/** Only so many of a row's numbers are compared with sums. */
const SUMMED_COLUMNS = 50;

const { sign, strong, proof } = Weight;

function labelOf(row: Outline): string {
  const column = row.cells.findIndex(
    (cell) => !isBlankCell(cell) && !(shapeOf(cell) & VALUE_SHAPES),
  );
  return foldCase(cleanText(row.cells[column] ?? ''));
}

/** `label` is in folded case, here and below. */
export function isTotalWord(label: string): boolean {
  return TOTAL.test(label);
}

export function mentionsTotal(label: string): boolean {
  return TOTAL_OF.test(label);
}

export function saysTotal(row: Outline): boolean {
  return isTotalWord(labelOf(row));
}

/** Adds up the columns in which a row has numbers, under either decimal mark. */
export class ColumnSums {
  private readonly sums: {
    column: number;
    mark: DecimalMark;
    wanted: Decimal;
    sum: Sum;
    count: number;
  }[];

  constructor(row: Outline) {
    this.sums = row.cells.slice(0, SUMMED_COLUMNS).flatMap((cell, column) =>
      (['.', ','] as const).flatMap((mark) => {
        const wanted = Decimal.of(numberIn(cell, mark) ?? '0');
        return wanted.isZero() ? [] : { column, mark, wanted, sum: new Sum(), count: 0 };
      }),
    );
  }

  add(cells: readonly string[]): void {
    for (const own of this.sums) {
      const value = numberIn(cells[own.column] ?? '', own.mark);
      if (value === undefined) continue;
      own.sum.add(value);
      own.count++;
    }
  }

  /** One of the row's numbers is its column's sum, or is off by no more than rounding explains. */
  get isMatch(): boolean {
    return this.sums.some(({ wanted, sum, count }) => {
      const lastPlace = wanted
        .toString()
        .replace(/^-?\d+/, '0')
        .replace(/\d/g, '0')
        .replace(/0$/, '1');
      const slack = Decimal.of(lastPlace).times(Decimal.of(String(Math.floor(Math.sqrt(count)))));
      const gap = Decimal.of(sum.toString()).minus(wanted).abs();
      const isSmall =
        gap.compare(slack) <= 0 && gap.times(ROUNDING_SCALE).compare(wanted.abs()) < 0;
      return count > 1 && isSmall;
    });
  }
}

/** Rounding explains a gap only below one part in so many. */
const ROUNDING_SCALE = Decimal.of('200');

function numberIn(cell: string, mark: DecimalMark): string | undefined {
  const text = cleanText(cell);
  const parts = splitNumber(text);
  const digits = parts && readBody(parts.body, mark);
  return typedNumberOf(text) ?? (digits && (parts.negative ? '-' : '') + digits);
}

/** The row lacks a cell that every record has. */
function leavesOut(row: Outline, recent: readonly Outline[]): boolean {
  const width = recent[0]?.length ?? 0;
  return (
    recent.length > 1 &&
    Array.from({ length: width }).some(
      (_, column) => !row.hasText(column) && recent.every((other) => other.hasText(column)),
    )
  );
}

/** The rows among these that say "total" and are not shaped like the records around them. */
export function subtotalsIn(rows: readonly Outline[]): Outline[] {
  const labelled = new Set(
    rows.filter((row) => row.filled > 1 && row.filled < row.length && mentionsTotal(labelOf(row))),
  );
  if (labelled.size === 0) return [];
  const records = rows.filter((row) => row.filled > 1 && !labelled.has(row)).slice(0, BODY_ROWS);
  const usual = new Set(records.map(labelOf));
  return [...labelled].filter(
    (row) => !row.isWordy && !usual.has(labelOf(row)) && leavesOut(row, records),
  );
}

/** A row of nothing but numbers below records with names, one of which is its column's sum. */
export function isBareSum(row: Outline, body: readonly Outline[]): boolean {
  if (labelOf(row) !== '' || !leavesOut(row, body.slice(-BODY_ROWS))) return false;
  const sums = new ColumnSums(row);
  for (const { cells } of body) sums.add(cells);
  return sums.isMatch;
}

/** Whether records above have this row's label too, or are totals of their own. Like lines get like treatment. */
export function hasLikeRecords(row: Outline, body: readonly Outline[]): boolean {
  const label = labelOf(row);
  return body.some((other) => labelOf(other) === label) || subtotalsIn(body).length > 0;
}

/**
 * `true` sets aside a row that says "Total". That is also a company, and a row of averages holds
 * what no sum gives back, so the word alone is not enough.
 */
export function judgeTotal(
  row: Outline,
  body: readonly Outline[],
  isDetached: boolean,
  isKnownSum = false,
): Verdict<boolean> {
  const recent = body.slice(-BODY_ROWS);
  const sums = new ColumnSums(row);
  for (const { cells } of body) sums.add(cells);
  return whether(
    [isKnownSum || sums.isMatch, proof],
    [leavesOut(row, recent), strong],
    [isDetached, sign],
  );
}
