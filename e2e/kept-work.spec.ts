import { appendFileSync } from 'node:fs';
import { lines } from './support/cli';
import { App, expect, test } from './support/test';

test.use({ permissions: ['clipboard-read', 'clipboard-write'] });

const MAY = lines('Nr;Ware;Preis', '1;Seil;15,00', '2;Zelt;7,25');
const JUNE = lines('Nr;Ware;Preis', '3;Topf;9,90');

async function edit(app, from, to) {
  await app.cell(from).click();
  await app.page.keyboard.type(`${to}\n`);
}

test('edits outlast the logo, a second drop and a new version of the file, and closing the tab warns', async ({
  app,
  file,
  page,
}) => {
  const [may, june] = [file('may.csv', MAY), file('june.csv', JUNE)];
  await app.open(may);
  await edit(app, 'Seil', 'Tau');
  await app.type('Name of Ware', 'Item');
  await app.press('Rinse');
  await expect(page.getByText('Your settings and edits for may.csv are kept')).toBeVisible();
  await app.open(may);
  await expect(page.getByRole('alert')).toContainText(
    'Your settings and 1 edited cell from before are back',
  );

  await app.drop(june);
  await expect(app.button(/^Merge/)).toBeVisible();
  await app.expectAccessible();
  await app.press(app.button(/^Use the same settings/));
  await expect(app.cell('Topf')).toBeVisible();
  expect((await app.download()).text).toBe(lines('Nr,Item,Preis', '3,Topf,9.90'));
  await app.drop(may);
  await app.press(app.button(/^Merge/));
  await expect(app.cell('Tau')).toBeVisible();
  expect((await app.download()).text).toBe(
    lines('Nr,Item,Preis', '3,Topf,9.90', '1,Tau,15.00', '2,Zelt,7.25'),
  );

  await app.replace(may);
  await app.drop(file('recipe.json', '{"version": 1, "output": {"delimiter": "|"}}'));
  await expect(app.field('Name of Ware')).toBeVisible();
  expect((await app.download()).text).toContain('1|Tau|15.00');
  appendFileSync(may, '4;Neu;1,00\n');
  await app.press('Download CSV');
  await app.pick(app.button('Open it again'), may);
  await app.press('Repeat it here');
  expect((await app.download()).text).toMatch(/Tau[^]*Neu/);

  await app.press('Rinse');
  const warning = page.waitForEvent('dialog');
  await page.close({ runBeforeUnload: true });
  expect((await warning).type()).toBe('beforeunload');
  await (await warning).dismiss();
});

test('what is typed or pasted into a cell is a value, and is kept wherever the user clicks', async ({
  app,
  file,
  page,
}) => {
  const { keyboard } = page;
  await app.open(file('may.csv', MAY));
  await app.cell('15.00').dblclick();
  await expect(app.field('New text for Line 2, Preis')).toHaveValue('15.00');
  await keyboard.type('16.50');
  expect((await app.download()).text).toBe(lines('Nr,Ware,Preis', '1,Seil,16.50', '2,Zelt,7.25'));
  await expect(page.getByRole('columnheader', { name: 'Preis' })).toContainText('Decimal');
  await app.cell('7.25').click();
  await keyboard.type('8,75');
  await app.cell('Seil').click();
  await expect(app.cell('8.75')).toHaveClass(/changed/);
  await keyboard.type('never');
  await keyboard.press('Escape');

  await app.copy('Rope, thin\t1.250\n');
  await keyboard.press('ControlOrMeta+v');
  expect(await app.download()).toMatchObject({
    name: 'may.clean.csv',
    text: lines('Nr,Ware,Preis', '1,"Rope, thin",1.250', '2,Zelt,8.75'),
  });
  await keyboard.press('ControlOrMeta+v');
  await expect(page.getByRole('dialog', { name: 'Open pasted.csv' })).toBeVisible();
  await keyboard.press('Escape');
  await app.press('Undo');
  await expect(app.cell('Seil')).toBeVisible();
  await expect(app.cell('16.50')).toBeVisible();
});

test('each tab keeps its own settings, and a column keeps its width', async ({
  app,
  file,
  page,
  context,
}) => {
  const [may, june] = [file('may.csv', MAY), file('june.csv', JUNE)];
  await app.open(may);
  const heading = page.getByRole('columnheader').nth(2);
  const { x, y, width } = await heading.boundingBox();
  await page.mouse.move(x + width - 2, y + 20);
  await page.mouse.down();
  await page.mouse.move(x + width + 150, y + 20, { steps: 5 });
  await page.mouse.up();
  await app.columnMenu('Ware', 'Rename…');
  await app.type('New name', 'First');
  await expect(heading).toContainText('First');
  expect((await heading.boundingBox()).width).toBeGreaterThan(width + 140);

  const other = new App(await context.newPage());
  await other.page.goto('/');
  await other.open(may);
  await other.type('Name of First', 'Second');
  await other.replace(june);
  await other.type('Name of Ware', 'Third');
  await other.checked();
  await page.reload();
  await app.open(may);
  await expect(app.field('Name of First')).toBeVisible();
  await app.replace(june);
  await expect(app.field('Name of Third')).toBeVisible();
});
