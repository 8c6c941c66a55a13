/** Where cells are and which are selected, as plain arithmetic. */

/** The column of the line numbers, where a selection takes whole rows. */
export const LINE_NUMBERS = -1;

export interface Place {
  row: number;
  column: number;
}

export interface Size {
  rows: number;
  columns: number;
}

export interface Selection {
  /** The cell that has the focus, and takes what is typed. */
  active: Place;
  /** Opposite corners. `to` is the one that Shift and the mouse move. */
  from: Place;
  to: Place;
}

/** All four are inclusive. */
export interface Bounds {
  top: number;
  bottom: number;
  left: number;
  right: number;
}

const within = (value: number, least: number, most: number): number =>
  Math.max(least, Math.min(most, value));

export function isSamePlace(a: Place | undefined, b: Place | undefined): boolean {
  return a?.row === b?.row && a?.column === b?.column;
}

export function selectionAt(place: Place): Selection {
  return { active: place, from: place, to: place };
}

/** A step may be infinite, to reach the edge. */
export function stepped(place: Place, step: Place, { rows, columns }: Size): Place {
  return {
    row: within(place.row + step.row, 0, rows - 1),
    column: within(place.column + step.column, Math.min(0, place.column), columns - 1),
  };
}

/** The same selection, over all rows or all columns. */
export function widened(
  selection: Selection,
  over: 'rows' | 'columns' | 'all',
  size: Size,
): Selection {
  const [from, to] = [{ ...selection.from }, { ...selection.to }];
  if (over !== 'columns') [from.row, to.row] = [0, size.rows - 1];
  if (over !== 'rows') [from.column, to.column] = [0, size.columns - 1];
  return { ...selection, from, to };
}

export function boundsOf({ from, to }: Selection, { rows, columns }: Size): Bounds {
  const takesRows = from.column === LINE_NUMBERS;
  return {
    top: Math.min(from.row, to.row, rows - 1),
    bottom: Math.min(Math.max(from.row, to.row), rows - 1),
    left: takesRows ? 0 : Math.max(0, Math.min(from.column, to.column)),
    right: takesRows ? columns - 1 : Math.min(Math.max(from.column, to.column), columns - 1),
  };
}

export function sizeOf({ top, bottom, left, right }: Bounds): Size {
  return { rows: bottom - top + 1, columns: right - left + 1 };
}

export function holds({ top, bottom, left, right }: Bounds, { row, column }: Place): boolean {
  return row >= top && row <= bottom && column >= left && column <= right;
}

/** Where a block lands. As in a spreadsheet, it repeats to fill a selection that is a multiple of it. */
export function pasteBounds(selected: Bounds, block: Size): Bounds {
  const { rows, columns } = sizeOf(selected);
  if (rows % block.rows === 0 && columns % block.columns === 0) return selected;
  const { top, left } = selected;
  return { top, left, bottom: top + block.rows - 1, right: left + block.columns - 1 };
}
