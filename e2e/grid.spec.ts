import { rmSync } from 'node:fs';
import { lines, runCli } from './support/cli';
import { expect, test } from './support/test';

test.use({ permissions: ['clipboard-read', 'clipboard-write'] });

/** Rows of article, name, price and stock, with prices that are all different and in no order. */
function priceList(count) {
  return Array.from({ length: count }, (_, at) => {
    const cents = 1000 + ((at * 7919) % 1_000_003);
    return [`A${at}`, `Item ${at}`, (cents / 100).toFixed(2), String(at % 90)];
  });
}

for (const count of [200, 1_000_000]) {
  for (const byKeyboard of [false, true]) {
    test(`a price list of ${count} rows is fixed in the grid, by ${byKeyboard ? 'keyboard' : 'mouse'}`, async ({
      app,
      file,
      page,
    }) => {
      test.slow(count > 200);
      app.byKeyboard = byKeyboard;
      const { keyboard } = page;
      const rows = priceList(count);
      const fixes = [
        { at: 3, bad: 'call us', typed: '1,50', price: '1.50' },
        { at: count / 2, bad: '2,2O', typed: '2.25', price: '2.25' },
        { at: count - 9, bad: 'ask Sales', typed: '1.200,005', price: '1200.005' },
      ];
      const written = rows.map((row) => row.join(';').replace('.', ','));
      for (const { at, bad } of fixes) written[at] = rows[at].with(2, bad).join(';');
      const input = file('prices.csv', lines('Article;Name;Price;Stock', written.join('\n')));
      await app.open(input);

      for (const { at, bad, typed, price } of fixes) {
        await (byKeyboard ? keyboard.press('F8') : app.press('Next problem'));
        await expect(app.cell(bad)).toBeFocused();
        if (!byKeyboard) await app.cell(bad).dblclick();
        await keyboard.type(typed);
        await keyboard.press('Enter');
        await expect(app.cell(price)).toHaveClass(/edited/);
        rows[at][2] = price;
      }
      const below = count - 8;
      await app.cellMenu(byKeyboard ? undefined : app.cell(`A${below}`), 'Remove row');
      await expect(app.cell(`A${below}`)).toBeHidden();
      rows.splice(below, 1);

      await app.copy('Rope\t3,10\r\n"Tent, ""big"""\t4.75\r\n');
      if (byKeyboard) {
        await keyboard.press('ArrowLeft');
        await keyboard.press('ControlOrMeta+v');
      } else {
        await app.cellMenu(app.cell(rows[below][1]), 'Paste');
      }
      await expect(app.cell('3.10')).toBeVisible();
      rows[below].splice(1, 2, 'Rope', '3.10');
      rows[below + 1].splice(1, 2, '"Tent, ""big"""', '4.75');

      if (byKeyboard) {
        await keyboard.press('ArrowRight');
        await keyboard.press('Alt+ArrowDown');
        await app.chooseItem('Sort smallest first');
      } else {
        await app.columnMenu('Price', 'Sort smallest first');
      }
      await expect(page.getByRole('img', { name: 'Sorts the download, ascending' })).toBeVisible();
      await app.checked();
      await expect(app.ledger).toContainText('1 filtered out');

      // An edit under a sort leaves the rows where they are.
      const prices = rows.map((row) => Number(row[2]));
      const sorted = [...rows.keys()].sort((a, b) => prices[a] - prices[b]).map((at) => rows[at]);
      await app.type('Go to row', String(count - 20));
      await expect(app.cell(sorted[count - 21][byKeyboard ? 2 : 1])).toBeFocused();
      await keyboard.press('End');
      await keyboard.type('777\n');
      await expect(app.cell('777')).toBeVisible();
      await expect(app.cell(sorted[count - 20][0])).toBeVisible();
      sorted[count - 21][3] = '777';

      const { bytes } = await app.download();
      const expected = lines('Article,Name,Price,Stock', sorted.join('\n'));
      expect(bytes.equals(Buffer.from(expected))).toBe(true);
      if (count === 200)
        expect(runCli([input, '--recipe', await app.saveRecipeFile()]).bytes).toEqual(bytes);
      rmSync(input);
    });
  }
}

const NOTE = `A long note. ${'It goes on. '.repeat(30)}The end.`;
const ORDERS = lines(
  'Id,Customer,Qty,Note',
  '101,Ann Lee,-5,=1+1',
  '102,ann lee,12,"two\nlines"',
  `103,Bo Kim,a dozen,${NOTE}`,
  '104,Cy Roe,,x',
  ...[5, 6, 7, 8, 9].map((at) => `10${at},Di Fox,${at}0,y`),
);

