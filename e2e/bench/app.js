// Drives the built app in Chromium. The page is timed from within, so that polling costs nothing.
import { chromium } from '@playwright/test';
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { launchOptions } from '../../.ci/chromium.js';
import { dropFiles } from '../support/drop.js';
import { CLI, secondsSince, takeHash } from './measure.js';

const MEMORY_SAMPLE_MS = 500;
const CHECKED = ['[role=status]', 'Whole file checked'];

/** Runs in the page. `until` gives the seconds from the user's last act to a text being there. */
function instrument() {
  // A headless browser cannot show the picker that a very large download would ask for.
  window.showSaveFilePicker = undefined;
  let actedAt = 0;
  for (const type of ['drop', 'keydown', 'change'])
    addEventListener(type, () => (actedAt = performance.now()), true);
  const probe = (window.probe = { longestTask: 0 });
  new PerformanceObserver((list) => {
    for (const { duration } of list.getEntries())
      probe.longestTask = Math.max(probe.longestTask, duration);
  }).observe({ type: 'longtask' });
  probe.until = (selector, pattern) =>
    new Promise((resolve) => {
      const observer = new MutationObserver(look);
      function look() {
        const found = [...document.querySelectorAll(selector)];
        if (!found.some(({ textContent }) => new RegExp(pattern).test(textContent))) return;
        observer.disconnect();
        resolve((performance.now() - actedAt) / 1000);
      }
      observer.observe(document.body, { subtree: true, childList: true, characterData: true });
      look();
    });
}

/** Samples the resident memory of the browser's largest process, which is the page with its workers. */
function watchMemory(profile) {
  const watch = { peak: 0 };
  async function sample() {
    const { stdout } = await promisify(execFile)('ps', ['-axww', '-o', 'rss=,command=']);
    for (const line of stdout.split('\n'))
      if (line.includes(profile)) watch.peak = Math.max(watch.peak, 1024 * parseInt(line));
  }
  const timer = setInterval(() => sample().catch(() => clearInterval(timer)), MEMORY_SAMPLE_MS);
  return Object.assign(watch, { stop: () => clearInterval(timer) });
}

class Visit {
  constructor(page, memory) {
    this.page = page;
    this.memory = memory;
  }

  /** Does something, and returns the seconds until each `[selector, pattern]` in turn is on the page. */
  async time(act, ...signs) {
    await this.page.evaluate((own) => {
      async function watch() {
        const times = [];
        for (const sign of own) times.push(await window.probe.until(...sign));
        return times;
      }
      window.probe.waiting = watch();
    }, signs);
    await act();
    return this.page.evaluate(() => window.probe.waiting);
  }

  async open(...files) {
    const [firstRows, check] = await this.time(
      () => dropFiles(this.page, files),
      ['[role=gridcell]', '.'],
      CHECKED,
    );
    return { firstRows, check };
  }

  /** Drops a recipe on the open file. Its first rows are shown, and then every row is checked. */
  async follow(recipe) {
    const previewed = ['[role=status]', 'read so far'];
    const [shown, check] = await this.time(
      () => dropFiles(this.page, [recipe]),
      previewed,
      CHECKED,
    );
    return { shown, check };
  }

  /** Lets the page read a second file, by way of a step that the next recipe replaces. */
  async attach(path) {
    const { page } = this;
    await page.getByRole('tab', { name: /^Steps/ }).click();
    for (const name of ['Add a step', 'Look up in another file'])
      await page.getByRole('button', { name }).or(page.getByRole('menuitem', { name })).click();
    const chooser = page.waitForEvent('filechooser');
    await page.getByRole('button', { name: 'Choose the second file…' }).click();
    await (await chooser).setFiles(path);
    await page.getByRole('button', { name: /^Change .*…$/ }).waitFor();
    await page.locator('[role=status][aria-busy=false]', { hasText: CHECKED[1] }).waitFor();
  }

  /** In milliseconds, since the last call. The browser reports only tasks of 50 or more. */
  takeLongestTask() {
    return this.page.evaluate(() => {
      const { longestTask } = window.probe;
      window.probe.longestTask = 0;
      return longestTask;
    });
  }

  async pressDownload() {
    await this.page.getByRole('button', { name: 'Download CSV' }).focus();
    const start = performance.now();
    await this.page.keyboard.press('Enter');
    return start;
  }

  async download() {
    const started = this.page.waitForEvent('download');
    const start = await this.pressDownload();
    const path = await (await started).path();
    return { seconds: secondsSince(start), hash: await takeHash(path) };
  }
}

/** Opens the start page in a new browser with a new profile, or else in a private window. */
export async function withApp(folder, work, { isPrivate = false } = {}) {
  const server = spawn(process.execPath, [CLI, 'serve', '--port', '0']);
  const profile = mkdtempSync(join(folder, 'profile-'));
  const memory = watchMemory(profile);
  const options = { ...launchOptions(), downloadsPath: join(profile, 'downloads') };
  const browser = await (isPrivate
    ? chromium.launch(options)
    : chromium.launchPersistentContext(profile, options));
  try {
    const page = await browser.newPage();
    page.setDefaultTimeout(Number(process.env.PATIENCE_MS ?? 30 * 60_000));
    await page.addInitScript(instrument);
    await page.goto(/http\S+/.exec(await once(server.stdout, 'data'))[0]);
    // A user needs longer than this to pick a file, and a browser that has just started is busy.
    await page.waitForTimeout(2000);
    return await work(new Visit(page, memory));
  } finally {
    memory.stop();
    await browser.close();
    server.kill();
    rmSync(profile, { recursive: true, force: true });
  }
}
