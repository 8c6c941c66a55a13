import { join } from 'node:path';
import puppeteer from 'puppeteer-core';
import { findOnPath } from '../../.ci/programs.js';
import type { Driver, Launch } from './driver';

/** The value of `browser.download.folderList` that means "the folder named here". */
const OWN_FOLDER = 2;
/** The bits for a fine pointer that can hover. Headless Firefox would report no pointer at all. */
const MOUSE = 0b110;

/** Headless Firefox, over WebDriver BiDi. */
export async function launchFirefox({ home, downloads, hasOpfs }: Launch): Promise<Driver> {
  const browser = await puppeteer.launch({
    browser: 'firefox',
    executablePath: findOnPath('firefox-esr'),
    userDataDir: join(home, 'profile'),
    defaultViewport: { width: 1280, height: 720 },
    // The test has its own limit.
    timeout: 0,
    env: { PATH: process.env.PATH, HOME: home, MOZ_DISABLE_NONLOCAL_CONNECTIONS: '1' },
    extraPrefsFirefox: {
      'browser.download.folderList': OWN_FOLDER,
      'browser.download.dir': downloads,
      'browser.download.alwaysOpenPanel': false,
      'ui.primaryPointerCapabilities': MOUSE,
      'ui.allPointerCapabilities': MOUSE,
      'dom.fs.enabled': hasOpfs,
    },
  });
  const page = await browser.newPage();
  // A page with edits asks before it is left.
  page.on('dialog', (dialog) => dialog.accept());
  return {
    goto: async (url) => void (await page.goto(url, { timeout: 0 })),
    evaluate: (work, ...args) => page.evaluate(work, ...args),
    click: ({ x, y }, how) => page.mouse.click(x, y, how),
    async press(...keys) {
      for (const key of keys) await page.keyboard.down(key);
      for (const key of keys.toReversed()) await page.keyboard.up(key);
    },
    setFile: async (selector, path) => (await page.$(selector)).uploadFile(path),
    screenshot: async () => Buffer.from(await page.screenshot()),
    close: () => browser.close(),
  };
}
