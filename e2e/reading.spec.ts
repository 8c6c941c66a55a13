import { lines, runCli } from './support/cli';
import { expect, test } from './support/test';

test('a question on the layout is answered by one click, or by the flag that it names', async ({
  app,
  file,
}) => {
  const input = file(
    'odd.csv',
    lines(
      'id,value,day',
      'unknown,pending,tbd',
      '2,3.5,2024-01-01',
      '3,4.5,2024-01-02',
      '4,1.5,2024-01-03',
    ),
  );
  await app.open(input);
  await expect(app.cell('pending')).toBeVisible();
  await app.press('Part of the header');
  await app.checked();
  const { text } = await app.download();
  expect(text).toMatch(/^id unknown,value pending,day tbd\n2,/);
  const [, flag, value] = /Pass (--\S+) (\S+) for "Part of the header"/.exec(
    runCli([input]).stderr,
  );
  expect(runCli([input, flag, value, '--strict']).stdout).toBe(text);
});

test("a header's second line becomes a record with one click, or with --header", async ({
  app,
  file,
}) => {
  const input = file('units.csv', lines('Place,Rain', ',mm', 'North,1.5', 'South,2.5', 'West,3.5'));
  await app.open(input);
  await app.press(app.button(/^Header/));
  await app.press('Make line 2 a record');
  await expect(app.cell('mm')).toBeVisible();
  expect((await app.download()).text).toBe(runCli([input, '--header', '1-1']).stdout);
});

test('the cuts of a fixed-width file are adjusted, and kept in the recipe', async ({
  app,
  file,
  page,
}) => {
  const input = file(
    'stock.txt',
    lines(
      'NOCODE  NAME       QTY',
      '01AB17  Red Barn    12',
      '02CD20  Old Mill     7',
      '03EF31  Far Yard   140',
    ),
  );
  await app.open(input);
  await expect(app.cell('01AB17')).toBeVisible();
  await app.press(app.button(/^Delimiter/));
  await app.press(app.button(/^Fixed width…/));
  await app.expectAccessible();
  const text = page.getByRole('dialog').locator('pre');
  const { width } = await text.boundingBox();
  await text.click({ position: { x: (3 / 22) * width, y: 10 } });
  await app.button('Remove the cut after character 3').press('ArrowLeft');
  await app.press('Cut into 4 columns');
  await expect(app.cell('AB17')).toBeVisible();
  const download = await app.download();
  expect(download.text).toMatch(/^NO,CODE,NAME,QTY\n01,AB17,Red Barn,12\n/);
  expect(runCli([input, '--recipe', await app.saveRecipeFile()]).stdout).toBe(download.text);
});

test('a saved recipe is offered where most names match, with the difference', async ({
  app,
  file,
  page,
}) => {
  await app.open(file('january.csv', lines('id;name;sum;note', '1;a;1.250;x', '2;b;7,5;y')));
  await app.menu('Recipe', 'Save in this browser…');
  await app.press('Save');
  await page.reload();
  await app.open(file('february.csv', lines('id;name;sum;note;shop', '3;c;1.250;z;north')));
  await expect(page.getByText('This one adds "shop"')).toBeVisible();
  await app.press('Use "january"');
  await expect(app.cell('1250')).toBeVisible();
});

test('the findings stand on one row, and no label is cut off', async ({ app, file, page }) => {
  const rows = Array.from(
    { length: 300 },
    (_, id) => `${id};Bäckerei Müller;31.12.2024 10:00;${id % 3 ? '1.234,56' : 'später'}`,
  );
  await app.open(
    file('export.csv', Buffer.from(lines('Auszug', '', 'Nr;Name;Zeit;EUR', ...rows), 'latin1')),
  );
  await expect(app.cell('1234.56').first()).toBeVisible();
  await page.evaluate(() => document.fonts.ready);
  const tops = await page
    .locator('.chip')
    .evaluateAll((chips) => chips.map((chip) => chip.offsetTop));
  expect([tops.length, new Set(tops).size]).toEqual([5, 1]);
  await app.press(app.button(/^Encoding/));
  await expect(app.button(/^Windows-1252/)).toBeVisible();
  const cut = await page
    .locator('.chip strong, .option > span, .heading small, .badge')
    .evaluateAll((labels) =>
      labels
        .filter((label) => label.scrollWidth > label.clientWidth + 1)
        .map((label) => label.textContent),
    );
  expect(cut).toEqual([]);
});
