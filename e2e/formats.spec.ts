import { gzipSync } from 'node:zlib';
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
  }
  const workbook = converted('xlsx');
  await app.drop(workbook);
  await expect(app.field('Sheet')).toHaveText('Data');
  expect((await app.download()).bytes.equals(runCli([workbook]).bytes)).toBe(true);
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
