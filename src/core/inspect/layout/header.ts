import { type Clue, supportOf, type Verdict, verdictOf, Weight } from '../../base/doubt';
import { Shape, VALUE_SHAPES } from '../../values/shape';
import { cleanText } from '../../values/text';
import { withoutMarks } from '../../values/typed-cell';
import { share, Share } from '../statistics';
import { compareWithBody, likenessTo, type Outline, valueShapesOf } from './outline';

/** Whether a line names the columns. */

const YEAR = /^(?:19|20)\d\d$/;
/** Fewer numbers than this may count up by chance. */
const COUNTING_NAMES = 3;

const { hint, sign, strong, proof } = Weight;

function numbersIn(row: Outline): { text: string; column: number }[] {
  return row.cells.flatMap((cell, column) =>
    row.shapes[column] === Shape.number ? { text: withoutMarks(cleanText(cell)), column } : [],
  );
}

/** How many of the row's numbers are each one more than the number before. */
function countingRun(row: Outline): number {
  const values = numbersIn(row).map(({ text }) => (/^\d+$/.test(text) ? Number(text) : NaN));
  return values.every((value, at) => at === 0 || value === (values[at - 1] ?? NaN) + 1)
    ? values.length
    : 0;
}

/** The clues that a row's numbers are names: days, wells or years over columns of other numbers. */
function numberedNames(row: Outline, body: readonly Outline[]): Clue[] {
  const numbers = numbersIn(row);
  if (numbers.length === 0 || row.shapes.some((shape) => shape & (Shape.date | Shape.time)))
    return [];
  const below = (column: number): string[] =>
    body
      .map(({ cells }) => withoutMarks(cleanText(cells[column] ?? '')))
      .filter((text) => text !== '');
  // In `1,2,3` above `4,5,6`, the numbers count on.
  const isRoundAbout = ({ text, column }: { text: string; column: number }): boolean =>
    share(
      below(column),
      (other) => /^\d+$/.test(other) && Math.abs(other.length - text.length) < 1,
    ) >= Share.some;
  const run = countingRun(row);
  const startsAtOne = Number(numbers[0]?.text) <= 1;
  const isUnlike = share(numbers, isRoundAbout) < Share.half;
  const isLabelled = numbers.length < row.length;
  const countsUp =
    run >= COUNTING_NAMES &&
    startsAtOne &&
    share(body, (other) => countingRun(other) === run) < Share.half;
  const areYears =
    row.isDistinct &&
    numbers.every(
      ({ text, column }) =>
        YEAR.test(text) && share(below(column), (other) => YEAR.test(other)) < Share.some,
    );
  const isSingle = areYears && numbers.length === 1 && isLabelled && isUnlike;
  const isOverFractions =
    isSingle &&
    share(below(numbers[0]?.column ?? 0), (other) => /[.,]\d|%/.test(other)) >= Share.half;
  return [
    [countsUp && (isLabelled || isUnlike), 2 * proof],
    [areYears && numbers.length > 1, 2 * proof],
    [isSingle, proof],
    [isOverFractions, strong],
  ];
}

/** The types below the row, or its numbers, show that it is a header. */
export function isProvenHeader(row: Outline, body: readonly Outline[]): boolean {
  const { contrasts, fits } = compareWithBody(row, valueShapesOf(body, row.length));
  return contrasts > fits || supportOf(...numberedNames(row, body)) > proof;
}

/** `true` reads the row as the header. Neither reading drops its text, so the likelier one is taken. */
export function judgeHeader(row: Outline, body: readonly Outline[]): Verdict<boolean> {
  const { contrasts, fits } = compareWithBody(row, valueShapesOf(body, row.length));
  const values = row.shapes.filter((shape) => shape & VALUE_SHAPES).length;
  const likeness = contrasts > fits ? 0 : likenessTo(body, row);
  const hasGap = row.cells.some(
    (_, column) => column > 0 && column < row.extent && !row.hasText(column),
  );
  const support = supportOf(
    // Most files have a header.
    [true, strong + hint],
    [contrasts > fits, proof],
    [fits > contrasts, -(proof + strong + hint)],
    [fits > 0 && fits === contrasts && likeness > 0, -proof],
    [body.length === 0 && values >= row.filled / 2, -proof],
    [fits === 0 && likeness > row.filled / 2, body.length > 1 ? -proof : -strong - sign],
    [fits === 0 && likeness > 0, -sign],
    [fits === 0 && likeness > 0 && hasGap, -strong],
    // A name is not indented along with the list below it.
    [
      row.length === 1 &&
        body.length > 1 &&
        [row, ...body].every(({ cells }) => cells[0]?.startsWith('  ')),
      -strong,
    ],
    ...numberedNames(row, body),
  );
  return verdictOf({ reading: true, support }, { reading: false, support: 0 });
}
