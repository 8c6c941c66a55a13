import { excerpt } from '../../base/phrases';
import {
  addProblem,
  type Cell,
  type Column,
  type ColumnType,
  type ProblemKind,
  type Row,
  textOf,
  type Unfit,
} from '../../base/table';
import type { Batch } from '../batch/batch';
import { canonicalParser, type Parser } from '../convert/parse';
import type { FoundColumn } from '../names';
import type { BlockStage } from '../stage';

/** What the steps that change one column's cells have in common. */

export function forgetProblems(row: Row, column: string): void {
  const others = row.problems?.filter((problem) => problem.column !== column);
  if (others?.length !== row.problems?.length) row.problems = others?.length ? others : undefined;
}

/** A cell that a step cannot read stays as it is, and its row is flagged. */
export function flagged(
  row: Row,
  column: string,
  text: string,
  { message }: Pick<ProblemKind, 'message'>,
): Unfit {
  addProblem(row, { code: 'step', column, text: excerpt(text), message });
  return { text };
}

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
    if (typeof before === 'object') forgetProblems(row, name);
    const value = text === '' ? '' : parse(text);
    if (typeof value === 'string') return value;
    return flagged(row, name, text, { message: `${value.message} after replacing` });
  }

  return (batch) => {
    batch.columns.splice(index, 1, ...batch.derive([{ index }], 1, (row) => [rewritten(row)]));
  };
}

/** A stage that reads each cell of a column anew, as another type. Empty cells stay empty. */
export function rereading(
  columns: readonly Column[],
  { index, ...column }: FoundColumn,
  type: ColumnType,
  parse: Parser,
): BlockStage {
  function reread(row: Row): Cell {
    const before = row.cells[index];
    const text = textOf(before);
    if (text === '') return '';
    if (typeof before === 'object') forgetProblems(row, column.name);
    const value = parse(text);
    return typeof value === 'string' ? value : flagged(row, column.name, text, value);
  }
  return {
    columns: columns.with(index, { ...column, type, isTypeOpen: undefined }),
    run(batch) {
      batch.columns.splice(index, 1, ...batch.derive([{ index }], 1, (row) => [reread(row)]));
    },
  };
}
