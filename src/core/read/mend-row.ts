import { type Candidate, settledReading, supportOf, verdictOf, Weight } from '../base/doubt';
import { BLANK_SHAPES, Shape, shapeOf } from '../values/shape';
import type { Layout } from './reading';
import type { SplitRecord } from './tokenizer/splitter';

/** Marks, beside a shape, a cell that starts with a space: the sign of a split after a comma. */
const STARTS_WITH_SPACE = 1 << 12;

export function shapeWithPadding(cell: string): number {
  return shapeOf(cell) | (/^ +\S/.test(cell) ? STARTS_WITH_SPACE : 0);
}

/** More surplus cells than this are no slip of one delimiter or two. */
const MOST_SURPLUS = 12;

export interface Mended {
  cells: string[];
  message: string;
}

/** One way to lose the surplus: the cells from `at` on are joined, or dropped if they are empty. */
interface Option {
  at: number;
  joined?: string;
}

type Fit = (shape: number, column: number) => boolean;

function optionsFor({ cells, quoted }: SplitRecord, surplus: number, delimiter: string): Option[] {
  const options: Option[] = [];
  for (let at = 0; at + surplus <= cells.length; at++) {
    const isEmptyRun = cells.slice(at, at + surplus).every((cell) => cell.trim() === '');
    // Within a longer run of empty cells, every choice gives the same row.
    if (isEmptyRun && cells[at - 1]?.trim() !== '') options.push({ at });
    const pieces = cells.slice(at, at + surplus + 1);
    const canJoin = pieces.every((piece, index) => piece.trim() !== '' && !quoted[at + index]);
    if (canJoin && pieces.length > surplus) options.push({ at, joined: pieces.join(delimiter) });
  }
  return options;
}

/** A space follows each delimiter that the joined cell would hold, as in prose. */
function isSpacedOut(shapes: readonly number[], at: number, surplus: number): boolean {
  return shapes.slice(at + 1, at + surplus + 1).every((shape) => shape & STARTS_WITH_SPACE);
}

function fitting(options: Option[], shapes: number[], surplus: number, fits: Fit): Option[] {
  const width = shapes.length - surplus;
  let fitsFromLeft = 0;
  while (fitsFromLeft < width && fits(shapes[fitsFromLeft] ?? 0, fitsFromLeft)) fitsFromLeft++;
  let fitsFromRight = width;
  while (fitsFromRight > 0 && fits(shapes[fitsFromRight - 1 + surplus] ?? 0, fitsFromRight - 1)) {
    fitsFromRight--;
  }
  return options.filter(({ at, joined }) => {
    if (at > fitsFromLeft) return false;
    if (joined === undefined) return at >= fitsFromRight;
    // In a list such as `101, 102`, each piece is a value of the column.
    const isList =
      isSpacedOut(shapes, at, surplus) &&
      shapes.slice(at, at + surplus + 1).every((shape) => fits(shape & ~STARTS_WITH_SPACE, at));
    return at + 1 >= fitsFromRight && (isList || fits(shapeWithPadding(joined), at));
  });
}

/** Mends a record with too many cells, if one reading is clearly the best. `joint` stood between the pieces. */
export function mendLongRow(split: SplitRecord, layout: Layout, joint: string): Mended | undefined {
  const { cells } = split;
  const surplus = cells.length - layout.width;
  const dropsTail = {
    cells: cells.slice(0, layout.width),
    message: 'had empty cells past the last column; they were dropped',
  };
  const hasEmptyTail = cells.slice(layout.width).every((cell) => cell.trim() === '');
  if (surplus > MOST_SURPLUS) return hasEmptyTail ? dropsTail : undefined;

  const shapes = cells.map(shapeWithPadding);
  const fitsType: Fit = (shape, column) => {
    const wanted = layout.valueShapes[column] ?? 0;
    return wanted === 0 || (shape & (wanted | BLANK_SHAPES)) !== 0;
  };
  const wasSeen: Fit = (shape, column) => {
    const seen = layout.shapes[column] ?? 0;
    return (shape & ~(seen & Shape.words ? seen | Shape.code : seen)) === 0;
  };
  const all = optionsFor(split, surplus, joint);
  const typed = fitting(all, shapes, surplus, fitsType);
  const familiar = fitting(typed, shapes, surplus, wasSeen);
  // The record may be sound, and have more to say than the header names.
  const last = layout.width - 1;
  const fitsAsItStands = shapes.slice(0, layout.width).every(fitsType);
  if (fitsAsItStands && hasEmptyTail && !shapes.some((shape) => shape & STARTS_WITH_SPACE))
    return dropsTail;
  const [first, ...others] = typed.map((option): Candidate<Option | undefined> => {
    const isProse = option.joined !== undefined && isSpacedOut(shapes, option.at, surplus);
    const isSpaceNews =
      ((layout.shapes[Math.min(option.at + 1, last)] ?? 0) & STARTS_WITH_SPACE) === 0;
    return {
      reading: option,
      support: supportOf(
        [familiar.includes(option), Weight.strong],
        [isProse && isSpaceNews, Weight.strong],
      ),
    };
  });
  const rival =
    fitsAsItStands && !hasEmptyTail && layout.valueShapes[last] !== 0
      ? [{ reading: undefined, support: Weight.strong, isLossless: true }]
      : [];
  const only = first && settledReading(verdictOf(first, ...others, ...rival));
  // With nothing to choose between the readings, the one that moves no cell loses nothing.
  if (!only) return hasEmptyTail ? dropsTail : undefined;
  if (only.joined === undefined) {
    return {
      cells: cells.toSpliced(only.at, surplus),
      message: 'had a delimiter too many; the empty cell was dropped',
    };
  }
  return {
    cells: cells.toSpliced(only.at, surplus + 1, only.joined),
    message: 'had a delimiter inside an unquoted cell; the pieces were joined',
  };
}
