import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { lines, runCli } from './support/cli';
import { expect, test } from './support/test';

/** Does a job from the drop to the download, one interaction at a time, and repeats it on the command line. */
async function job(app, input, most, interactions) {
  const all = [() => app.open(input), ...interactions];
  for (const interaction of all) await interaction();
  const download = await app.download();
  expect(all.length + 1).toBeLessThanOrEqual(most);
  const run = runCli([input, '--recipe', await app.saveRecipeFile()]);
  expect([run.status, run.bytes]).toEqual([0, download.bytes]);
  expect(run.stderr).not.toMatch(/subtotal|No source/);
  return download.text;
}

const useTemplate = (app, template) => [
  () => app.drop(template),
  () => app.press(app.button(/^Use as a template/)),
];

test('a bank export fits a template in 6 interactions', async ({ app, file }) => {
  const input = file(
    'bank.csv',
    lines(
      'Posting Date,Description,Debit,Credit,Balance',
      '01/15/2024,Corner Bakery,12.50,,987.50',
      '01/16/2024,"Salary, January",,"2,400.00","3,387.50"',
      '01/18/2024,City Power,80.25,,"3,307.25"',
    ),
  );
  const text = await job(app, input, 6, [
    ...useTemplate(app, file('budget.csv', lines('Date,Payee,Amount'))),
    () => app.press('Accept 3 matches'),
  ]);
  expect(text).toBe(
    lines(
      'Date,Payee,Amount',
      '2024-01-15,Corner Bakery,-12.50',
      '2024-01-16,"Salary, January",2400.00',
      '2024-01-18,City Power,-80.25',
    ),
  );
});

test("contacts fit a CRM's template in 15 interactions", async ({ app, file }) => {
  const input = file(
    'contacts.csv',
    lines(
      'Name,E-mail,Telephone,Organisation',
      "PAT O'NEIL,pat@example.com,(415) 555-0123,Harbour Supplies",
      'mary ann lee,mary@example.com,415.555.0188,Maple Works',
      'Pat O Neil,PAT@example.com ,415 555 0123,Harbour Supplies',
      '"Ortiz, Sam",,+44 20 7946 0958,Lantern',
      'Dr. Kim van Novak,,2125550147,Oak Estates',
    ),
  );
  const template = file('crm.csv', lines('First Name,Last Name,Email,Phone,Company,Lead Source'));
  const text = await job(app, input, 15, [
    () => app.press('Keep one of each'),
    () => app.press('Capitalize names'),
    () => app.press('Menu of Telephone'),
    () => app.chooseItem('Clean up'),
    () => app.chooseItem('Phone numbers…'),
    () => app.choose('Country of numbers without a +', 'United States (+1)'),
    () => app.press('Apply to the download'),
    ...useTemplate(app, template),
    () => app.type('Fixed value of Lead Source', 'Trade fair', 'Tab'),
    () => app.press('Accept 4 matches'),
  ]);
  expect(text).toBe(
    lines(
      'First Name,Last Name,Email,Phone,Company,Lead Source',
      "Pat,O'Neil,pat@example.com,+14155550123,Harbour Supplies,Trade fair",
      'Mary Ann,Lee,mary@example.com,+14155550188,Maple Works,Trade fair',
      'Sam,Ortiz,,+442079460958,Lantern,Trade fair',
      'Kim,van Novak,,+12125550147,Oak Estates,Trade fair',
    ),
  );
});

test('a table with a column for each year becomes long in 4 interactions', async ({
  app,
  file,
}) => {
  const input = file(
    'harvest.csv',
    lines(
      'Region,Crop,2022,2023',
      'North,Rye,1.5,2.5',
      ',Oats,3.0,4.0',
      'South,Rye,5.5,6.5',
      ',Maize,7.0,8.0',
    ),
  );
  const text = await job(app, input, 4, [
    () => app.press('Fill down'),
    () => app.press('Turn into rows'),
  ]);
  expect(text).toBe(
    lines(
      'Region,Crop,Year,Value',
      'North,Rye,2022,1.5',
      'North,Rye,2023,2.5',
      'North,Oats,2022,3.0',
      'North,Oats,2023,4.0',
      'South,Rye,2022,5.5',
      'South,Rye,2023,6.5',
      'South,Maize,2022,7.0',
      'South,Maize,2023,8.0',
    ),
  );
  await expect(app.ledger).toContainText('4 read + 4 added by a step');
});

test('a grouped ledger becomes flat, and adds up to its total, in 4 interactions', async ({
  app,
}) => {
  const input = resolve('src/core/inspect/fixtures/traps/quickbooks-grouped-ledger.csv');
  const cents = (line) => Math.round(100 * line.split(',').at(-2));
  const text = await job(app, input, 4, [
    async () => {
      await app.button('Flatten groups').waitFor();
      await app.expectAccessible();
      await app.press('Flatten groups');
    },
  ]);
  const rows = text.trim().split('\n').slice(1);
  expect(rows.map((row) => row.split(',')[0])).toEqual([
    ...Array(2).fill('Office Supplies'),
    ...Array(3).fill('Rent'),
  ]);
  expect(rows.reduce((sum, row) => sum + cents(row), 0)).toBe(
    cents(readFileSync(input, 'utf8').trim().split('\n').at(-1)),
  );
});

test('duplicates are shown in pairs, and rows without the key stay', async ({ app, file }) => {
  await app.open(file('people.csv', lines('Who,Badge', 'Ann,X 1', 'Bo,', 'Cy,', 'Annie,x1')));
  await app.columnMenu('Badge', 'Remove duplicates…');
  await app.choose('Of equal rows, keep', 'The last');
  await expect(app.field('Preview')).toContainText(
    /Line 5 stays\s*Annie · x1\s*Line 2 goes\s*Ann · X 1/,
  );
  await app.expectAccessible();
  await app.press('Apply to the download');
  expect((await app.download()).text).toBe(lines('Who,Badge', 'Bo,', 'Cy,', 'Annie,x1'));
});

test('names are split, and months become columns in their order', async ({ app, file }) => {
  const rows = ['Dr. Ann Lee,Jan,1', 'Dr. Ann Lee,Feb,2', '"Ek, Bo",Mar,3'];
  await app.open(file('hours.csv', lines('Who,Month,Hours', ...rows)));
  await app.columnMenu('Who', 'Split', 'Into first and last name…');
  await app.tick('Give titles such as Dr. a column of their own');
  await app.press('Apply to the download');
  await app.checked();
  await app.columnMenu('Month', 'Reshape', 'Rows into columns (pivot)…');
  await expect(app.field('Preview')).toContainText('Jan · Feb · Mar');
  await app.press('Apply to the download');
  expect((await app.download()).text).toBe(
    lines('First Name,Last Name,Title,Jan,Feb,Mar', 'Ann,Lee,Dr.,1,2,', 'Bo,Ek,,,,3'),
  );
});

test('rows become columns for each value that the file has', async ({ app, file }) => {
  await app.open(file('sales.csv', lines('Shop,Tags,Sold', 'Kiel,"tea, pots",3', 'Ulm,tea,4')));
  await app.columnMenu('Tags', 'Split', 'Into rows…');
  await app.press('Apply to the download');
  await app.checked();
  await app.columnMenu('Tags', 'Reshape', 'Rows into columns (pivot)…');
  await expect(app.field('Preview')).toContainText('Shop · pots · tea');
  await app.press('Apply to the download');
  expect((await app.download()).text).toBe(lines('Shop,pots,tea', 'Kiel,3,3', 'Ulm,,4'));
});
