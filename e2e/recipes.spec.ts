import { readFileSync } from 'node:fs';
import { lines, runCli } from './support/cli';
import { expect, test } from './support/test';

const JANUARY = lines(
  'Nr;Bestellt;Geliefert;Menge;Status',
  '1;15.01.2024 09:30;17.01.2024;5;paid',
  '2;16.01.2024 10:00;14.01.2024;5;new',
  '3;17.01.2024 11:00;19.01.2024;0;lost',
  '4;31.03.2024 02:30;02.04.2024;1;new',
);
const JULY = lines(
  'STATUS,menge,Order no.,geliefert,BESTELLT',
  'new,7,10,07/16/2024,07/15/2024 9:30 AM',
  'paid,500,11,07/16/2024,07/15/2024 9:30 AM',
);

async function openSection(app, column, section) {
  await app.press(`Details of ${column}`);
  await app.page.getByText(section, { exact: true }).click();
}

test('an orders recipe is built in the app, and repeats in the app and the CLI', async ({
  app,
  file,
  page,
}) => {
  await app.open(file('january.csv', JANUARY));
  await app.press('Map columns…');
  const table = lines(
    'Source,Target',
    'Nr,Id',
    'Order No,Id',
    'Bestellt,OrderDate',
    'Geliefert,ShipDate',
    'Menge,Qty',
    'Status,Status',
  );
  await app.press('Mapping table');
  await app.pick(app.button('Load a mapping table…'), file('mapping.csv', table));
  await expect(app.field('Result name of Qty')).toBeVisible();
  await app.press('Mapping table');
  expect((await app.download('Save the mapping')).text).toBe(table);
  await app.menu('Mapping table', 'Save a mapping that undoes it');
  await expect(page.getByRole('alert')).toContainText('not one-to-one');
  await app.press('Done');

  await app.menu('All columns', 'Confirm all types');
  await app.choose('Type of Qty', 'Integer, 32-bit');
  await openSection(app, 'Qty', 'Rules');
  await app.type('Minimum', '1');
  await app.type('Maximum', '100');
  await app.expectAccessible();
  await app.press('Back to all columns');
  await openSection(app, 'Status', 'Rules');
  await app.type('Allowed values', 'new\npaid', 'Tab');
  await app.press('Back to all columns');
  await openSection(app, 'OrderDate', 'How values are read');
  await app.tick('Convert to UTC');
  await app.type('Time zone of the file', 'Europe/Berlin');
  await app.expectAccessible();

  await app.show('Steps');
  await app.menu('Add a rule', 'Condition across columns');
  await app.type('Every row must meet', 'ShipDat >= OrderDate', 'End');
  await expect(page.getByText('Did you mean "ShipDate"?')).toBeVisible();
  await app.type('Every row must meet', 'ShipDate >= date(OrderDate)');
  await expect(app.ledger).toContainText('4 read = 1 written + 3 rejected');
  expect((await app.download()).text).toBe(
    lines('Id,OrderDate,ShipDate,Qty,Status', '1,2024-01-15T08:30:00Z,2024-01-17,5,paid'),
  );
  await app.show('Problems');
  const { text: rejects } = await app.download('Rejected rows');
  for (const reason of ['ShipDate >=', 'at least 1', '""new"" or ""paid""', 'clocks went forward'])
    expect(rejects).toContain(reason);
  await app.press(app.button(/^Line 4 lost/));
  await expect(app.cell('lost')).toBeFocused();
  const recipe = await app.saveRecipeFile();

  const july = file('july.csv', JULY);
  await app.replace(july);
  await expect(app.field('Name of Order no.')).toBeVisible();
  await app.press('Recipe');
  await app.pick(app.button('Open a recipe file…'), recipe);
  await expect(app.ledger).toContainText('1 written + 1 rejected');
  const { bytes, text } = await app.download();
  expect(text).toBe(
    lines('Id,OrderDate,ShipDate,Qty,Status', '10,2024-07-15T07:30:00Z,2024-07-16,7,new'),
  );
  const run = runCli(
    ['july.csv', '--recipe', recipe, '--rejects', 'rejects.csv', '--report', 'report.json'],
    { cwd: file('.') },
  );
  expect([run.status, run.bytes]).toEqual([1, bytes]);
  await app.show('Problems');
  expect((await app.download('Rejected rows')).bytes).toEqual(readFileSync(file('rejects.csv')));
  expect((await app.download('Report (JSON)')).bytes).toEqual(readFileSync(file('report.json')));
});