test('ranges are selected, copied as text, filled and cleared, and a removed row comes back', async ({
  app,
  file,
  page,
}) => {
  const { keyboard, mouse } = page;
  const copied = async () => {
    await keyboard.press('ControlOrMeta+c');
    return app.copied();
  };
  await app.open(file('orders.csv', ORDERS));
  await expect(page.getByRole('img', { name: '7 valid, 1 empty, 1 bad' })).toBeVisible();
  await app.cell('-5').hover();
  await mouse.down();
  await app.cell('two↵lines').hover();
  await mouse.up();
  expect(await copied()).toBe(`-5\t'=1+1\n12\t"two\nlines"`);
  await app.cell('50').click();
  await keyboard.press('ControlOrMeta+v');
  await expect(app.cell('=1+1')).toHaveCount(2);
  await app.cell('70').click();
  await keyboard.press('ControlOrMeta+Shift+ArrowDown');
  await expect(page.getByText('3 × 1 cells selected')).toBeVisible();
  expect(await copied()).toBe('70\n80\n90');
  await keyboard.press('Delete');
  await expect(page.getByText('was 70')).toBeVisible();
  await app.expectAccessible();
  await app.press('Restore the original');
  await app.cell('109').click();
  await keyboard.press('ControlOrMeta+v');
  await expect(page.getByRole('alert')).toContainText('runs 2 rows past the end');
  await app.press('Dismiss');

  await app.cell(NOTE).click();
  await app.press('Read all');
  await expect(page.getByRole('group', { name: 'The whole cell' })).toContainText('The end.');
  await keyboard.press('Escape');
  await app.cell('103').click();
  await app.cell('104').click({ modifiers: ['Shift'] });
  await app.press('Menu of the cell');
  await app.expectAccessible();
  await app.chooseItem('Remove 2 rows');
  await app.press('2 filtered out');
  await app.cell('Cy Roe').click();
  await app.press('Restore row');
  expect((await app.download()).text).toBe(
    lines(
      'Id,Customer,Qty,Note',
      '101,Ann Lee,-5,=1+1',
      '102,ann lee,12,"two\nlines"',
      '104,Cy Roe,,x',
      '105,Di Fox,-5,=1+1',
      '106,Di Fox,12,"two\nlines"',
      '107,Di Fox,70,y',
      '108,Di Fox,,y',
      '109,Di Fox,,y',
    ),
  );
});

test('the keys still work once the active cell has left the screen, and undo shows its row', async ({
  app,
  file,
  page,
}) => {
  const { keyboard } = page;
  const rows = priceList(900);
  await app.open(file('prices.csv', lines('Article,Name,Price,Stock', ...rows)));
  await app.cell('Item 2').click();
  await keyboard.press('ControlOrMeta+Shift+ArrowDown');
  await expect(app.cell('Item 899')).toBeInViewport();
  await keyboard.press('ControlOrMeta+x');
  await expect(app.cell('Item 899')).toBeHidden();
  expect((await app.copied()).split('\n')).toEqual(rows.slice(2).map((row) => row[1]));
  await keyboard.press('ControlOrMeta+z');
  await expect(app.cell('Item 2')).toBeInViewport();

  await app.cell('Item 5').click();
  await page.mouse.wheel(0, 20_000);
  await expect(app.cell('A720')).toBeInViewport();
  await app.cell('Item 720').click({ modifiers: ['Shift'] });
  await keyboard.press('Shift+ArrowRight');
  await expect(page.getByText('716 × 2 cells selected')).toBeVisible();
  await expect(app.cell('A720')).toBeInViewport();
  await keyboard.press('Escape');
  await app.copy('Rope');
  await keyboard.press('ControlOrMeta+v');
  await keyboard.press('ArrowDown');
  await expect(app.cell('Item 6')).toBeFocused();
  await expect(app.cell('Rope')).toBeInViewport();
  await app.cell('Rope').click();
  await app.press('Restore the original');
  await expect(app.cell('Item 5')).toBeFocused();
  await app.columnMenu('Stock', 'Remove column');
  await expect(app.cell('Item 5')).toBeFocused();
  await keyboard.press('Tab');
  await expect(app.button('Edit')).toBeFocused();
  await keyboard.press('Shift+Tab');
  await expect(app.cell('Item 5')).toBeFocused();
});

