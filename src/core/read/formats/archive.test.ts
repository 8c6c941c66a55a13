import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { clean, cleanedText, lines, refusalOf } from '../../testing/run';
import { workbookOf, zipOf } from '../../testing/archives';

const TABLE = lines('id,name', '1,Zoë', '2,Rope');
const listedAt = (zip) => zip.lastIndexOf('PK\x01\x02');

test.each([0, 6])(
  'the tables of a zip are merged as if they were given, at level %d',
  async (level) => {
    const tables = {
      'a.csv': 'id;sum\n1;1,50\n',
      'b.csv.gz': gzipSync('sum,id\n2.50,2\n'),
      'c.json': '{"data": [{"id": 3, "sum": 3.5}]}',
      'd.xlsx': workbookOf({
        S: [
          ['id', 'sum'],
          [4, 4.5],
        ],
        T: [
          ['id', 'sum'],
          [5, 5.5],
        ],
      }),
    };
    const others = { 'README.txt': 'Hello', 'logo.png': 'x', '__MACOSX/._a.csv': '\0', 'in/': '' };
    const inFolder = Object.entries(tables).map(([name, content]) => [`in/${name}`, content]);
    const zip = zipOf({ ...others, ...Object.fromEntries(inFolder.reverse()) }, level);
    const recipe = { read: { sheet: '*' }, mapping: { sourceColumn: 'file' } };
    const { text, ledger, summary, scratch } = await clean({ 'all.zip': zip }, recipe);
    expect(text).toBe(await cleanedText(tables, recipe));
    expect([ledger.written, scratch.left]).toEqual([5, 0]);
    expect(summary.notices[0].message).toMatch(/not read as tables: "README.txt" and "logo.png"$/);
  },
);

test('a zip serves as the second file of a lookup', async () => {
  const steps = [{ kind: 'lookup', column: 'id', file: 'n.zip', key: 'id', take: ['name'] }];
  const side = { 'n.zip': zipOf({ 'names.csv': TABLE }) };
  expect(await cleanedText('id,n\n2,5\n', { steps }, { side })).toBe(
    lines('id,n,name', '2,5,Rope'),
  );
});

test('a name that is not UTF-8 is in code page 437', async () => {
  const zip = Buffer.from(
    zipOf({ 'M#rz.csv': TABLE }).toString('latin1').replaceAll('M#rz', 'M\x84rz'),
    'latin1',
  );
  expect((await clean({ 'in.zip': zip })).file.name).toBe('in.zip/März.csv');
});

test.each([3, 60_000])('a changed byte among %d rows is found by the checksum', async (rows) => {
  const zip = zipOf({ 'a.csv': `id,n\n${'1,apple\n'.repeat(rows)}` }, 0);
  zip.write('A', zip.lastIndexOf('apple'));
  expect((await refusalOf({ 'in.zip': zip })).message).toMatch(/"a.csv".*checksum does not match/);
});

test('a changed digit in a workbook is found too', async () => {
  const zip = workbookOf({ S: [['n'], [1]] });
  zip[listedAt(zip) + 16] ^= 1;
  expect((await refusalOf({ 'in.xlsx': zip })).message).toContain('checksum does not match');
});

test.each([
  ['states too small a size', 24, 5, 'not of the length'],
  ['states that it is empty', 24, 0, 'not of the length'],
  ['states too large a size', 24, 5000, 'not of the length'],
  ['has a password', 8, 1, 'has a password'],
  ['is packed with bzip2', 10, 12, 'another method'],
  ['points outside the file', 42, 60_000, 'damaged or cut short'],
])('an entry that %s is refused', async (_, field, value, cause) => {
  const zip = zipOf({ 'a.csv': TABLE });
  zip.writeUInt16LE(value, listedAt(zip) + field);
  expect((await refusalOf({ 'in.zip': zip })).message).toContain(cause);
});

test('the limits on size and on tables hold before anything is unpacked', async () => {
  const large = zipOf({ 'a.csv': TABLE, 'b.csv': TABLE });
  large.writeUInt32LE(2 ** 32 - 2, listedAt(large) + 24);
  expect((await refusalOf({ 'in.zip': large })).message).toContain('limit of 4 GiB');
  const many = Object.fromEntries(Array.from({ length: 1001 }, (_, at) => [`${at}.csv`, 'a']));
  expect((await refusalOf({ 'in.zip': zipOf(many, 0) })).message).toContain('limit of 1,000');
});

test.each([
  [zipOf({ 'photo.jpg': 'x', 'inner.zip': 'x' }), 'only "photo.jpg" and "inner.zip"'],
  [zipOf({}), 'but nothing'],
  [zipOf({ mimetype: 'x', 'content.xml': 'x' }), 'OpenDocument'],
  [zipOf({ 'a.csv': TABLE }).subarray(0, 70), 'cut short'],
])('a zip without a table says what it is: %#', async (zip, cause) => {
  expect((await refusalOf({ 'in.zip': zip })).message).toContain(cause);
});
