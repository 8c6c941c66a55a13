/**
 * A workbook or a JSON file reaches the pipeline as text. What the source knows about a cell
 * travels in front of it, as one of Unicode's noncharacters, which are reserved for such use.
 */

const MARKS = { number: '\ufdd0', uncomputed: '\ufdd1' } as const;

/** A number of the source, in canonical spelling. No culture applies to it. */
export function numberCell(canonical: string): string {
  return MARKS.number + canonical;
}

/** A formula whose result the workbook does not hold. It is written empty, and is a problem. */
export const UNCOMPUTED_CELL = MARKS.uncomputed;

/** The canonical number, if the source said that the cell is one. */
export function typedNumberOf(cell: string): string | undefined {
  return cell.startsWith(MARKS.number) ? cell.slice(1) : undefined;
}

export function hasMark(cell: string): boolean {
  const first = cell.charAt(0);
  return first === MARKS.number || first === MARKS.uncomputed;
}

/** A cell, or a whole record, as people are shown it. */
export function withoutMarks(text: string): string {
  return text.replace(/[\ufdd0\ufdd1]/g, '');
}