test("a spreadsheet's habits on headings, and its keys to enter, fill, find and save", async ({
  app,
  file,
  page,
}) => {
  const { keyboard } = page;
  const heading = (name) => page.getByRole('columnheader', { name });
  await app.open(file('prices.csv', lines('Article,Name,Price,Stock', ...priceList(4))));
  await heading('Name').click();
  await heading('Stock').click({ modifiers: ['Shift'] });
  await expect(page.getByText('4 × 3 cells selected')).toBeVisible();
  await heading('Line').click();
  await expect(page.getByText('4 × 4 cells selected')).toBeVisible();
  await heading('Name').dblclick();
  await app.type('New name', 'Item');

  await app.cell('Item 0').click();
  await keyboard.type('A rope of a length to need a wider column');
  await keyboard.press('Tab');
  await keyboard.type('1.50\n');
  await expect(app.cell('Item 1')).toBeFocused();
  await keyboard.press('ControlOrMeta+d');
  await expect(app.cell('A rope of a length to need a wider column')).toHaveCount(2);
  const { x, y, width } = await heading('Item').boundingBox();
  await page.mouse.dblclick(x + width - 2, y + 20);
  await expect.poll(async () => (await heading('Item').boundingBox()).width).toBeGreaterThan(250);

  await keyboard.press('ControlOrMeta+f');
  await keyboard.type('item 3\n');
  await expect(app.cell('A3')).toBeFocused();
  await keyboard.type('B3');
  const { text } = await app.downloadBy(() => keyboard.press('ControlOrMeta+s'));
  expect(text).toBe(
    lines(
      'Article,Item,Price,Stock',
      'A0,A rope of a length to need a wider column,1.50,0',
      'A1,A rope of a length to need a wider column,89.19,1',
      'A2,Item 2,168.38,2',
      'B3,Item 3,247.57,3',
    ),
  );
});

test('a new column comes into sight, and a new tab does not move the grid', async ({
  app,
  file,
  page,
}) => {
  const names = Array.from({ length: 20 }, (_, at) => `Column${at}`);
  const rows = ['10', '20', 'none yet', '30', '40', '50'].map((text) =>
    names.map((_, at) => (at ? '1' : text)),
  );
  await app.open(file('wide.csv', lines('Stock in May', '', names, ...rows)));
  const place = () => page.getByRole('columnheader', { name: 'Line' }).boundingBox();
  const before = await place();
  await app.cellMenu(app.cell('20'), 'Remove row');
  await expect(page.getByRole('tablist', { name: 'Views' }).getByRole('tab')).toHaveCount(6);
  expect(await place()).toEqual(before);
  await app.columnMenu('Column1', 'Add a column by formula…');
  await app.type('Formula', '=Column1+6');
  await expect(app.cell('7').first()).toBeInViewport();
  await expect(page.getByText('Computed = Column1+6')).toBeVisible();
});

test('a menu closes when another row comes to lie under it', async ({ app, file, page }) => {
  await app.open(file('prices.csv', lines('Article,Name,Price,Stock', ...priceList(4))));
  await app.cellMenu(app.cell('A1'), 'Remove row');
  await expect(app.cell('A1')).toBeHidden();
  await app.cell('A2').click({ button: 'right' });
  await expect(page.getByRole('menu')).toBeVisible();
  await page.keyboard.press('ControlOrMeta+z');
  await expect(page.getByRole('menu')).toBeHidden();
  await expect(app.cell('A1')).toBeFocused();
});

test('the menus filter, fix, split, rename, move and remove, each as a step of undo', async ({
  app,
  file,
  page,
}) => {
  const { keyboard, mouse } = page;
  const headings = page.locator('.heading bdi');
  const input = file('orders.csv', ORDERS);
  await app.open(input);
  await app.columnMenu('Note', 'Remove column');
  await app.cellMenu(app.cell('a dozen'), 'Fix every cell like this one…');
  await app.type('New value', '13');
  await expect(app.cell('13')).toBeFocused();
  await app.columnMenu('Customer', 'Clean up', 'Merge similar values…');
  await app.tick('Merge all');
  await app.press('Merge 1 group');

  await app.columnMenu('Customer', 'Filter by values…');
  await app.tick('Di Fox 5');
  await app.tick('Bo Kim 1');
  await app.expectAccessible();
  await app.press('Filter the download');
  await expect(app.ledger).toContainText('3 written');
  await app.columnMenu('Customer', 'Filter by values…');
  await app.tick('Bo Kim 1');
  await app.press('Filter the download');
  await expect(app.cell('Bo Kim')).toBeVisible();
  await app.cellMenu(app.cell('Cy Roe'), 'Remove all rows with "Cy Roe"');
  await page.getByRole('columnheader', { name: 'Qty' }).click({ button: 'right' });
  await app.chooseItem('Filter by a condition…');
  await keyboard.type('0');
  await expect(page.getByRole('region', { name: 'Preview' })).toContainText('2 rows out of 3');
  await keyboard.press('Enter');
  await expect(app.ledger).toContainText('2 written');

  await keyboard.press('Control+h');
  await keyboard.type('Kim');
  await keyboard.press('Tab');
  await keyboard.type('Park');
  await expect(page.getByRole('region', { name: 'Preview' })).toContainText('Bo Park');
  await app.expectAccessible();
  await keyboard.press('Enter');
  await app.columnMenu('Customer', 'Split', 'Into columns…');
  await app.press('Apply to the download');
  await app.columnMenu('Customer 2', 'Change case', 'UPPER CASE');
  await expect(app.cell('PARK')).toBeVisible();
  await expect(app.page.getByText(/Customer 2 is written in upper case/).first()).toBeVisible();
  await app.columnMenu('Customer 2', 'Rename…');
  await app.type('New name', 'Last');
  await app.columnMenu('Customer 1', 'Remove column');
  await expect(headings).toHaveText(['Id', 'Last', 'Qty']);
  await app.columnMenu('Id', 'Type', 'Text');
  await app.columnMenu('Id', 'Move', 'To the end');
  await expect(headings).toHaveText(['Last', 'Qty', 'Id']);
  await headings.nth(1).hover();
  await mouse.down();
  const { x, y } = await headings.first().boundingBox();
  await mouse.move(x, y + 5, { steps: 25 });
  await mouse.up();
  const { bytes, text } = await app.download();
  expect(text).toBe(lines('Qty,Last,Id', '12,LEE,102', '13,PARK,103'));
  expect(runCli([input, '--recipe', await app.saveRecipeFile()]).bytes).toEqual(bytes);
  await app.press('Undo');
  await expect(headings).toHaveText(['Last', 'Qty', 'Id']);
});

