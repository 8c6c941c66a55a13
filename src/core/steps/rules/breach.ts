import * as z from 'zod';
import { excerpt } from '../../base/phrases';
import { addProblem, type Row, textOf } from '../../base/table';
import type { Batch } from '../batch/batch';
import type { FoundColumn } from '../names';

/** Every rule has this setting. */
export const onError = z.enum(['reject', 'keep']).optional();

/** The rows that a rule on single rows judges. A rejected one is among them, to get all its reasons. */
export function judgedRows(batch: Batch): Int32Array {
  return batch.where((exit) => !exit || (exit.fate === 'rejected' && !exit.isUnsplit));
}

/** Notes that a row breaks a rule on these columns, and rejects it unless the rule says to keep it. */
export function breach(
  row: Row,
  columns: readonly FoundColumn[],
  message: string,
  policy: z.infer<typeof onError>,
): void {
  const text = excerpt(columns.map(({ index }) => textOf(row.cells[index])).join(', '));
  addProblem(row, { code: 'rule', column: columns[0]?.name, text, message });
  if (policy !== 'keep') row.fate = 'rejected';
}
