import iconv from 'iconv-lite';
import { lines, runCli } from './support/cli';
import { expect, test } from './support/test';

const SUPPLIER = lines(
  'Art-Nr;Descripton;Qty;Price EUR;Internal',
  'A-1;Rope;12;19,90;x',
  'A-2;Tent;a dozen;249,00;x',
  'A-3;Pegs;40;5,25;x',
  'A-4;Stove;call us;80,00;x',
  ...['5', '6', '7', '8', '9', '10'].map((number) => `A-${number};Lamp;${number};1,00;x`),
);

async function mapSupplier(app) {
  await app.press('Map columns…');
  await app.press('Paste my column names…');
  await app.type('Names', 'SKU, Description, Quantity, Price', 'Tab');
  await app.press('Use 4 names');
  await app.button('Accept 4 matches').waitFor();
  await app.checked();
  await app.expectAccessible();
  await app.press('Accept 4 matches');
}

for (const byKeyboard of [false, true]) {
  test.describe(byKeyboard ? 'by keyboard alone, in the dark' : 'by mouse', () => {
    test.use({ colorScheme: byKeyboard ? 'dark' : 'light' });
    test.beforeEach(({ app }) => {
      app.byKeyboard = byKeyboard;
    });

    test('a bank statement with a title block', async ({ app, file, page }) => {
      await app.expectAccessible();
      const statement = lines(
        'Konto;Girokonto',
        'Zeitraum;Dezember',
        '',
        'Tag;Text;Betrag;Saldo',
        '02.12.2024;Bäckerei;-3,80;1.996,20',
        '15.12.2024;Gehalt;2.400,00;4.396,20',
      );
      await app.open(file('umsätze.csv', iconv.encode(statement, 'windows-1252')));
      await expect(page.getByText('What changes:').locator('..')).toContainText(
        '3 lines are set aside',
      );
      await expect(app.cell('Bäckerei')).toBeVisible();
      await app.expectAccessible();
      expect((await app.download()).text).toBe(
        lines(
          'Tag,Text,Betrag,Saldo',
          '2024-12-02,Bäckerei,-3.80,1996.20',
          '2024-12-15,Gehalt,2400.00,4396.20',
        ),
      );
      await app.expectAccessible();
    });

    test('a PowerShell export loses its needless quotes', async ({ app, file }) => {
      const exported = lines(
        '#TYPE System.Diagnostics.Process',
        '"Name","Id","Responding","Title"',
        '"pwsh","412","True",',
        '"code","9001","False","a, b"',
      );
      await app.open(file('processes.csv', iconv.encode(exported, 'utf-16le', { addBOM: true })));
      expect((await app.download()).text).toBe(
        lines('Name,Id,Responding,Title', 'pwsh,412,true,', 'code,9001,false,"a, b"'),
      );
    });

    test('ambiguous dates take one answer', async ({ app, file, page }) => {
      const visits = lines('id,visited', '1,03/04/2024', '2,05/06/2024');
      await app.open(file('visits.csv', visits));
      await expect(
        page.getByText('Does 03/04/2024 mean 3 April 2024 or March 4, 2024?'),
      ).toBeVisible();
      await expect(app.cell('03/04/2024')).toBeVisible();
      await app.expectAccessible();
      expect((await app.download()).text).toBe(visits);
      await app.press(app.button(/^3 April 2024/));
      expect((await app.download()).text).toBe(lines('id,visited', '1,2024-04-03', '2,2024-06-05'));
    });

    test("a supplier's headers are mapped, one bad row fixed and one rejected", async ({
      app,
      file,
    }) => {
      await app.open(file('supplier.csv', SUPPLIER));
      await mapSupplier(app);
      await app.show('Problems');
      await app.expectAccessible();
      await app.press('Edit the cell');
      await expect(app.field('New text for Line 3, Quantity')).toBeFocused();
      await app.type('New text for Line 3, Quantity', '12');
      await expect(app.tab('Problems')).toHaveText('Problems 1');
      await app.press('Reject these rows');
      await expect(app.ledger).toContainText('10 read = 9 written + 1 rejected');
      await app.show('Rejected');
      await expect(app.cell('call us')).toBeVisible();
      await app.expectAccessible();
      expect((await app.download()).text).toContain(
        lines(
          'SKU,Description,Quantity,Price',
          'A-1,Rope,12,19.90',
          'A-2,Tent,12,249.00',
          'A-3,Pegs,40,5.25',
          'A-5,Lamp,5,1.00',
        ),
      );
      expect((await app.download('Rejected rows')).text).toContain(
        '"supplier.csv",5,"Qty: expected a whole number, found ""call us""","A-4;Stove;call us;80,00;x"',
      );
    });

    test("next month's file takes the saved recipe", async ({ app, file, page }) => {
      await app.open(file('november.csv', SUPPLIER));
      await mapSupplier(app);
      await app.menu('Recipe', 'Save in this browser…');
      await app.expectAccessible();
      await app.type('Name', 'Supplier');
      await page.reload();
      await app.open(
        file(
          'december.csv',
          lines('internal,qty,art nr,descripton,price eur', 'y,3,B-1,Mat,"1,200.50"'),
        ),
      );
      await app.press('Use "Supplier"');
      expect((await app.download()).text).toBe(
        lines('SKU,Description,Quantity,Price', 'B-1,Mat,3,1200.50'),
      );
    });

    test("three files are merged for a colleague's German Excel", async ({ app, file }) => {
      const files = [
        file(
          'de.csv',
          iconv.encode(lines('Day;Shop;Sum', '31.01.2024;Köln;1.234,50'), 'windows-1252'),
        ),
        file('us.csv', lines('shop,day,sum', '=Austin,02/15/2024,"2,000.25"')),
        file(
          'fr.csv',
          iconv.encode(lines('DAY\tSHOP\tSUM', '20/03/2024\tBesançon\t3 500,00'), 'utf-16le', {
            addBOM: true,
          }),
        ),
      ];
      await app.open(...files);
      await app.show('Output');
      await app.press('Excel');
      await app.choose('Write numbers and dates as in', 'German (Germany), de-DE');
      await expect(app.field('First lines of the output')).toContainText('31.01.2024;Köln');
      await app.expectAccessible();
      const { bytes, text } = await app.download();
      expect(text).toBe(
        "\ufeffDay;Shop;Sum\r\n31.01.2024;Köln;1234,50\r\n15.02.2024;'=Austin;2000,25\r\n20.03.2024;Besançon;3500,00\r\n",
      );
      expect(runCli([...files, '--preset', 'excel', '--out-culture', 'de-DE']).bytes).toEqual(
        bytes,
      );
    });
  });
}
