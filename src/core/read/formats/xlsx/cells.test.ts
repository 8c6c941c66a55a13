import { expect, test } from 'vitest';
import { workbookOf, workbookParts, zipOf } from '../../../testing/archives';
import { cellsOf } from '../../../testing/sources';
import { UNCOMPUTED_CELL } from '../../../values/typed-cell';

async function valueOf(stored, format, { type = 'n', head = '' } = {}) {
  const cell = `<c s="1" t="${type}"><v>${stored}</v></c>`;
  return (await cellsOf('in.xlsx', workbookOf({ S: [[cell]] }, { formats: [format], head })))[0][0];
}

test.each([
  ['19.989999999999998', 0, 19.99],
  ['1.0000000000000001E-7', 11, 1e-7],
  ['1.234567890123456E+15', 0, 1234567890123456],
  ['.5', '0.0%', 0.5],
  ['5', '0 "days"', 5],
  ['5', '#,##0.00 [$€-407];[Red]-#,##0.00', 5],
  ['5', 'an "unclosed format', 5],

  ['45352', 14, '2024-03-01'],
  ['45352', 31, '2024-03-01'],
  ['45352', 81, '2024-03-01'],
  ['45352', 'yyyymmdd', '2024-03-01'],
  ['45352', '[$-411]ggge"年"m"月"d"日"', '2024-03-01'],
  ['45352', '[$-F800]dddd\\,\\ mmmm\\ dd\\,\\ yyyy', '2024-03-01'],
  ['45352.75', 'mmm yy', '2024-03-01T18:00:00'],
  ['45352.75', 'h:mm', '2024-03-01T18:00:00'],

  ['1', 14, '1900-01-01'],
  ['59', 14, '1900-02-28'],
  ['60', 14, '1900-02-29'],
  ['61', 14, '1900-03-01'],
  ['-18134.75', 22, '1850-05-06T06:00:00'],
  ['0', 14, 0],
  ['2958465', 14, '9999-12-31'],
  ['2958465.99998843', 22, '9999-12-31T23:59:59'],
  ['2958466', 14, 2958466],
  ['1E+300', 46, 1e300],

  ['45352.35417966435', 22, '2024-03-01T08:30:01.123'],
  ['45352.99999996528', 22, '2024-03-01T23:59:59.997'],
  ['45352.354167', 22, '2024-03-01T08:30:00'],
  ['45352.999999999993', 22, '2024-03-02'],
  ['0.00071469907407407409', 47, '00:01:01.75'],

  ['0', 20, '00:00:00'],
  ['1', 20, '24:00:00'],
  ['1.5625', 46, '37:30:00'],
  ['500.25', '[mm]:ss', '12006:00:00'],
  ['-0.0625', '[h]:mm', '-01:30:00'],

  ['501', '00000', '00501'],
  ['90210', '00000', '90210'],
  ['12345678', '000\\-00\\-0000', '012-34-5678'],
  ['21341234', '[<=99999]00000;00000\\-0000', '02134-1234'],
  ['7', '"SKU-"0000', 'SKU-0007'],
  ['1.5', '00000', 1.5],
  ['7', '00.00', 7],
])('%s in the format %s is %j', async (stored, format, expected) => {
  expect(await valueOf(stored, format)).toBe(expected);
});

test.each([
  ['<workbookPr date1904="1"/>', '0', '1904-01-01'],
  ['<workbookPr date1904="true"/>', '43890', '2024-03-01'],
  ['<workbookPr date1904="false"/>', '43890', '2020-02-29'],
  ['<workbookPr dateCompatibility="0"/>', '60', '1900-02-28'],
])('under %s, day %s is %s', async (head, stored, expected) => {
  expect(await valueOf(stored, 14, { head })).toBe(expected);
});

test.each([
  // An hour that New York skips.
  ['2024-03-10T02:30:00', 22, '2024-03-10T02:30:00'],
  ['2024-03-01', 14, '2024-03-01'],
  ['2024-03-01T00:00:00.000Z', 14, '2024-03-01'],
  ['2024-03-01T00:00:00+02:00', 22, '2024-03-01T00:00:00+02:00'],
  ['1900-02-28T08:29:59.99999999999841', 22, '1900-02-28T08:30:00'],
  ['1899-12-31T08:30:00', 20, '08:30:00'],
  ['08:30', 20, '08:30:00'],
  ['P1DT13H30M', 46, '37:30:00'],
  ['2024-02-31T01:00:00', 22, '2024-02-31T01:00:00'],
])('the ISO cell %s in the format %s is %s', async (stored, format, expected) => {
  expect(await valueOf(stored, format, { type: 'd' })).toBe(expected);
});

