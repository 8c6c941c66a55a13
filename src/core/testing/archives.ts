import { strToU8, zipSync } from 'fflate';

export function zipOf(files, level = 6) {
  const entries = Object.entries(files).map(([path, content]) => [
    path,
    typeof content === 'string' ? strToU8(content) : content,
  ]);
  return Buffer.from(zipSync(Object.fromEntries(entries), { level }));
}

/** A cell is a number, a text, or its own XML. */
function cellXml(cell) {
  if (typeof cell === 'number') return `<c><v>${cell}</v></c>`;
  return cell.startsWith('<') ? cell : `<c t="inlineStr"><is><t>${cell}</t></is></c>`;
}

/** A row is a list of cells, or its own XML. */
function rowXml(row) {
  return typeof row === 'string' ? row : `<row>${row.map(cellXml).join('')}</row>`;
}

/**
 * The parts of a workbook. Style n + 1 has `formats[n]`, a code or a built-in number; `strings` are
 * the XML of the shared strings, and `head` is XML that goes before the list of sheets.
 */
export function workbookParts(sheets, { formats = [], strings = [], hidden = [], head = '' } = {}) {
  const main = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';
  const links = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
  const names = Object.keys(sheets);
  const each = (items, xml) => items.map(xml).join('');
  const idOf = (format, at) => (typeof format === 'number' ? format : 164 + at);
  const listed = each(names, (name, at) => {
    const state = hidden.includes(name) ? 'hidden' : 'visible';
    return `<sheet name="${name}" state="${state}" sheetId="${at + 1}" r:id="r${at}"/>`;
  });
  const linked = each(
    names,
    (_, at) =>
      `<Relationship Id="r${at}" Type="${links}/worksheet" Target="worksheets/s${at}.xml"/>`,
  );
  const codes = each(formats, (format, at) =>
    typeof format === 'number'
      ? ''
      : `<numFmt numFmtId="${164 + at}" formatCode="${format.replaceAll('"', '&quot;').replaceAll('<', '&lt;')}"/>`,
  );
  const styles = each(formats, (format, at) => `<xf numFmtId="${idOf(format, at)}"/>`);
  return {
    'xl/workbook.xml': `<workbook ${main} xmlns:r="${links}">${head}<sheets>${listed}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${linked}</Relationships>`,
    'xl/styles.xml': `<styleSheet ${main}><numFmts>${codes}</numFmts><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs><xf/>${styles}</cellXfs></styleSheet>`,
    'xl/sharedStrings.xml': `<sst ${main}>${each(strings, (xml) => `<si>${xml}</si>`)}</sst>`,
    ...Object.fromEntries(
      names.map((name, at) => [
        `xl/worksheets/s${at}.xml`,
        `<worksheet ${main}><sheetData>${each(sheets[name], rowXml)}</sheetData></worksheet>`,
      ]),
    ),
  };
}

export const workbookOf = (sheets, options) => zipOf(workbookParts(sheets, options));
