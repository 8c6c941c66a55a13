import { hasBytesAt } from '../../base/bytes';

const EXPORT_AS_CSV = 'Export the table as CSV from the program that made it.';
const UNPACK = 'Unpack it, and open the CSV files in it.';

/** Leading bytes as Latin-1 text, what they mean, and what to do. */
const SIGNATURES: [magic: string, looksLike: string, remedy: string][] = [
  ['%PDF-', 'a PDF document', EXPORT_AS_CSV],
  ['\x89PNG', 'a PNG image', EXPORT_AS_CSV],
  ['\xff\xd8\xff', 'a JPEG image', EXPORT_AS_CSV],
  ['GIF87a', 'a GIF image', EXPORT_AS_CSV],
  ['GIF89a', 'a GIF image', EXPORT_AS_CSV],
  ['II*\0', 'a TIFF image', EXPORT_AS_CSV],
  ['MM\0*', 'a TIFF image', EXPORT_AS_CSV],
  ['PK\x03\x04', 'a zip archive', UNPACK],
  ['PK\x05\x06', 'a zip archive', UNPACK],
  ['7z\xbc\xaf', 'a 7-Zip archive', UNPACK],
  ['Rar!\x1a', 'a RAR archive', UNPACK],
  ['\xfd7zXZ', 'an xz archive', UNPACK],
  ['\x28\xb5\x2f\xfd', 'a Zstandard archive', UNPACK],
  [
    '\xd0\xcf\x11\xe0',
    'an old Excel workbook (.xls), or one with a password',
    'Open it in Excel and save it as .xlsx or CSV.',
  ],
  ['SQLite format 3\0', 'a SQLite database', EXPORT_AS_CSV],
  ['PAR1\x15', 'a Parquet file', EXPORT_AS_CSV],
  ['\x7fELF', 'a program', 'Choose a CSV file.'],
];

function describe(looksLike: string, remedy: string): string {
  return `This looks like ${looksLike}, not a table of text. ${remedy}`;
}

/** What to tell the user about a file with a known binary signature. */
export function describeSignature(head: Uint8Array): string | undefined {
  const found = SIGNATURES.find(([magic]) =>
    hasBytesAt(
      head,
      0,
      Array.from(magic, (character) => character.charCodeAt(0)),
    ),
  );
  return found && describe(found[1], found[2]);
}

/** What to tell the user if the start of the decoded content is no table of text. */
export function describeNonText(head: Uint8Array): string | undefined {
  if (/^\s*<(?:!doctype html|html|\?xml)/i.test(String.fromCharCode(...head.subarray(0, 40)))) {
    return describe('a web page or an XML document', EXPORT_AS_CSV);
  }
  // Tab, line ends, form feed, Ctrl-A, Ctrl-Z, escape and the four separators occur in real exports.
  const isControl = (byte: number): boolean =>
    byte === 0 || (byte > 1 && byte < 9) || (byte > 13 && byte < 26);
  const controls = head.filter(isControl).length;
  return controls > 3 && controls > head.length / 25
    ? describe('binary data', `${EXPORT_AS_CSV} If it is text, choose its encoding.`)
    : undefined;
}
