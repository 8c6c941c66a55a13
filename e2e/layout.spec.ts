import { lines } from './support/cli';
import { expect, test } from './support/test';

const NAMES = [
  'A very long name '.repeat(12).trim(),
  'اسم العميل',
  'שם הלקוח',
  ...Array.from({ length: 297 }, (_, at) => `Column ${at}`),
];
const WIDE = lines(
  NAMES.join(),
  ...[1, 2, 3].map((row) =>
    [
      'x'.repeat(400),
      'شركة النور (القاهرة)',
      'תל אביב',
      '03/04/2024',
      ...Array(296).fill(row),
    ].join(),
  ),
);

const WINDOWS = {
  laptop: [1280, 720],
  wide: [2560, 1300],
  narrow: [390, 800],
  '200% zoom': [640, 360],
};

for (const [name, [width, height]] of Object.entries(WINDOWS)) {
  test(`300 columns, long names and right-to-left text fit a ${name} window`, async ({
    app,
    file,
    page,
  }) => {
    await page.setViewportSize({ width, height });
    await app.open(file(`${'a long file name '.repeat(8)}.csv`, WIDE));
    await expect(app.button('Download CSV')).toBeInViewport({ ratio: 1 });
    for (const panel of ['Columns', 'Problems', 'Steps', 'Output']) {
      await app.show(panel);
      await expect(app.ledger).toBeInViewport();
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(
        width,
      );
    }
    await app.expectAccessible();
    await app.show('Columns');
    await app.field('Find a column').fill('column 296');
    await expect(app.field('Name of Column 296')).toBeVisible();
  });
}

test('every sample opens, and every finding is accessible', async ({ app, page }) => {
  for (const [sample, action, cell] of [
    [/Bank statement/, 'Accept 3 matches', '-184.00'],
    [/Harvest by year/, 'Fill down', '1204.0'],
    [/Supplier orders/, /day first/, '2024-04-03'],
  ]) {
    if (await app.button('Rinse').isVisible()) await app.press('Rinse');
    await app.press(app.button(sample));
    await app.press(app.button(action));
    await expect(app.cell(cell)).toBeVisible();
  }
  for (const finding of [/^Delimiter/, /^Quotes/, /^Header/, /^Culture/, /^Recipe/]) {
    await app.press(app.button(finding));
    await app.expectAccessible();
    await page.keyboard.press('Escape');
  }
  await app.show('Output text');
  await app.expectAccessible();
});
