import { unzipSync } from 'fflate';
import iconv from 'iconv-lite';
import { rmSync } from 'node:fs';
import { lines, runCli, writeOrders } from './support/cli';
import { expect, test } from './support/test';

function threeFiles(file) {
  return [
    file(
      'shops/a.csv',
      iconv.encode(
        lines('Day;Item;Qty;Price', '31.01.2024;Käse;3;1.200,50', '02.02.2024;Brot;1;2,00'),
        'windows-1252',
      ),
    ),
    file('shops/b.csv', lines('item,day,qty,price,note', 'Rope,01/15/2024,10,0.10,new')),
    file(
      'shops/c.csv',
      iconv.encode(
        lines('Day\tItem\tQty\tPrice', '2024/03/01\t東京都の商品\t2\t9.9950'),
        'shift_jis',
      ),
    ),
  ];
}

test('a folder is merged, filtered, sorted and totalled as the CLI does it', async ({
  app,
  file,
  page,
}) => {
  const files = threeFiles(file);
  await app.open(file('shops'));
  await app.press(app.button(/^3 files/));
  await app.tick("Add a column with each row's file");
  await app.expectAccessible();
  await app.press('See which file lacks which column');
  await expect(page.getByText('Not in a.csv and c.csv')).toBeVisible();
  await app.press('Done');
  await app.show('Steps');
  await app.menu('Add a step', 'Filter rows');
  await app.choose('Keep rows where', 'Qty');
  await app.choose('Test', 'is more than');
  await app.type('Value', '1');
  await app.menu('Add a step', 'Sort');
  await app.choose('Sort key 1', 'Day');
  await app.menu('Add a step', 'Compute a column');
  await app.type('Name of the column', 'Total');
  await app.type('Formula', 'round(Qty * Price, 2)');
  await expect(app.cell('3601.50')).toBeVisible();
  await expect(app.ledger).toContainText('4 read = 3 written + 0 rejected + 1 filtered out');
  const { bytes, text } = await app.download();
  expect(text).toBe(
    lines(
      'Day,Item,Qty,Price,note,Source file,Total',
      '2024-01-15,Rope,10,0.10,new,b.csv,1.00',
      '2024-01-31,Käse,3,1200.50,,a.csv,3601.50',
      '2024-03-01,東京都の商品,2,9.9950,,c.csv,19.99',
    ),
  );
  expect(runCli([...files, '--recipe', await app.saveRecipeFile()]).bytes).toEqual(bytes);

  await app.press('Move Sort up');
  await app.tick('Use Filter rows');
  await expect(page.locator('.stage-title strong')).toHaveText([
    'Sort',
    'Filter rows',
    'Compute a column',
  ]);
  await expect(app.ledger).toContainText('4 written');
});

test('several files are cleaned one by one into a zip', async ({ app, file }) => {
  const files = threeFiles(file);
  await app.open(...files);
  await app.press(app.button(/^3 files/));
  await app.choose('What to do with them', 'Clean each by itself, into a zip');
  const entries = unzipSync((await app.download('Download zip')).bytes);
  expect(Object.keys(entries)).toEqual(['a.csv', 'b.csv', 'c.csv']);
  expect(Object.values(entries).map((bytes) => Buffer.from(bytes))).toEqual(
    files.map((path) => runCli([path]).bytes),
  );
});

test('profile, similar values, search, lookup and summary', async ({ app, file, page }) => {
  await app.open(
    file(
      'sales.csv',
      lines('Customer,Sum', 'North Wind,0.1', 'north-wind,0.2', 'North Wind,5.0', 'Maple,1.5'),
    ),
  );
  await page.getByRole('columnheader', { name: 'Sum' }).click();
  await expect(page.getByRole('region', { name: 'Profile' })).toContainText('Sum6.8');
  await app.expectAccessible();
  await page.getByRole('columnheader', { name: 'Customer' }).click();
  await app.press('North Wind 2');
  await expect(
    page.getByText('2 of 4 rows where Customer is "North Wind". This changes the view only'),
  ).toBeVisible();
  await expect(app.ledger).toContainText('4 written');
  await app.press('Show all');
  await app.field('Search this view').fill('MAP');
  await expect(page.getByRole('gridcell')).toHaveText(['5', 'Maple', '1.5']);
  await app.press('Show all');

  await app.press('Review 1 group of similar values…');
  await app.tick('Merge all');
  await app.expectAccessible();
  await app.press('Merge 1 group');
  await app.show('Steps');
  await app.menu('Add a step', 'Look up in another file');
  await app.pick(
    app.button('Choose the second file…'),
    file('regions.csv', lines('customer;Region', 'North Wind;North')),
  );
  await app.type('If nothing matches', 'Other');
  await expect(app.cell('Other')).toBeVisible();
  await app.menu('Add a step', 'Summarize');
  await app.choose('Grouping 1', 'Region');
  await app.press('Add a figure');
  expect((await app.download()).text).toBe(
    lines('Region,Count,Sum sum', 'North,3,5.3', 'Other,1,1.5'),
  );
});

test('a second file has reading settings of its own, and its misses are counted', async ({
  app,
  file,
  page,
}) => {
  await app.open(
    file('days.csv', lines('Day,Sum', '2024-04-03,1', '2024-06-05,2', '2024-07-30,3')),
  );
  await app.show('Steps');
  await app.menu('Add a step', 'Look up in another file');
  await app.pick(
    app.button('Choose the second file…'),
    file('rates.csv', lines('Day,Rate', '03/04/2024,low', '05/06/2024,high')),
  );
  await expect(page.getByText('3 of 3 rows found no match')).toBeVisible();
  await page.getByText('How this file is read').click();
  await app.choose('Its numbers and dates', 'English (United Kingdom), en-GB');
  await expect(app.cell('high')).toBeVisible();
  await app.expectAccessible();
  expect((await app.download()).text).toBe(
    lines('Day,Sum,Rate', '2024-04-03,1,low', '2024-06-05,2,high', '2024-07-30,3,'),
  );
});

test('a count of no rows is shown as added', async ({ app, file }) => {
  await app.open(file('none.csv', lines('Day,Sum')));
  await app.show('Steps');
  await app.menu('Add a step', 'Summarize');
  await app.press('Remove grouping 1');
  await expect(app.ledger).toContainText('0 read + 1 added by a step = 1 written');
});

test('a large sort spills to the browser storage, matches the CLI, and leaves nothing', async ({
  app,
  file,
  page,
}) => {
  const input = writeOrders(250_000, file('orders.csv'));
  const storedFiles = () =>
    page.evaluate(async () => {
      const folders = await Array.fromAsync((await navigator.storage.getDirectory()).values());
      return (await Promise.all(folders.map((folder) => Array.fromAsync(folder.keys())))).flat()
        .length;
    });
  await app.open(input);
  await app.show('Steps');
  await app.menu('Add a step', 'Sort');
  await app.choose('Sort key 1', 'Betrag');
  await expect.poll(storedFiles, { timeout: 60_000 }).toBeGreaterThan(0);
  const { bytes } = await app.download();
  expect(bytes.equals(runCli([input, '--sort', 'Betrag']).bytes)).toBe(true);
  await expect.poll(storedFiles, { timeout: 60_000 }).toBeGreaterThan(0);
  await app.press('Remove Sort');
  await expect.poll(storedFiles).toBe(0);
  rmSync(input);
});
