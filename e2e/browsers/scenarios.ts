import { createHash } from 'node:crypto';
import { utimesSync, writeFileSync } from 'node:fs';
import { lines, runCli } from '../support/cli';
import { expect } from '../support/test';
import { storedSizes } from './in-page';
import { test } from './test';

const GERMAN = lines(
  'Nr;Kunde;Datum;Betrag',
  '1;Müller & Söhne;31.12.2024;1.234,56',
  '2;"Café, Köln";02.01.2025;-7,50',
  '3;Adler;03.01.2025;15,00',
);
const HEADER = 'Nr,Kunde,Datum,Betrag';

/** About 103 MB. A download goes to OPFS from 96 MiB on. */
const LARGE = { rows: 20_000, hashesInARow: 80 };

const sha256 = (bytes) => createHash('sha256').update(bytes).digest('hex');

test('a file is changed through its menus, and saved with the bytes of the CLI', async ({
  app,
  file,
}) => {
  const input = file('export.csv', Buffer.from(GERMAN, 'latin1'));
  await app.open(input);
  await app.expectRows().toContain('2|1|Müller & Söhne|2024-12-31|1234.56');

  await app.button('Menu of Betrag');
  await app.menuItem('Type');
  await app.menuItem('Text');
  await app.expectRows().toContain('4|3|Adler|2025-01-03|15,00');
  await app.cell('Café, Köln', { button: 'right' });
  await app.menuItem('Remove row');
  await app.expectRows().toHaveLength(2);

  const expected = lines(
    HEADER,
    '1,Müller & Söhne,2024-12-31,"1.234,56"',
    '3,Adler,2025-01-03,"15,00"',
  );
  await app.button('Download CSV');
  await app.expectDownload('export.clean.csv').toBe(expected);
  await app.button('Recipe');
  await app.button('Save as a file');
  await app.expectDownload('export.recipe.json').toMatch(/^}$/m);
  const recipe = app.pathOfDownload('export.recipe.json');
  expect(runCli([input, '--recipe', recipe]).stdout).toBe(expected);
});

test('cells are edited by double-click and by typing, and copied and pasted', async ({
  app,
  file,
}) => {
  await app.open(file('edited.csv', GERMAN));
  await app.cell('Adler', { count: 2 });
  await app.expectTexts('.cell-editor:focus').toEqual(['Adler']);
  await app.type('Falke');
  await app.press('Enter');
  await app.expectRows().toContain('4|3|Falke|2025-01-03|15.00');

  await app.cell('1234.56');
  await app.type('16.50');
  await app.expectTexts('.cell-editor:focus').toEqual(['16.50']);
  await app.press('Enter');
  await app.expectRows().toContain('2|1|Müller & Söhne|2024-12-31|16.50');

  await app.cell('Müller & Söhne');
  await app.press('Shift', 'ArrowRight');
  await app.expectTexts('.grid .selected').toEqual(['Müller & Söhne', '2024-12-31']);
  await app.press('Control', 'c');
  await app.cell('Café, Köln');
  await app.press('Control', 'v');
  await app.expectRows().toContain('3|2|Müller & Söhne|2024-12-31|-7.50');

  await app.button('Download CSV');
  await app
    .expectDownload('edited.clean.csv')
    .toBe(
      lines(
        HEADER,
        '1,Müller & Söhne,2024-12-31,16.50',
        '2,Müller & Söhne,2024-12-31,-7.50',
        '3,Falke,2025-01-03,15.00',
      ),
    );
});

test('a file that grew, changed or shrank on disk is not saved until it is opened again', async ({
  app,
  file,
}) => {
  const input = file('live.csv', GERMAN);
  await app.open(input);
  const longer = `${GERMAN}4;Neu;04.01.2025;1,00\n`;
  const versions = {
    Neu: longer,
    Alt: longer.replace('Neu', 'Alt'),
    Eule: GERMAN.replace('Adler', 'Eule'),
  };
  for (const [at, [newName, text]] of Object.entries(versions).entries()) {
    writeFileSync(input, text);
    // WebKit tells a change by the file's time, in whole seconds.
    utimesSync(input, new Date(), new Date(2020, 0, at + 1));
    await app.button('Download CSV');
    await app.expectText('[role=alert]', 'live.csv was changed');
    await app.button('Open it again');
    await app.chooseFile(input);
    await app.expectText('[role=gridcell]', newName);
    await app.checked();
  }
  // An earlier download would have taken this name.
  await app.button('Download CSV');
  await app.expectDownload('live.clean.csv').toBe(runCli([input]).stdout);
});

test(
  'a large file is saved with the bytes of the CLI',
  { tag: '@storage' },
  async ({ app, file, hasOpfs }) => {
    const rowOf = (id) => `${id};${id},50;ü ${sha256(String(id)).repeat(LARGE.hashesInARow)}\n`;
    const rows = Array.from({ length: LARGE.rows }, (_, id) => rowOf(id));
    const input = file('notes.csv', `Nr;Betrag;Notiz\n${rows.join('')}`);
    const expected = runCli([input]).bytes;
    await app.open(input);
    await app.expectText('[role=status]', '20,000 read = 20,000 written');
    await app.button('Download CSV');
    await app.expectDownload('notes.clean.csv', sha256).toBe(sha256(expected));

    const sizes = await app.driver.evaluate(storedSizes);
    if (hasOpfs) expect(sizes).toContain(expected.length);
    else expect(sizes).toBeNull();
  },
);
