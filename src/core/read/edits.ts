import { hashBytes, toUtf8 } from '../base/bytes';
import { excerpt } from '../base/phrases';
import { addProblem, type Row } from '../base/table';
import type { CellEdit } from './settings';

export function hashOfCell(text: string): string {
  return hashBytes(toUtf8(text));
}

/** Returns a function that applies the user's edits to a record's cells, in place. */
export function recordEditor(edits: readonly CellEdit[]): (cells: string[], row: Row) => void {
  const byLine = new Map<number, CellEdit[]>();
  for (const edit of edits) byLine.set(edit.line, [...(byLine.get(edit.line) ?? []), edit]);
  return (cells, row) => {
    for (const { cell, was, value } of byLine.get(row.line) ?? []) {
      const text = cells[cell - 1];
      if (text !== undefined && hashOfCell(text) === was) {
        cells[cell - 1] = value;
      } else {
        const message = 'has an edit that was made on other text; it was not applied';
        addProblem(row, { code: 'edit', text: excerpt(text ?? ''), message });
      }
    }
  };
}
