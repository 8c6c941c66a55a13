import { createHash } from 'node:crypto';
import { appendFileSync, mkdirSync, rmSync } from 'node:fs';
import { lines, runCli, writeOrders } from './support/cli';
import { expect, test } from './support/test';

const GERMAN = Buffer.from(
  [
    '"Nr";"Kunde";"Datum";"Betrag"',
    '"1";"Müller & Söhne";"31.12.2024";"1.234,56"',
    '"2";"Café ""Größe"", Köln";"02.01.2025";"-7,50"',
    '',
  ].join('\r\n'),
  'latin1',
);

test('a German export is detected, retyped, renamed and downloaded', async ({ app, file }) => {
  const input = file('export.csv', GERMAN);
  await app.open(input);
  for (const finding of [
    'Encoding Windows-1252',
    'Delimiter Semicolon',
    'Culture 1.234,56 · day first',
  ])
    await expect(app.button(finding)).toBeVisible();
  await expect(app.cell('1234.56')).toHaveClass(/changed/);
  await app.choose('Type of Betrag', 'Text');
  await app.type('Name of Kunde', 'Customer');
  await expect(app.cell('1.234,56')).toBeVisible();
  await expect(app.ledger).toContainText(
    '2 read = 2 written + 0 rejected + 0 filtered out + 0 set aside',
  );
  const download = await app.download('Download CSV');
  expect(download).toMatchObject({
    name: 'export.clean.csv',
    text: lines(
      'Nr,Customer,Datum,Betrag',
      '1,Müller & Söhne,2024-12-31,"1.234,56"',
      '2,"Café ""Größe"", Köln",2025-01-02,"-7,50"',
    ),
  });
  expect(runCli([input, '--recipe', await app.saveRecipeFile()]).bytes).toEqual(download.bytes);
});

test('a million rows: every row is in the grid, and the download is exact', async ({
  app,
  file,
}) => {
  const input = writeOrders(1_000_000, file('orders.csv'));
  await app.open(input);
  await expect(app.ledger).toContainText('1,000,000 read = 1,000,000 written');
  await app.type('Go to row', '999999');
  await expect(app.cell('999999')).toBeVisible();
  await app.type('Name of Ort', 'City');
  await app.press('Undo');
  const sha256 = (bytes) => createHash('sha256').update(bytes).digest('hex');
  const expected = '65f29e0307278bcc5a3ccd35df15869539c36b31f21fa0d9a21f49bfdab520a4';
  expect(sha256((await app.download()).bytes)).toBe(expected);
  expect(sha256(runCli([input]).bytes)).toBe(expected);
  rmSync(input);
});

test('long work can be cancelled, and another file dropped in the middle of it', async ({
  app,
  file,
  page,
}) => {
  const input = writeOrders(400_000, file('orders.csv'));
  await app.drop(input);
  await app.show('Steps');
  await app.menu('Add a step', 'Sort');
  await app.press('Cancel');
  await expect(app.ledger).toContainText('Only the first rows are checked');
  const downloads = [];
  page.on('download', (download) => downloads.push(download.suggestedFilename()));
  await app.press('Download CSV');
  await expect(app.ledger.getByRole('progressbar')).toBeVisible();
  await app.replace(file('export.csv', GERMAN));
  await app.checked();
  expect((await app.download()).text).toContain('1,Müller & Söhne,2024-12-31,1234.56');
  expect(downloads).toEqual(['export.clean.csv']);
  rmSync(input);
});

test('each finding shows its evidence and can be overridden', async ({ app, file, page }) => {
  await app.open(file('export.csv', GERMAN));
  await app.press(app.button(/^Encoding/));
  await expect(page.getByText('its words read best this way')).toBeVisible();
  await app.choose('Read the file as', 'Windows-1251 (Cyrillic)');
  await expect(app.cell('Mьller & Sцhne')).toBeVisible();
  await app.expectAccessible();
  await app.press('Detect it again');
  await expect(app.cell('Müller & Söhne')).toBeVisible();
  await app.press(app.button(/^Culture/));
  await app.choose('Or pick a culture by name', 'English (United States), en-US');
  await expect(app.cell('2025-02-01')).toBeVisible();
  await expect(app.cell('31.12.2024')).toHaveClass(/flagged/);
  await app.press(app.button(/^Delimiter/));
  await app.press(app.button(/^None/));
  await expect(page.getByRole('columnheader')).toHaveCount(2);
});

