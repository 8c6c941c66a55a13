import { toUtf8 } from '../base/bytes';
import type { Bytes } from '../base/ports';
import type { Cell, Row } from '../base/table';
import type { Pipeline } from '../plan/pipeline';
import type { Batch } from '../steps/batch/batch';
import type { Printer } from '../write/format';
import { printRejects } from '../write/rejects';
import { isPlainCsv } from './plain-csv';

/** What is made of a batch that has been through every stage. */

/** A row with the text of its record. */
export function rowWithRaw(batch: Batch, at: number, pipeline: Pipeline): Row {
  const row = batch.rowAt(at);
  const raw = batch.rawAt(at);
  const { records } = pipeline.forFile(row.file).reader;
  row.raw = records.rawText(raw, { start: 0, end: raw.length });
  return row;
}

/** Returns a function that gives the output's bytes for a batch's live rows. */
export function batchPrinter(
  { plan, columns }: Pipeline,
  printer: Printer,
): (batch: Batch) => Bytes {
  if (isPlainCsv(plan, columns.length)) return (batch) => batch.printer().toCsv(batch.live());
  return (batch) => {
    let text = '';
    for (const row of batch.live()) text += printer.row(batch.rowAt(row));
    return (printer.encode ?? toUtf8)(text);
  };
}

export function liveCells(batch: Batch): Cell[][] {
  return Array.from(batch.live(), (at) => batch.rowAt(at).cells);
}

export function rejectsOf(batch: Batch, pipeline: Pipeline): Bytes {
  const rejected = batch.where((exit) => exit?.fate === 'rejected');
  const rows = Array.from(rejected, (at) => rowWithRaw(batch, at, pipeline));
  return toUtf8(printRejects(rows, pipeline.plan.files));
}