test('rejected rows are fixed alike in their view, or sent back in their own columns', async ({
  app,
  file,
}) => {
  await app.open(file('stock.csv', lines('Art;Qty', 'A;1', 'B;few', 'C;few', 'D;lots', 'E;2')));
  await app.columnMenu('Qty', 'Type', 'Integer');
  await app.show('Rejected');
  await app.cellMenu(app.cell('few').first(), 'Fix every cell like this one…');
  await app.type('New value', '3');
  await expect(app.ledger).toContainText('4 written + 1 rejected');
  expect((await app.download('Rows to send back')).text).toBe(
    '\ufeffArt;Qty;Line;Reason\r\nD;lots;5;"Qty: expected a whole number, found ""lots"""\r\n',
  );
});

test("a spreadsheet's formula is completed, previewed, and offered zeros for its blanks", async ({
  app,
  file,
  page,
}) => {
  const { keyboard } = page;
  await app.open(
    file('bank.csv', lines('Payee,Debit,Credit', 'Shop,12.50,', 'Work,,900.00', 'Rent,400.00,')),
  );
  await app.columnMenu('Credit', 'Add a column by formula…');
  await keyboard.type('=cr');
  await expect(page.getByRole('option', { name: 'Credit', exact: true }).first()).toBeVisible();
  await app.expectAccessible();
  await keyboard.type('\n-deb\n');
  await expect(app.field('Formula')).toHaveValue('=Credit-Debit');
  await expect(page.getByRole('dialog')).toContainText('The result is empty in 3 of 3 rows');
  await app.press('Treat blanks as 0');
  await expect(page.getByRole('table', { name: 'First results' })).toContainText('-12.50');
  await app.type('Formula', '=Credit-Debit');
  await expect(page.getByText('"Computed" is empty in 3 of 3 rows.')).toBeVisible();
  await app.press('Treat blanks as 0');
  expect((await app.download()).text).toBe(
    lines(
      'Payee,Debit,Credit,Computed',
      'Shop,12.50,,-12.50',
      'Work,,900.00,900.00',
      'Rent,400.00,,-400.00',
    ),
  );
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 390, height: 700 }, hasTouch: true, isMobile: true });

  test('a tapped cell is edited without scrolling', async ({ app, page }) => {
    await app.button(/Bank statement/).tap();
    await app.button('Accept 3 matches').tap();
    await app.cell('Stadtwerke Süd').tap();
    await expect(app.button('Edit')).toBeInViewport({ ratio: 1 });
    await app.cell('Stadtwerke Süd').tap();
    await expect(app.field('New text for Line 5, Payee')).toBeInViewport({ ratio: 1 });
    await page.keyboard.type('Strom\n');
    await app.cell('Strom').tap();
    const story = page.getByText('was Stadtwerke Süd');
    await expect(story).toBeInViewport({ ratio: 1 });
    await app.expectAccessible();
    expect(await page.evaluate(() => [scrollY, document.documentElement.scrollWidth])).toEqual([
      0, 390,
    ]);

    await app.cell('Strom').tap();
    await expect(app.field('New text for Line 5, Payee')).toBeFocused();
    // What the phone's keyboard leaves of the screen.
    await page.setViewportSize({ width: 390, height: 300 });
    await expect(app.field('New text for Line 5, Payee')).toBeInViewport({ ratio: 1 });
  });
});
