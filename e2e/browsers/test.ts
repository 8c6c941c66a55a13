import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test as base, expect } from '../support/test';
import { App } from './app';
import { launchFirefox } from './firefox';
import { forgetSettings, recordErrors, replaceFileDialog } from './in-page';
import { launchWebKit } from './webkit';

const LAUNCHERS = { firefox: launchFirefox, webkit: launchWebKit };

export const test = base.extend({
  hasOpfs: [true, { option: true, scope: 'worker' }],

  /** Tests share a browser, which is slow to start. The test after a failure gets a new one. */
  launched: [
    async ({ browserName, hasOpfs }, use) => {
      const home = mkdtempSync(join(tmpdir(), 'rinse-browser-'));
      const downloads = join(home, 'downloads');
      mkdirSync(downloads);
      const driver = await LAUNCHERS[browserName]({ home, downloads, hasOpfs });
      await use({ driver, downloads });
      await driver.close();
      // Firefox may still write to its profile after it has been closed.
      await expect(() => rmSync(home, { recursive: true, force: true })).toPass();
    },
    { scope: 'worker' },
  ],

  /** The start page, with no settings and no downloads from an earlier test. */
  app: async ({ launched: { driver, downloads }, baseURL }, use, testInfo) => {
    // The app stores its settings as it is left, so they are cleared from another page of its origin.
    await driver.goto(new URL('icon.svg', baseURL).href);
    await driver.evaluate(forgetSettings);
    await driver.goto(baseURL);
    await driver.evaluate(recordErrors);
    await driver.evaluate(replaceFileDialog);
    await use(new App(driver, downloads));
    if (testInfo.status !== 'passed')
      writeFileSync(testInfo.outputPath('page.png'), await driver.screenshot());
    expect(await driver.evaluate(() => window.errors)).toEqual([]);
    for (const name of readdirSync(downloads)) rmSync(join(downloads, name), { force: true });
  },
});
