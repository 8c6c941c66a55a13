import { strToU8, zipSync } from 'fflate';
import { randomBytes } from 'node:crypto';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { clean, cleanedText, lines, refusalOf } from '../../testing/run';

const TABLE = lines(
  'id,name,price,day,ok,zip',
  '1,"Zoë, ""Z""",19.99,2024-12-31,true,01067',
  '2,Rope,0.3,2024-02-29T08:30:00,false,10115',
);

/** A workbook of sheets given as the XML of their rows. */
function workbook(sheets) {
  const main = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';
  const links = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
  const names = Object.keys(sheets);
  const parts = {
    'xl/workbook.xml': `<workbook ${main} xmlns:r="${links}"><sheets>${names.map((name, at) => `<sheet name="${name}" sheetId="${at + 1}" r:id="r${at}"/>`).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${names.map((_, at) => `<Relationship Id="r${at}" Type="${links}/worksheet" Target="worksheets/s${at}.xml"/>`).join('')}</Relationships>`,
    ...Object.fromEntries(
      names.map((name, at) => [
        `xl/worksheets/s${at}.xml`,
        `<worksheet ${main}><sheetData>${sheets[name]}</sheetData></worksheet>`,
      ]),
    ),
  };
  return zipSync(
    Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])),
  );
}
const text = (place, value) => `<c r="${place}" t="inlineStr"><is><t>${value}</t></is></c>`;
const head = `<row r="1">${text('A1', 'name')}${text('B1', 'value')}</row>`;

test.each(['xlsx', 'json', 'jsonl'])(
  '%s reads back as the table that it was written from',
  async (format) => {
    const { bytes } = await clean(TABLE, { output: { format } });
    expect(await cleanedText({ [`in.${format}`]: bytes })).toBe(TABLE);
  },
);

test('a sheet is chosen by name, and numbers are as Excel shows them', async () => {
  const input = {
    'in.xlsx': workbook({
      Empty: '',
      Prices: `${head}<row r="2">${text('A2', 'a')}<c r="B2"><v>19.989999999999998</v></c></row>`,
      Other: head,
    }),
  };
  expect(await cleanedText(input)).toBe(lines('name,value', 'a,19.99'));
  expect(await cleanedText(input, { read: { sheet: 'Other' } })).toBe(lines('name,value'));
  expect((await refusalOf(input, { read: { sheet: 'Nope' } })).message).toContain(
    '"Empty", "Prices" or "Other"',
  );
});

test('an error in a cell is kept as its text', async () => {
  const input = {
    'in.xlsx': workbook({
      S: `${head}<row r="2">${text('A2', 'a')}<c r="B2" t="e"><f>1/0</f><v>#DIV/0!</v></c></row>`,
    }),
  };
  expect(await cleanedText(input)).toBe(lines('name,value', 'a,#DIV/0!'));
});

test('a large sheet, and times of day', async () => {
  const input = lines(
    'id,at',
    ...Array.from({ length: 20_000 }, (_, id) => `${id},10:${String(id % 60).padStart(2, '0')}:00`),
  );
  const { bytes } = await clean(input, {
    columns: [{ name: 'id' }, { name: 'at', type: 'time' }],
    output: { format: 'xlsx' },
  });
  expect((await cleanedText({ 'in.xlsx': bytes })).split('\n')).toEqual(input.split('\n'));
});

test('a workbook that unpacks past the limit is refused unread', async () => {
  const bytes = Buffer.from(workbook({ S: randomBytes(700_000).toString('hex') }));
  // The sheet's unpacked size, as the archive's directory gives it.
  bytes.writeUInt32LE(2 ** 32 - 2, bytes.lastIndexOf('PK\x01\x02') + 24);
  expect((await refusalOf({ 'in.xlsx': bytes })).message).toContain('4 GiB');
});

test('JSON keeps digits, gathers names from every object, and keeps nested values as text', async () => {
  const json = '[{"a": 1.50, "__proto__": null},\n {"b": {"c": [1]}, "a": 12345678901234567890.0}]';
  expect(await cleanedText({ 'in.json': json })).toBe(
    lines('a,__proto__,b', '1.50,,', '12345678901234567890.0,,"{""c"": [1]}"'),
  );
  expect((await refusalOf({ 'in.json': '[{"a": 1},\n{"a": }]' })).message).toContain('line 2');
});

test('gzip, also of joined members and other encodings', async () => {
  const [first, rest] = [TABLE.slice(0, 30), TABLE.slice(30)].map((part) =>
    gzipSync(Buffer.from(part, 'utf16le')),
  );
  expect(await cleanedText({ 'in.csv.gz': Buffer.concat([first, rest]) })).toBe(TABLE);
  expect((await refusalOf({ 'in.csv.gz': gzipSync(TABLE).subarray(0, 40) })).message).toContain(
    'cut short',
  );
});
