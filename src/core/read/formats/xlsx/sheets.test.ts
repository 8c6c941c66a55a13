import { expect, test } from 'vitest';
import { KiB, MiB } from '../../../base/limits';
import { MemoryFile, memorySource } from '../../../base/memory';
import { clean, cleanedText, countingScratch, lines, refusalOf } from '../../../testing/run';
import { workbookOf, workbookParts, zipOf } from '../../../testing/archives';
import { cellsOf } from '../../../testing/sources';
import { InputFile } from '../../input-file';
import { SharedStrings } from './shared-strings';

const times = (length, make) => Array.from({ length }, (_, at) => make(at));
const table = (rows) => [['id', 'item', 'qty'], ...times(rows, (at) => [at, `item ${at}`, 2])];
const PROSE = times(12, () => ['These figures are provisional and may still change.']);
const COVER = [
  ['Report', 'Sales'],
  ['Period', 'March'],
  ['Unit', 'EUR'],
];
const text = (place, value) => `<c r="${place}" t="inlineStr"><is><t>${value}</t></is></c>`;

test.each([
  ['an empty sheet', { First: [], Wanted: table(2) }],
  ['a hidden sheet', { Hidden: table(50), Wanted: table(2) }],
  ['sentences', { First: PROSE, Wanted: table(2) }],
  ['a cover of labels and values', { First: COVER, Wanted: table(20) }],
  ['a table whose name says that it is notes', { '1. Read me': table(9), Wanted: table(2) }],
  ['a longer table after it', { Wanted: table(2), Later: table(90) }],
  ['a lookup table after a header alone', { Wanted: table(0), Later: COVER }],
  ['a table after a list of codes', { Wanted: times(40, (at) => [`A-${at}`]), Later: table(3) }],
])('the table is found beside %s', async (_, sheets) => {
  const { file } = await clean({ 'in.xlsx': workbookOf(sheets, { hidden: ['Hidden'] }) });
  expect(file.sheet).toBe('Wanted');
});

test('a name never counts against the only table', async () => {
  const { file } = await clean({ 'in.xlsx': workbookOf({ First: PROSE, Notes: table(3) }) });
  expect(file.sheet).toBe('Notes');
});

const YEAR = {
  'in.xlsx': workbookOf(
    {
      'Read me': PROSE,
      'Q1 north': [
        ['id', 'sum'],
        [1, 10],
      ],
      'Q2 north': [
        ['sum', 'id', 'note'],
        [20, 2, 'late'],
      ],
      Old: [
        ['id', 'sum'],
        [9, 90],
      ],
    },
    { hidden: ['Old'] },
  ),
};

test('a sheet is chosen by name, even a hidden one', async () => {
  expect(await cleanedText(YEAR, { read: { sheet: 'old' } })).toBe(lines('id,sum', '9,90'));
  for (const sheet of ['Nope', ['Old', 'Q3*']]) {
    expect((await refusalOf(YEAR, { read: { sheet } })).message).toContain(
      '"Read me", "Q1 north", "Q2 north" or "Old"',
    );
  }
});

test.each([[['Q1 north', 'Q2 north']], ['*'], ['q*North']])(
  'the sheets %j are merged by column name, as files are',
  async (sheet) => {
    const { text, scratch } = await clean(YEAR, {
      read: { sheet },
      mapping: { sourceColumn: 'from' },
    });
    expect(text).toBe(
      lines('id,sum,note,from', '1,10,,in.xlsx[Q1 north]', '2,20,late,in.xlsx[Q2 north]'),
    );
    expect(scratch.left).toBe(0);
  },
);

test('a pattern says once which sheets it leaves out', async () => {
  const { summary } = await clean(YEAR, { read: { sheet: '*' } });
  expect(
    summary.notices.filter(({ message }) => message.includes('"Read me" and "Old"')),
  ).toHaveLength(1);
});

test('blank cells make no columns or rows, and empty rows keep their lines', async () => {
  const rows = [
    `<row r="1">${text('A1', 'a')}${text('C1', 'c')}<c r="F1" s="0"/></row>`,
    `<row r="3">${text('C3', 'y')}${text('A3', ' ')}${text('E3', ' ')}</row>`,
    `<row r="1048576">${text('XFD1048576', ' ')}</row>`,
  ];
  expect(await cellsOf('in.xlsx', workbookOf({ S: rows }))).toEqual([
    ['a', '', 'c'],
    [''],
    [' ', '', 'y'],
  ]);
});

test('a value far from the table costs one column', async () => {
  const rows = [['a', 'b'], [1, 2], `<row>${text('XFD3', 'stray')}</row>`];
  expect(await cellsOf('in.xlsx', workbookOf({ S: rows }))).toEqual([
    ['a', 'b', ''],
    [1, 2, ''],
    ['', '', 'stray'],
  ]);
});

test('a small sheet cannot ask for a vast table', async () => {
  const wide = [times(16_000, (at) => at), ...times(16_000, (at) => [at])];
  expect(await refusalOf({ 'in.xlsx': workbookOf({ S: wide }) })).toMatchObject({
    code: 'limit',
    message: expect.stringContaining('16,001 rows and 16,000 columns'),
  });
  const repeated = [times(1000, () => '<c t="s"><v>0</v></c>')];
  const strings = [`<t>${'x'.repeat(30_000)}</t>`];
  expect(
    (await refusalOf({ 'in.xlsx': workbookOf({ S: repeated }, { strings }) })).message,
  ).toMatch(/Row 1 .* 16 MiB/);
});

test('a workbook that unpacks past the limit is refused unread', async () => {
  const bytes = workbookOf({ S: table(1) });
  // The sheet's unpacked size, as the archive's directory gives it.
  bytes.writeUInt32LE(2 ** 32 - 2, bytes.lastIndexOf('PK\x01\x02') + 24);
  expect((await refusalOf({ 'in.xlsx': bytes })).message).toContain('limit of 4 GiB');
});

test('a workbook is read in small ranges, and its other parts not at all', async () => {
  const parts = workbookParts({ S: table(10_000), Other: table(40_000) });
  const source = memorySource('in.xlsx', zipOf(parts, 0));
  const reads = [];
  const read = async (start, end) => {
    const bytes = await source.read(start, end);
    reads.push(bytes.length);
    return bytes;
  };
  await new InputFile({ ...source, read }, countingScratch()).unpacked({ sheet: 'S' });
  expect(source.size).toBeGreaterThan(4 * MiB);
  expect(Math.max(...reads)).toBeLessThanOrEqual(256 * KiB);
  expect(reads.reduce((sum, size) => sum + size)).toBeLessThan(source.size / 3);
});

test('shared strings past those held in memory are read from scratch, a page once a batch', async () => {
  const textOf = (at) => (at % 5 === 0 ? '' : `é😀${at}`);
  const items = times(40_000, (at) => `<si><t>${textOf(at)}</t></si>`);
  const part = { chunks: () => [Buffer.from(`<sst>${items.join('')}</sst>`)] };
  const file = new MemoryFile();
  const starts = [];
  const read = (start, end) => (starts.push(start), file.read(start, end));
  const append = (bytes) => file.append(bytes);
  const strings = await SharedStrings.read(part, { append, read }, 100 * KiB);
  const cells = times(30_000, (at) => ({ index: (at * at * 7919 + at) % 40_000, text: '?' }));
  await strings.fill(cells);
  expect(cells.filter(({ index, text }) => text !== textOf(index))).toEqual([]);
  expect(starts.length).toBeGreaterThan(5);
  expect(starts).toEqual([...new Set(starts)]);
});
