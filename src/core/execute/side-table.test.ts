import { expect, test } from 'vitest';
import { clean, lines, parseCsv } from '../testing/run';

const MAIN = lines('day,n', '03/04/2024,1', '05/06/2024,2');
const RATES = lines('day,rate', '03/04/2024,a', '05/06/2024,b');
const LOOKUP = { kind: 'lookup', column: 'day', file: 'rates.csv', key: 'day', take: ['rate'] };

async function lookUp(recipe, { main = MAIN, rates = RATES, ...own } = {}) {
  const steps = [{ ...LOOKUP, ...own }];
  const run = await clean(main, { ...recipe, steps }, { side: { 'rates.csv': rates } });
  const taken = parseCsv(run.text).map((row) => row.at(-1));
  return { ...run, taken: taken.slice(1) };
}

test.each([
  { read: { culture: 'en-GB' } },
  { read: { dateOrder: 'MDY' } },
  { read: { assumeDateOrder: 'DMY' } },
  { keepText: true },
  { keepText: true, read: { culture: 'en-GB' }, columns: [{ name: 'day', type: 'date' }] },
])('a second file is read like the first under %j', async (recipe) => {
  expect((await lookUp(recipe)).taken).toEqual(['a', 'b']);
  const rules = [{ kind: 'existsIn', column: 'day', file: 'rates.csv', key: 'day' }];
  const { ledger } = await clean(MAIN, { ...recipe, rules }, { side: { 'rates.csv': RATES } });
  expect(ledger.written).toBe(2);
});

test('text is kept on both sides, unless the step says otherwise', async () => {
  const files = {
    main: lines('day,n', '31.01.2024,1'),
    rates: lines('day;rate', '31.01.2024;1,50'),
  };
  expect((await lookUp({ keepText: true }, files)).taken).toEqual(['1,50']);
  const coded = { main: lines('day,n', 'x,1'), rates: lines('day;rate', 'x;1,50') };
  expect((await lookUp({ keepText: true }, { ...coded, keepText: false })).taken).toEqual(['1.50']);
});

test("the main file's header line and delimiter are its own", async () => {
  const main = lines('Title', 'day;n', '03/04/2024;1');
  const read = { header: 2, delimiter: ';', culture: 'en-GB' };
  expect((await lookUp({ read }, { main })).taken).toEqual(['a']);
});

test("the job's culture gives way where the second file's cells rule it out", async () => {
  const read = { culture: 'de-DE' };
  const rates = lines('day,rate', '04/03/2024,1.5', '06/05/2024,1.250', '06/30/2024,2.5');
  expect((await lookUp({ read }, { rates })).taken).toEqual(['1.5', '1.250']);
  const german = lines('day,rate', '03/04/2024,1.250');
  expect((await lookUp({ read }, { rates: german })).taken).toEqual(['1250', '']);
});

test("a second file's own settings win", async () => {
  const rates = lines('04/03/2024|a', '06/05/2024|b');
  const read = { culture: 'en-US', header: 'none', names: ['day', 'rate'] };
  expect((await lookUp({ read: { dateOrder: 'DMY' } }, { rates, read })).taken).toEqual(['a', 'b']);
});

test('a lookup says how many rows found no match, and warns if none found one', async () => {
  const main = lines('day,n', 'mon,1', 'tue,2', ',3', 'wed,4');
  const noticesWith = async (row, own) =>
    (await lookUp({}, { main, rates: lines('day,rate', row), read: { header: 1 }, ...own })).result
      .notices;
  expect(await noticesWith('mon,a')).toEqual([
    {
      level: 'note',
      message: '2 of 3 rows found no match for "day" in rates.csv, such as "tue".',
    },
  ]);
  expect(await noticesWith('sun,a')).toMatchObject([{ level: 'warning' }]);
  expect(await noticesWith('sun,a', { default: 'z' })).toMatchObject([{ level: 'note' }]);
});
