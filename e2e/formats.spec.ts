import { readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { gzipSync } from 'node:zlib';
import { workbookOf, zipOf } from '../src/core/testing/archives';
import { lines, runCli, writeOrders } from './support/cli';
import { expect, test } from './support/test';

test('every format downloads the same bytes as the CLI writes', async ({ app, file }) => {
  const input = writeOrders(20_000, file('orders.csv'));
  await app.open(input);
  await app.show('Output');
  const formats = {
    xlsx: 'Excel',
    json: 'JSON',
    jsonl: 'JSON Lines',
    xml: 'XML',
    clixml: 'CLIXML',
  };
  for (const [id, label] of Object.entries(formats)) {
    await app.choose('Format', `${label} (.${id})`);
    const { name, bytes } = await app.download(`Download ${label}`);
    expect([name, bytes.equals(runCli([input, '--to', id]).bytes)]).toEqual([
      `orders.clean.${id}`,
      true,
    ]);
  }
});

test('a Parquet download says which column it could not type', async ({ app, file, page }) => {
  const rows = Array.from({ length: 20 }, (_, at) => `${at},${at}.50\n`).join('');
  await app.open(file('prices.csv', `Id,Price\n${rows}20,on request\n`));
  await app.show('Output');
  await app.choose('Format', 'Parquet (.parquet)');
  await app.download('Download Parquet');
  await expect(page.getByRole('alert')).toContainText('holds column "Price" as text');
});

test('xlsx, JSON Lines and gzip are read like the CSV that they came from', async ({
  app,
  file,
}) => {
  const input = writeOrders(5000, file('orders.csv'));
  const expected = runCli([input]).bytes;
  const converted = (format) => file(`orders.${format}`, runCli([input, '--to', format]).bytes);
  for (const path of [converted('jsonl'), file('orders.csv.gz', gzipSync(expected))]) {
    await app.drop(path);
    await expect(app.button(new RegExp(path.split('/').at(-1)))).toBeVisible();
    expect((await app.download()).bytes.equals(expected)).toBe(true);
    await app.press('Rinse');
  }
  const workbook = converted('xlsx');
  await app.drop(workbook);
  await expect(app.button('Sheet Data')).toBeVisible();
  expect((await app.download()).bytes.equals(runCli([workbook]).bytes)).toBe(true);
});

const YEAR = workbookOf({
  'Read me': [['The figures of each month are on a sheet of their own.']],
  January: [
    ['id', 'sum'],
    [1, 10.5],
  ],
  February: [
    ['sum', 'id'],
    [20.25, 2],
  ],
});
const ARCHIVE = zipOf({
  'README.txt': 'Two months of orders.',
  'orders/march.csv': lines('id;sum', '1;1,50'),
  'orders/april.json': '[{"id": 2, "sum": 2.75}]',
});
const WRAPPED =
  '{"links": [{"rel": "self"}], "data": [{"id": 1, "to": {"city": "Ulm"}}, {"id": 2}]}';

test('sheets are merged in the app, by a recipe that the CLI follows', async ({
  app,
  file,
  page,
}) => {
  const workbook = file('year.xlsx', YEAR);
  await app.open(workbook);
  await app.press('Sheet January');
  await app.press(app.field('February'));
  await expect(app.button('Merged 2 sheets')).toBeVisible();
  await app.expectAccessible();
  await page.keyboard.press('Escape');
  const merged = lines('id,sum', '1,10.5', '2,20.25');
  expect((await app.download()).text).toBe(merged);
  expect(runCli([workbook, '--recipe', await app.saveRecipeFile()]).stdout).toBe(merged);
  expect(runCli([workbook, '--sheet', 'January', '--sheet', 'February']).stdout).toBe(merged);
  expect(runCli([workbook, '--sheet', '*']).stdout).toBe(merged);
});

test('the list of a JSON file is chosen, and its objects flattened', async ({
  app,
  file,
  page,
}) => {
  const input = file('orders.json', WRAPPED);
  await app.open(input);
  await app.press('Nested objects JSON text');
  await app.press(app.field('Flatten them into columns, such as address.city'));
  await expect(app.cell('Ulm')).toBeVisible();
  await page.keyboard.press('Escape');
  const flat = lines('id,to.city', '1,Ulm', '2,');
  expect([(await app.download()).text, runCli([input, '--flatten']).stdout]).toEqual([flat, flat]);
  await app.press('Records data');
  await app.press(app.button(/^links/));
  await expect(app.cell('self')).toBeVisible();
  expect(runCli([input, '--records', 'links']).stdout).toBe(lines('rel', 'self'));
});

test("a zip's tables are open as if they had been dropped", async ({ app, file, page }) => {
  const archive = file('spring.zip', ARCHIVE);
  await app.open(archive);
  await expect(app.button(/^2 files/)).toBeVisible();
  const merged = lines('id,sum', '2,2.75', '1,1.50');
  expect([(await app.download()).text, runCli([archive]).stdout]).toEqual([merged, merged]);
  await app.press(app.button(/^2 files/));
  await app.press('Leave out spring.zip/orders/april.json');
  await page.keyboard.press('Escape');
  await app.checked();
  expect(await app.download()).toMatchObject({
    name: 'march.clean.csv',
    text: lines('id,sum', '1,1.50'),
  });
});

test("the CLI takes a zip's tables one by one, and never replaces the zip", ({ file }) => {
  const archive = file('spring.zip', ARCHIVE);
  const rinse = (...args) => runCli(args, { cwd: dirname(archive) });
  const march = lines('id,sum', '1,1.50');
  expect(rinse('spring.zip/orders/march.csv').stdout).toBe(march);
  expect(rinse('spring.zip/may.csv').stderr).toContain('"orders/april.json" or "orders/march.csv"');
  expect(runCli(['-'], { input: ARCHIVE }).stdout).toBe(rinse('spring.zip').stdout);
  expect(rinse('inspect', '--json', 'spring.zip').stdout.trim().split('\n')).toHaveLength(2);
  expect(rinse('spring.zip', '--out-dir', 'out').status).toBe(0);
  expect(readFileSync(file('out/march.csv'), 'utf8')).toBe(march);
  for (const flags of [['--in-place'], ['-o', 'spring.zip'], ['--rejects', 'spring.zip']])
    expect(rinse('spring.zip', ...flags).status).toBe(2);
  expect(readFileSync(archive).equals(ARCHIVE)).toBe(true);
});

test("a workbook's ISO dates do not follow the machine's time zone", () => {
  const fixture = (name) => `src/core/read/formats/fixtures/xlsx-iso-dates.${name}`;
  for (const TZ of ['America/New_York', 'Asia/Kolkata']) {
    expect(runCli([fixture('xlsx')], { env: { ...process.env, TZ } }).stdout).toBe(
      readFileSync(fixture('expected.csv'), 'utf8'),
    );
  }
});

test('cells pasted from a spreadsheet', async ({ app, page, context }) => {
  await context.grantPermissions(['clipboard-write']);
  await page.evaluate(() =>
    navigator.clipboard.writeText('Item\tPrice\r\nRope\t1,50\r\n"two\nlines"\t20,00\r\n'),
  );
  await page.keyboard.press('ControlOrMeta+v');
  await app.checked();
  expect((await app.download()).text).toBe(lines('Item,Price', 'Rope,1.50', '"two\nlines",20.00'));
});

test('a character that the encoding lacks stops the download until it has a replacement', async ({
  app,
  file,
  page,
}) => {
  await app.open(file('towns.csv', lines('id,town', '1,Łódź')));
  await app.show('Output');
  await app.choose('Encoding', 'Windows-1252 (Western)');
  await app.press('Download CSV');
  await expect(page.getByRole('alert')).toContainText('column "town" on line 2 holds "Ł"');
  await app.type('For characters that it lacks, write', '?');
  expect((await app.download()).bytes.toString('latin1')).toBe(lines('id,town', '1,?ód?'));
});
