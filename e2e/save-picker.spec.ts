import { expect, test } from './support/test';

const INPUT = 'id;amount\n1;1.200,50\n2;3,25\n';
const OUTPUT = 'id,amount\n1,1200.50\n2,3.25\n';

/**
 * A headless browser shows no picker, so one stands in that gives a real file of the browser's own
 * storage, or fails as told. The page takes every file for a very large one.
 */
function standInPicker(page, failure) {
  return page.evaluate((name) => {
    Object.defineProperty(File.prototype, 'size', { get: () => 2 ** 30, configurable: true });
    window.showSaveFilePicker = async ({ suggestedName }) => {
      window.suggested = suggestedName;
      if (name) throw new DOMException('', name);
      const folder = await navigator.storage.getDirectory();
      return (window.picked = await folder.getFileHandle('chosen.csv', { create: true }));
    };
  }, failure);
}

const pickedText = (page) => page.evaluate(async () => (await window.picked.getFile()).text());

test('a very large download goes straight to the file that is picked', async ({
  app,
  page,
  file,
}) => {
  const downloads = [];
  page.on('download', (download) => downloads.push(download));
  await standInPicker(page);
  await app.open(file('big.csv', INPUT));
  await app.press('Download CSV');
  await expect(page.getByText('Saved chosen.csv with 2 rows.')).toBeVisible();
  expect(await page.evaluate(() => window.suggested)).toBe('big.clean.csv');
  expect([await pickedText(page), downloads]).toEqual([OUTPUT, []]);
});

test('a picked file that cannot be written is named, with a remedy', async ({
  app,
  page,
  file,
}) => {
  await standInPicker(page);
  await app.open(file('big.csv', INPUT));
  await page.evaluate(async () => {
    const held = await window.showSaveFilePicker({});
    window.otherProgram = await held.createWritable({ mode: 'exclusive' });
  });
  await app.press('Download CSV');
  await expect(page.getByRole('alert')).toContainText('chosen.csv could not be written');
  expect(await pickedText(page)).toBe('');
});

test('closing the picker saves nothing, and a picker that is not allowed gives way', async ({
  app,
  page,
  file,
}) => {
  const downloads = [];
  page.on('download', (download) => downloads.push(download));
  await standInPicker(page, 'AbortError');
  await app.open(file('big.csv', INPUT));
  await app.press('Download CSV');
  await page.waitForFunction(() => window.suggested);
  await standInPicker(page, 'SecurityError');
  expect((await app.download('Download CSV')).text).toBe(OUTPUT);
  expect(downloads).toHaveLength(1);
});
