import { reasonsOf, type Row } from '../base/table';
import { splitNumber } from '../values/number';
import { withoutMarks } from '../values/typed-cell';
import { guardFormula, inQuotes, needsQuotes } from './csv';
import { withoutFolders } from './output-name';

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

interface ReturnedFile {
  file: string;
  names: readonly string[];
  /** The names as the file writes them. */
  spellings: readonly string[];
  delimiter: string | null;
}

/** Those that a spreadsheet recognises by itself. */
const SPREADSHEET_DELIMITERS = [',', ';', '\t'];

/**
 * Prints rejected rows as their sender knows them: in the files' own columns and spelling, with the
 * line and the reason beside them. The BOM makes Excel read it as UTF-8.
 */
export function returnsPrinter(files: readonly ReturnedFile[]): {
  head: string;
  row: (row: Row) => string;
} {
  const delimiter = SPREADSHEET_DELIMITERS.find((own) => own === files[0]?.delimiter) ?? ',';
  const special = needsQuotes(delimiter);
  const headings = new Map(
    files.flatMap(({ names, spellings }) => names.map((name, at) => [name, spellings[at] || name])),
  );
  const isSeveral = files.length > 1;

  function line(cells: readonly string[]): string {
    const fields = cells
      .map(withoutMarks)
      .map((text) => (splitNumber(text) ? text : guardFormula(text)))
      .map((text) => (special.test(text) ? inQuotes(text) : text));
    return `${fields.join(delimiter)}\r\n`;
  }

  function row(rejected: Row): string {
    const { file = '', names = [], delimiter: between } = files[rejected.file] ?? {};
    const record = rejected.source?.edited ?? rejected.source?.cells ?? [];
    const byName = new Map(names.map((name, at) => [name, record[at] ?? '']));
    // The surplus of a record that is too long stays in its last column, so the reason keeps its own.
    if (!rejected.originals)
      byName.set(names.at(-1) ?? '', record.slice(names.length - 1).join(between ?? ' '));
    return line([
      ...Array.from(headings.keys(), (name) => byName.get(name) ?? ''),
      ...(isSeveral ? [withoutFolders(file)] : []),
      String(rejected.line),
      reasonsOf(rejected),
    ]);
  }

  const head = line([...headings.values(), ...(isSeveral ? ['File'] : []), 'Line', 'Reason']);
  return { head: `\ufeff${head}`, row };
}
