import { reasonsOf, type Row } from '../base/table';
import { guardFormula, inQuotes } from './csv';

/** The rejects file is CSV that is safe to open in a spreadsheet. */

export const REJECTS_HEADER = 'file,line,reasons,record\n';

export function printRejects(rows: readonly Row[], files: readonly { name: string }[]): string {
  const field = (text: string): string => inQuotes(guardFormula(text));
  return rows
    .filter((row) => row.fate === 'rejected')
    .map(
      (row) =>
        `${field(files[row.file]?.name ?? '')},${row.line},${field(reasonsOf(row))},${field(row.raw ?? '')}\n`,
    )
    .join('');
}
