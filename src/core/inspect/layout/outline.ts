import { excerpt } from '../../base/phrases';
import { isBlankCell, isRule } from '../../read/asides';
import type { SourceRecord } from '../../read/records';
import { BLANK_SHAPES, Shape, shapeOf, VALUE_SHAPES } from '../../values/shape';
import { cleanText } from '../../values/text';
import { withoutMarks } from '../../values/typed-cell';
import { commonest, share, Share } from '../statistics';

const SHOWN_CELLS = 6;

/** A record as layout detection sees it. */
export class Outline {
  readonly line: number;
  readonly cells: string[];
  /** How many cells hold something. */
  readonly filled: number;
  /** The number of cells up to the last that holds something. */
  readonly extent: number;
  private knownShapes: number[] | undefined;

  constructor(record: Pick<SourceRecord, 'line' | 'cells'>) {
    this.line = record.line;
    this.cells = record.cells;
    let filled = 0;
    let extent = 0;
    record.cells.forEach((cell, index) => {
      if (isBlankCell(cell)) return;
      filled++;
      extent = index + 1;
    });
    this.filled = filled;
    this.extent = extent;
  }

  get length(): number {
    return this.cells.length;
  }

  get shapes(): number[] {
    return (this.knownShapes ??= this.cells.map(shapeOf));
  }

  get texts(): string[] {
    return this.cells.map(cleanText).filter((text) => text !== '');
  }

  /** It holds something, and nothing that looks like a value. */
  get isWordy(): boolean {
    return this.filled > 0 && this.cells.every((cell) => (shapeOf(cell) & VALUE_SHAPES) === 0);
  }

  /** Its text, short enough to show. */
  get excerpt(): string {
    return excerpt(withoutMarks(this.texts.slice(0, SHOWN_CELLS).join(', ')), 60);
  }

  hasText(column: number): boolean {
    return !isBlankCell(this.cells[column] ?? '');
  }

  get isDistinct(): boolean {
    return new Set(this.texts).size === this.filled;
  }
}

/** This many rows stand for a table's body when a line is compared with it. */
export const BODY_ROWS = 30;

/** A header and a title may be among a few rows, so two values in three make a column typed. */
const TYPED_SHARE = 0.65;

/** For each column, the shape of value that nearly all its filled cells have, or 0. */
export function valueShapesOf(rows: readonly Outline[], width: number): number[] {
  return Array.from({ length: width }, (_, column) => {
    const shapes = rows
      .map((row) => row.shapes[column] ?? Shape.empty)
      .filter((shape) => (shape & BLANK_SHAPES) === 0);
    const usual = (commonest(shapes) ?? 0) & VALUE_SHAPES;
    return usual && share(shapes, (shape) => shape === usual) >= TYPED_SHARE ? usual : 0;
  });
}

/** How many of the row's cells are words where the body has values, and how many are such values. */
export function compareWithBody(
  row: Outline,
  valueShapes: readonly number[],
): { contrasts: number; fits: number } {
  let contrasts = 0;
  let fits = 0;
  valueShapes.forEach((wanted, column) => {
    const shape = row.shapes[column] ?? Shape.empty;
    if (wanted === 0 || shape & BLANK_SHAPES) return;
    if (shape === wanted) fits++;
    else contrasts++;
  });
  return { contrasts, fits };
}

/** The number of cells that most of the data has. */
export function usualLength(rows: readonly Outline[]): number {
  return (
    commonest(
      rows.map((row) => row.length),
      (_, index) => rows[index]?.filled ?? 0,
    ) ?? 0
  );
}

/** The records that stand for the table below a line. */
export function bodyAfter(rows: readonly Outline[], index: number): Outline[] {
  return rows
    .slice(index + 1, index + 1 + 3 * BODY_ROWS)
    .filter((row) => row.filled > 0 && !isRule(row.cells))
    .slice(0, BODY_ROWS);
}

/** In how many columns the row repeats a usual value of the others, or has the pattern of their codes. */
export function likenessTo(body: readonly Outline[], row: Outline): number {
  const mask = (text = ''): string => text.trim().replace(/\d+/g, '9');
  const others = body.filter((other) => other.cells.join() !== row.cells.join());
  return row.cells.filter((cell, column) => {
    if (isBlankCell(cell)) return false;
    if (share(others, (other) => other.cells[column] === cell) >= Share.some) return true;
    return (
      /\d/.test(cell) &&
      share(others, (other) => mask(other.cells[column]) === mask(cell)) >= Share.nearlyAll
    );
  }).length;
}