test('midnight is written only in a column that has other times', async () => {
  const at = (serial) => `<c s="1"><v>${serial}</v></c>`;
  const rows = [
    [at(45352), at(45352)],
    [at(45353), at(45353.5)],
  ];
  expect(await cellsOf('in.xlsx', workbookOf({ S: rows }, { formats: [22] }))).toEqual([
    ['2024-03-01', '2024-03-01T00:00:00'],
    ['2024-03-02', '2024-03-02T12:00:00'],
  ]);
});

test.each([
  ['<c><f>A1</f></c>', UNCOMPUTED_CELL],
  ['<c><f t="shared" si="0"/><v/></c>', UNCOMPUTED_CELL],
  ['<c t="str"><f>""</f><v></v></c>', ''],
  ['<c t="str"><f>A1</f><v>007</v></c>', '007'],
  ['<c t="e"><f>1/0</f><v>#DIV/0!</v></c>', '#DIV/0!'],
  ['<c t="b"><v>0</v></c>', 'false'],
  ['<c t="s"><v>0</v></c>', '東京 &\r_x000D_'],
  ['<c t="inlineStr"><is><t><![CDATA[<b>]]></t></is></c>', '<b>'],
  ['<c t="inlineStr"><is><t>\ufdd012</t></is></c>', '12'],
])('the cell %s is %j', async (cell, expected) => {
  const strings = [
    '<r><t>東京</t></r><r><rPr><b/></rPr><t> &amp;_x000D__x005F_x000D_</t></r><rPh><t>トウキョウ</t></rPh>',
  ];
  const [[value]] = await cellsOf('in.xlsx', workbookOf({ S: [[cell, 1]] }, { strings }));
  expect(value).toBe(expected);
});

test('parts are found by their links, under any prefix and in UTF-16', async () => {
  const strict = 'http://purl.oclc.org/ooxml/officeDocument/relationships';
  const links = (...targets) =>
    `<Relationships>${targets.map(([kind, target]) => `<Relationship Id="${kind}" Type="${strict}/${kind}" Target="${target}"/>`).join('')}</Relationships>`;
  const sheet =
    '<x:worksheet xmlns:x="s"><x:sheetData><x:row><x:c t="s"><x:v>0</x:v></x:c><x:c><x:v>2</x:v></x:c></x:row></x:sheetData></x:worksheet>';
  const workbook = zipOf({
    '[Content_Types].xml': '<Types/>',
    '_rels/.rels': links(['officeDocument', '/book/main.xml']),
    'book/main.xml':
      '<x:workbook xmlns:x="s" xmlns:l="r"><x:sheets><x:sheet name="Chart" l:id="chartsheet"/><x:sheet name="S" l:id="worksheet"/></x:sheets></x:workbook>',
    'book/_rels/main.xml.rels': links(
      ['chartsheet', 'chart.xml'],
      ['worksheet', '../Data/my%20sheet.xml'],
      ['sharedStrings', 'texts.xml'],
    ),
    'book/texts.xml': '<sst><si><t>é</t></si></sst>',
    'data/my sheet.xml': Buffer.from(`\ufeff${sheet}`, 'utf16le'),
  });
  expect(await cellsOf('no-extension', workbook)).toEqual([['é', 2]]);
});

test.each([
  [['<row r="2"><c><v>1</v></c></row><row r="1"/>'], 'row 2 of the sheet "S" stands before row 1'],
  [['<row><c r="A1"><v>1</v></c><c r="A1"><v>2</v></c></row>'], 'two cells in one column'],
  [['<row><c r="XFE1"><v>1</v></c></row>'], 'outside the 16,384 columns'],
  [['<row r="99999999999"/>'], 'a row numbered'],
  [[['<c t="s"><v>3</v></c>']], 'a text that the file lacks'],
  [['<row><c>'], 'xl/worksheets/s0.xml is not valid XML'],
  [['<a>'.repeat(1000)], 'nested too deeply'],
])('a sheet that breaks the rules is refused with the place: %#', async (rows, cause) => {
  await expect(cellsOf('in.xlsx', workbookOf({ S: rows }))).rejects.toThrow(cause);
});

test('a lost sheet and another Office document are refused as what they are', async () => {
  const parts = workbookParts({ Sales: [[1]] });
  delete parts['xl/worksheets/s0.xml'];
  await expect(cellsOf('in.xlsx', zipOf(parts))).rejects.toThrow('"Sales" is missing');
  const letter = zipOf({ '[Content_Types].xml': '<Types/>', 'word/document.xml': '<document/>' });
  await expect(cellsOf('in.docx', letter)).rejects.toThrow('an Office document without sheets');
});
