import { firstIndexWhere } from '../base/search';
import { Shape, shapeOf } from '../values/shape';
import { cleanText } from '../values/text';
import type { Echo, Layout } from './reading';

/** Lines that are no records, told from the line alone, so that it does not matter where it stands. */

export const BLANK_LINE = 'Blank line';
export const REPEATED_HEADER = 'Repeated header';
export const COMMENT = 'Comment';
export const RULE_LINE = 'Rule line';

/** W3C's `#Fields:` and Zeek's `#fields`, at the start of a line that names the columns. */
export const FIELDS_DIRECTIVE = /^#fields(?::\s*|$)/i;

const RULE = /^[-=+|:\s\u2500-\u257f]*$/;
const RULE_RUN = /[-=\u2500-\u257f]{2}/;
const MASK = '9';

export function isBlankCell(cell: string): boolean {
  return cell === '' || !/[^\s\0]/.test(cell);
}

export function isBlank(cells: readonly string[]): boolean {
  return cells.every(isBlankCell);
}

/** Dashes or box characters, as shells and Markdown draw under names and around tables. */
export function isRule(cells: readonly string[]): boolean {
  return cells.every((cell) => RULE.test(cell)) && cells.some((cell) => RULE_RUN.test(cell));
}

/** The cell with its number, its date or its digits made alike. */
export function masked(cell: string): string {
  return shapeOf(cell) & (Shape.number | Shape.date) ? MASK : cleanText(cell).replace(/\d+/g, MASK);
}

/** Equal but for padding, a BOM, and empty cells at the end. */
export function sameCells(
  cleaned: readonly string[],
  cells: readonly string[],
  clean = cleanText,
): boolean {
  for (let index = 0; index < Math.max(cleaned.length, cells.length); index++) {
    if ((cleaned[index] ?? '') !== clean(cells[index] ?? '')) return false;
  }
  return true;
}

/** A cell that every line like the echo has, or starts with. It tells most records apart at once. */
export function tellingCell({
  cells,
  isPattern,
}: Echo): { cell: number; start: string } | undefined {
  const starts = isPattern ? cells.map((text) => text.split(MASK, 1)[0] ?? '') : cells;
  const cell = starts.findIndex((text) => text !== '');
  return cell < 0 ? undefined : { cell, start: starts[cell] ?? '' };
}

export function matchesEcho(echo: Echo, cells: readonly string[]): boolean {
  if (!echo.isPattern) return sameCells(echo.cells, cells);
  const { cell = 0, start = '' } = tellingCell(echo) ?? {};
  return cleanText(cells[cell] ?? '').startsWith(start) && sameCells(echo.cells, cells, masked);
}

/** In a file that opens with comments. One that happens to have the table's width must be a directive. */
export function isComment(
  { commentPrefix, width }: Pick<Layout, 'commentPrefix' | 'width'>,
  cells: readonly string[],
): boolean {
  const [first = ''] = cells;
  if (commentPrefix === null || !first.startsWith(commentPrefix)) return false;
  return cells.length !== width || /^#[A-Za-z_-]+:/.test(first);
}

/** The first of some ordered ranges that ends on or after the line. */
export function rangeFrom<T extends { to: number }>(
  ranges: readonly T[],
  line: number,
): T | undefined {
  return ranges[firstIndexWhere(ranges, ({ to }) => to >= line)];
}

/** Why the layout sets a line aside, unless it is blank. */
export function reasonToSetAside(
  layout: Layout,
  line: number,
  cells: readonly string[],
): string | undefined {
  const range = rangeFrom(layout.setAside, line);
  if (range && range.from <= line) return range.reason;
  if (isComment(layout, cells)) return COMMENT;
  // A full row of dashes may be a record of empty values, unless the header has one under it.
  if (cells.length < layout.width && isRule(cells)) return RULE_LINE;
  return layout.echoes.find((echo) => matchesEcho(echo, cells))?.reason;
}
