import { inQuotes } from '../../core/write/csv';

/** Cells as spreadsheets put them on the clipboard: tabs between them, and quotes where needed. */

/** Text that a spreadsheet would run, with any apostrophes that already guard it. */
const FORMULA = /^'*[=+\-@\t\r]/;

/** Text gets an apostrophe where a spreadsheet would run it. A number stays a number. */
export function toField(text: string, isNumber: boolean): string {
  const guarded = !isNumber && FORMULA.test(text) ? `'${text}` : text;
  return /["\t\r\n]/.test(guarded) ? inQuotes(guarded) : guarded;
}

/** A quote opens a field only if another closes it at its end. */
const FIELD = /(?:"([^"]*(?:""[^"]*)*)"|([^\t\r\n]*))(\t|\r\n|\r|\n|$)/gy;

function unguarded(text: string): string {
  return text.startsWith("'") && FORMULA.test(text) ? text.slice(1) : text;
}

export function fromClipboard(text: string): string[][] {
  let row: string[] = [];
  const rows = [row];
  for (const [, inside, plain = '', end] of text.replace(/(?:\r\n|\r|\n)$/, '').matchAll(FIELD)) {
    row.push(unguarded(inside?.replaceAll('""', '"') ?? plain));
    if (end === '') break;
    if (end !== '\t') rows.push((row = []));
  }
  return rows;
}
