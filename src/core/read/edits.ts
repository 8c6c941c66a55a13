import { hashBytes, toUtf8 } from '../base/bytes';
import { excerpt } from '../base/phrases';
import { addProblem, type Row } from '../base/table';
import { numberCell } from '../values/typed-cell';
import type { CellEdit } from './settings';

export const REMOVED_REASON = 'Removed by you';

export function hashOfCell(text: string): string {
  return hashBytes(toUtf8(text));
}

/** Of its ASCII alone, so that a row stays removed when the encoding is corrected. */
export function hashOfRecord(raw: string): string {
  return hashOfCell(raw.replace(/[^ -~]/g, ''));
}

export function editsByLine(edits: readonly CellEdit[]): Map<number, CellEdit[]> {
  const byLine = new Map<number, CellEdit[]>();
  for (const edit of edits) {
    const known = byLine.get(edit.line);
    if (known) known.push(edit);
    else byLine.set(edit.line, [edit]);
  }
  return byLine;
}

/** A copy of a record's cells with its edits. One that was made on other text becomes a problem. */
export function withEdits(
  written: readonly string[],
  edits: readonly CellEdit[],
  row: Row,
): string[] {
  const cells = [...written];
  for (const { cell, was, value, isNumber } of edits) {
    const text = written[cell - 1];
    if (text !== undefined && hashOfCell(text) === was) {
      cells[cell - 1] = isNumber ? numberCell(value) : value;
    } else {
      const message = 'has an edit that was made on other text; it was not applied';
      addProblem(row, { code: 'edit', text: excerpt(text ?? ''), message });
    }
  }
  return cells;
}
