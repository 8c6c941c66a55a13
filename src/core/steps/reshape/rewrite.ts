import { excerpt } from '../../base/phrases';
import { addProblem, type Row, textOf } from '../../base/table';
import type { FoundColumn } from '../names';
import { canonicalParser } from '../convert/parse';

/**
 * Returns a function that changes the text of a column's cell and reads the result as the column's
 * type again. A cell that fits once it is changed loses the problem that it had.
 */
export function rewriter(
  { name, type, index }: FoundColumn,
  change: (text: string) => string,
): (row: Row) => void {
  const parse = canonicalParser(type);
  return (row) => {
    const before = textOf(row.cells[index]);
    const text = change(before);
    if (text === before) return;
    if (typeof row.cells[index] === 'object') {
      const others = row.problems?.filter((problem) => problem.column !== name);
      row.problems = others?.length ? others : undefined;
    }
    const value = text === '' ? '' : parse(text);
    row.cells[index] = typeof value === 'string' ? value : { text };
    if (typeof value !== 'string') {
      addProblem(row, {
        code: 'step',
        column: name,
        text: excerpt(text),
        message: `${value.message} after replacing`,
      });
    }
  };
}