test('the header is picked in the raw view, and a line is brought back', async ({ app, file }) => {
  await app.open(
    file(
      'report.csv',
      lines('Branch,North', '', 'id,name,qty', '1, Rope\u200b,5', '2,Tent,7', 'Total,,12'),
    ),
  );
  await app.show('Original');
  await expect(app.cell('·Rope‹U+200B›')).toBeVisible();
  await app.show('Set aside');
  await app.cell('Total,,12').click();
  await app.expectAccessible();
  await app.press('Bring it back');
  await expect(app.ledger).toContainText('3 written');
  await app.show('Original');
  await app.cell('Tent').click();
  await app.press('Use as the header');
  await expect(app.button('Header Line 5')).toBeVisible();
});

test('columns are moved and dropped, and output options show at once', async ({
  app,
  file,
  page,
}) => {
  await app.open(file('export.csv', GERMAN));
  await app.tick('Keep Nr');
  await app.press('Move Betrag up');
  await expect(page.getByRole('columnheader')).toHaveText([/Line/, /Kunde/, /Betrag/, /Datum/]);
  const [from, to] = await Promise.all(
    ['Datum', 'Kunde'].map((name) => page.getByRole('columnheader', { name }).boundingBox()),
  );
  await page.mouse.move(from.x + 30, from.y + 20);
  await page.mouse.down();
  await page.mouse.move(to.x + 10, to.y + 20, { steps: 25 });
  await page.mouse.up();
  await app.show('Output');
  await app.choose('Quotes', 'Always');
  await app.choose('Delimiter', 'Pipe');
  await expect(app.field('First lines of the output')).toContainText('"Datum"|"Kunde"|"Betrag"');
  await app.choose('Quotes', 'Never');
  await app.press('Download CSV');
  await expect(page.getByRole('alert')).toContainText('column "Kunde" on line 3');
});

test('bad input gets a plain message and a way on', async ({ app, file, page }) => {
  mkdirSync(file('nothing here'));
  const inputs = [
    [file('nothing here'), 'That folder holds no CSV'],
    [file('empty.csv', ''), 'This file is empty'],
    [file('scan.csv', '%PDF-1.7'), 'looks like a PDF document'],
    [file('names.csv', 'a;b\n'), 'a header, but no rows'],
  ];
  for (const [path, message] of inputs) {
    await app.drop(path);
    await expect(page.getByText(message)).toBeVisible();
    await app.expectAccessible();
  }
  expect((await app.download()).text).toBe('a,b\n');
});

test('a file that changed on disk is opened again with its settings', async ({
  app,
  file,
  page,
}) => {
  const input = file('export.csv', GERMAN);
  await app.open(input);
  await app.type('Name of Nr', 'Id');
  await app.checked();
  appendFileSync(input, '"3";"Neu";"03.01.2025";"1,00"\r\n');
  await app.press('Download CSV');
  await expect(page.getByRole('alert')).toContainText('was changed');
  await app.pick(app.button('Open it again'), input);
  await expect(app.cell('Neu')).toBeVisible();
  expect((await app.download()).text).toMatch(/^Id,[^]*Neu/);
});

test('a worker that died is started again, with the settings', async ({ app, file, page }) => {
  await app.open(file('export.csv', GERMAN));
  await app.type('Name of Nr', 'Id');
  await page.workers()[0].evaluate(() => void setTimeout(() => self.close()));
  await expect(page.getByRole('alert')).toContainText('The background worker stopped');
  await app.press('Try again');
  await app.checked();
  expect((await app.download()).text).toMatch(/^Id,Kunde/);
});

test('when storage runs out there is an error and no download, and a smaller one still works', async ({
  app,
  file,
  page,
}) => {
  const devTools = await page.context().newCDPSession(page);
  const { origin } = new URL(page.url());
  await devTools.send('Storage.overrideQuotaForOrigin', { origin, quotaSize: 20_000_000 });
  const downloads = [];
  page.on('download', (download) => downloads.push(download.suggestedFilename()));
  const input = writeOrders(400_000, file('orders.csv'));
  await app.open(input);
  await app.show('Output');
  await app.choose('Format', 'CLIXML (.clixml)');
  await app.press(app.button(/^Download /));
  await expect(page.getByRole('alert')).toContainText('run out of storage', { timeout: 90_000 });
  await app.choose('Format', 'CSV (.csv)');
  expect((await app.download()).bytes.equals(runCli([input]).bytes)).toBe(true);
  expect(downloads).toEqual(['orders.clean.csv']);
  rmSync(input);
});
