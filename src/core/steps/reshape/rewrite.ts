import { excerpt } from '../../base/phrases';
import { addProblem, type Cell, type Row, textOf } from '../../base/table';
import type { Batch } from '../batch/batch';
import { canonicalParser } from '../convert/parse';
import type { FoundColumn } from '../names';

/**
 * Returns a function that changes the text of a column's cells and reads the result as the column's
 * type again. A cell that fits once it is changed loses the problem that it had.
 */
export function rewriter(
  { name, type, index }: FoundColumn,
  change: (text: string) => string,
): (batch: Batch) => void {
  const parse = canonicalParser(type);

  function rewritten(row: Row): Cell {
    const before = row.cells[index] ?? '';
    const text = change(textOf(before));
    if (text === textOf(before)) return before;
    if (typeof before === 'object') {
      const others = row.problems?.filter((problem) => problem.column !== name);
      row.problems = others?.length ? others : undefined;
    }
    const value = text === '' ? '' : parse(text);
    if (typeof value === 'string') return value;
    const message = `${value.message} after replacing`;
    addProblem(row, { code: 'step', column: name, text: excerpt(text), message });
    return { text };
  }

  return (batch) => {
    batch.columns.splice(index, 1, ...batch.derive([{ index }], 1, (row) => [rewritten(row)]));
  };
}