test('undo, redo and a reload keep the recipe, and no cell is stored', async ({
  app,
  file,
  page,
}) => {
  const input = file('january.csv', JANUARY);
  await app.open(input);
  await app.menu('All columns', 'Rename to snake_case');
  await app.cell('lost').dblclick();
  await app.type('New text for Line 4, status', 'my secret');
  await expect(app.cell('my secret')).toBeVisible();
  await page.keyboard.press('ControlOrMeta+z');
  await expect(app.cell('lost')).toBeVisible();
  await app.press('Redo');
  await expect(app.cell('my secret')).toBeVisible();
  expect(await page.evaluate(() => JSON.stringify(localStorage))).not.toMatch(/secret|lost|paid/);
  page.on('dialog', (dialog) => dialog.accept());
  await page.reload();
  await expect(page.getByText('Your settings for january.csv are kept')).toBeVisible();
  await app.open(input);
  expect((await app.download()).text).toMatch(/^nr,bestellt/);
});

test('a recipe stored by version 1 is listed and opens', async ({ app, page }) => {
  const fixture = (name) => `src/core/recipe/fixtures/${name}`;
  await page.evaluate(
    (text) => localStorage.setItem('rinse.recipe.Orders', text),
    readFileSync(fixture('version-1.recipe.json'), 'utf8'),
  );
  await app.open(`${process.cwd()}/${fixture('version-1.csv')}`);
  await app.menu('Recipe', 'Saved recipes…');
  await app.expectAccessible();
  await app.press('Use Orders');
  await app.button('Show').first().click();
  await app.pick(app.button('Choose customers.csv…'), fixture('customers.csv'));
  await expect(app.ledger).toContainText('3 written');
  expect((await app.download()).bytes).toEqual(readFileSync(fixture('version-1.expected.csv')));
  for (const card of await page.locator('.stage-title').all()) {
    await card.click();
    await app.expectAccessible('.side-panel');
  }
});

test('a broken recipe says where, and a Table Schema goes in and out', async ({
  app,
  file,
  page,
}) => {
  await app.open(file('january.csv', JANUARY));
  await app.drop(
    file('broken.json', '{"version": 1, "columns": [{"name": "Nr", "type": "money"}]}'),
  );
  await expect(page.getByRole('alert')).toContainText('columns[0].type');
  const fields = [{ name: 'Menge', type: 'integer', constraints: { minimum: 1 } }];
  await app.press('Recipe');
  await app.pick(
    app.button('Import a Table Schema…'),
    file('schema.json', JSON.stringify({ fields, foreignKeys: [] })),
  );
  await expect(page.getByRole('alert')).toContainText('foreignKeys');
  await expect(app.ledger).toContainText('1 rejected');
  await app.press('Recipe');
  expect(JSON.parse((await app.download('Export a Table Schema')).text).fields[0]).toEqual(
    fields[0],
  );
});

test('a headerless file is named by a pasted list, and typed in one go', async ({ app, file }) => {
  await app.open(file('bare.csv', lines('1;yes;no', '2;no;no', '3;yes;yes')));
  await app.menu('All columns', 'Paste a list of names…');
  await app.type('Names', 'id\tpaid\tsent', 'Tab');
  await app.press('Use 3 names');
  await app.menu('All columns', 'Set the type of several…');
  await app.choose('Type', 'True/false');
  await app.tick('paid');
  await app.tick('sent');
  await app.expectAccessible();
  await app.press('Set 2 columns');
  expect((await app.download()).text).toBe(
    lines('id,paid,sent', '1,true,false', '2,false,false', '3,true,true'),
  );
});
