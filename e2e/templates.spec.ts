import { test } from './support/cli-test';
import { lines, runCli } from './support/cli';
import { expect } from './support/test';

const BANK = lines(
  'Posting Date,Description,Debit,Credit,Balance',
  '01/15/2024,Corner Bakery,12.50,,987.50',
  '01/16/2024,"Salary, January",,"2,400.00","3,387.50"',
  '01/18/2024,City Power,80.25,,"3,307.25"',
);
const WITH_NET = JSON.stringify({
  version: 1,
  columns: [{ name: 'Description', case: 'upper' }],
  mapping: { partial: true },
  steps: [{ kind: 'compute', name: 'Net', expression: 'coalesce(Credit, 0) - coalesce(Debit, 0)' }],
});

/** The download, once the saved recipe has given the same bytes on the command line. */
async function repeated(app, input, download) {
  const run = runCli([input, '--recipe', await app.saveRecipeFile()]);
  expect([run.status, run.bytes]).toEqual([0, download.bytes]);
  expect(run.stderr).not.toContain('warning:');
  return download.text;
}

async function openWithNet(app, file) {
  const input = file('bank.csv', BANK);
  await app.open(input, file('net.json', WITH_NET));
  await expect(app.field('Name of Net')).toBeVisible();
  return input;
}

test('columns are renamed, moved and left out without breaking a formula', async ({
  app,
  file,
}) => {
  const input = await openWithNet(app, file);
  await app.tick('Keep Debit');
  await app.columnMenu('Credit', 'Remove column');
  await app.tick('Keep Balance');
  await app.type('Name of Net', 'Amount');
  await app.columnMenu('Amount', 'Move', 'To the start');
  await app.press('Move Description up');
  await app.checked();
  await app.expectAccessible();
  expect(await repeated(app, input, await app.download())).toBe(
    lines(
      'Amount,Description,Posting Date',
      '-12.50,CORNER BAKERY,2024-01-15',
      '2400.00,"SALARY, JANUARY",2024-01-16',
      '-80.25,CITY POWER,2024-01-18',
    ),
  );
});

test('a mapping table and pasted names keep the settings and the steps', async ({ app, file }) => {
  const input = await openWithNet(app, file);
  await app.menu('All columns', 'Paste a list of names…');
  await app.type('Names', 'Day, Text, Out', 'Tab');
  await app.press('Use 3 names');
  await expect(app.field('Name of Text')).toBeVisible();
  await app.menu('Map columns…', 'Mapping table');
  const table = file('map.csv', lines('Source,Target', 'Credit,In', 'Out,', 'Balance,'));
  await app.pick(app.button('Load a mapping table…'), table);
  await expect(app.field('Result name of In')).toBeVisible();
  await app.press('Paste my column names…');
  await app.type('Names', 'Sum, Payee, Rest, Memo', 'Tab');
  await app.press('Use 4 names');
  await app.choose('Source of Sum', 'Net (from a step)');
  await app.choose('Source of Rest', 'Balance');
  await app.press('Accept 1 match');
  // A step from the grid names the column as the steps before it do.
  await app.columnMenu('Sum', 'Sort smallest first');
  expect(await repeated(app, input, await app.download())).toBe(
    lines(
      'Sum,Payee,Rest,Memo',
      '-80.25,CITY POWER,3307.25,',
      '-12.50,CORNER BAKERY,987.50,',
      '2400.00,"SALARY, JANUARY",3387.50,',
    ),
  );
});

test('--template matches by name alone, and says what found no source', ({ rinse, file }) => {
  file('template.csv', lines('NAME;Amount;id', 'Lamp;1,50;9'));
  expect(rinse('in.csv --template template.csv --head 1 --save-recipe r.json')).toMatchObject({
    status: 0,
    stdout: lines('NAME,Amount,id', 'Rope,,1'),
    stderr: expect.stringMatching(/warning: .*"Amount", which stays empty. Is "Sum" meant/),
  });
  expect(rinse('in.csv --recipe r.json --select id,name').stdout).toBe('id,NAME\n1,Rope\n');
  file('other.csv', 'Colour,Size');
  expect(rinse('in.csv --template other.csv')).toMatchObject({ status: 1, stdout: '' });
});
