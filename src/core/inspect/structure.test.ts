import { expect, test } from 'vitest';
import { clean, cleanedText, lines } from '../testing/run';

const TABLE = ['id,name,qty', '1,Anvil,10', '2,Rope,25', '3,Tent,4'];
const CLEAN = lines(...TABLE);
const withDelimiter = (delimiter) => CLEAN.replaceAll(',', delimiter);

test.each([';', '\t', '|', ' ', ':', '^', '~', '¦'])(
  'the delimiter %j is found',
  async (delimiter) => {
    expect(await cleanedText(withDelimiter(delimiter))).toBe(CLEAN);
  },
);

test('any string is a delimiter when it is given', async () => {
  expect(await cleanedText(withDelimiter('<>'), { read: { delimiter: '<>' } })).toBe(CLEAN);
});

test.each([
  ['mixed line ends', `${TABLE[0]}\r\n${TABLE[1]}\n${TABLE[2]}\r${TABLE[3]}`],
  ['a final Ctrl-Z', `${CLEAN}\x1a`],
  ['single quotes', CLEAN.replace(/[A-Za-z]+/g, "'$&'")],
  ['padding around quotes', CLEAN.replace(/[A-Za-z]+/g, ' "$&" ')],
  ['whole lines in quotes', lines(...TABLE.map((line) => `"${line}"`))],
  ['a delimiter that ends every line', lines(...TABLE.map((line) => `${line},`))],
  ['a delimiter that ends every row', lines(TABLE[0], ...TABLE.slice(1).map((line) => `${line},`))],
  ['comments', lines('# exported today', '# by the old system', ...TABLE)],
  [
    'a #Fields: line',
    lines('#Version: 1.0', '#Fields: id name qty', '1 Anvil 10', '2 Rope 25', '3 Tent 4'),
  ],
  ['blank and delimiter-only rows', lines(TABLE[0], '', TABLE[1], ',,', ...TABLE.slice(2))],
  [
    'dashes under the header',
    lines(TABLE[0], '--,----,---', ...TABLE.slice(1), '', '(3 rows affected)'),
  ],
  [
    'a repeated header with its BOM',
    lines(...TABLE.slice(0, 2), `\ufeff${TABLE[0]}`, ...TABLE.slice(2)),
  ],
  ['a header typed with another delimiter', lines('id;name;qty', ...TABLE.slice(1))],
  ['a total', lines(...TABLE, 'Total,,39')],
])('%s', async (_, input) => {
  expect(await cleanedText(input)).toBe(CLEAN);
});

test('backslash escapes', async () => {
  const input = lines('id,name', '1,"say \\"hi\\", twice"', '2,"C:\\\\"', '3,"a \\"b\\""');
  expect(await cleanedText(input)).toBe(
    lines('id,name', '1,"say ""hi"", twice"', '2,C:\\', '3,"a ""b"""'),
  );
});

test('quotes inside cells do not make them the quote character', async () => {
  const { file } = await clean(
    lines("Root;1;make(:name=>'Root',:of=>'1')", "Sales;1;make(:name=>'Sales',:of=>'1')"),
  );
  expect(file.dialect).toMatchObject({ delimiter: ';', quote: '"' });
});

test('a group name reaches over every level of a stacked header', async () => {
  const input = lines(
    ',Staff,,,',
    ',Junior,,Senior,',
    'Unit,Heads,Hours,Heads,Hours',
    'North,1,2,3,4',
    'South,5,6,7,8',
  );
  expect((await cleanedText(input, { read: { header: 1, headerRows: 3 } })).split('\n')[0]).toBe(
    'Unit,Staff Junior Heads,Staff Junior Hours,Staff Senior Heads,Staff Senior Hours',
  );
});

test('a quoted line break past the last name is a cell where text is kept', async () => {
  expect(await cleanedText('"a";"b"\n"1";"2";"\n"\n', { keepText: true })).toBe('a,b,\n1,2,"\n"\n');
});

test('a company called Total stays a record', async () => {
  const { ledger, warnings } = await clean(
    lines('firm,country,staff', 'Harbour,UK,10', 'Lantern,IE,25', 'Total,FR,7'),
  );
  expect(ledger.written).toBe(3);
  expect(warnings).toEqual([
    expect.stringContaining('line 4 ("Total, FR, 7") a total, or a record?'),
  ]);
});

test('a long row that no one reading mends is rejected with its raw line', async () => {
  const { text, rejects } = await clean(
    lines('id,first,last', '1,Red,Barn', '2,=a,b,c', '3,Old,Mill'),
  );
  expect(text).toBe(lines('id,first,last', '1,Red,Barn', '3,Old,Mill'));
  expect(rejects).toMatch(
    /^file,line,reasons,record\n"in.csv",3,"has more cells .*","2,=a,b,c"\n$/,
  );
});

test('each repair is listed with its line', async () => {
  const { summary } = await clean(
    lines('id,name,qty', '1,"5" nail",2', '2,Rope', '3,Tent,4', '4,Nuts, salted,5', '5,Pegs,6'),
  );
  expect(summary.problems.map(({ code, examples }) => [code, examples[0].line])).toEqual([
    ['quotes', 2],
    ['short-row', 3],
    ['mended-row', 5],
  ]);
});

test('a headerless file gets a header only once its columns are named', async () => {
  const input = lines(...TABLE.slice(1));
  expect(await cleanedText(input)).toBe(input);
  expect(await cleanedText(input, { read: { names: ['id', 'name', 'qty'] } })).toBe(CLEAN);
});

test('a culture brings its list separator', async () => {
  const input = lines('a,b;c', 'x,y;z');
  expect((await clean(input, { read: { culture: 'de-DE' } })).file.dialect.delimiter).toBe(';');
  expect((await clean(input, { read: { culture: 'en-US' } })).file.dialect.delimiter).toBe(',');
});

test('keeping text changes no cell and no name', async () => {
  const input = lines('a; a ;a;', '" 1,50 ";="007";NULL;x', '2,00;31.12.2024;TRUE;y');
  expect(await cleanedText(input, { keepText: true })).toBe(
    lines('a, a ,a,', '" 1,50 ","=""007""",NULL,x', '"2,00",31.12.2024,TRUE,y'),
  );
});
