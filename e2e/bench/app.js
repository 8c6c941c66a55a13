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

/** Runs in the page. `until` gives the seconds from the user's last act to a text being there. */
function instrument() {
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
      const observer = new MutationObserver(() => {
        const found = [...document.querySelectorAll(selector)];
        if (!found.some(({ textContent }) => new RegExp(pattern).test(textContent))) return;
        observer.disconnect();
        resolve((performance.now() - actedAt) / 1000);
      });
      observer.observe(document.body, { subtree: true, childList: true, characterData: true });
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

  /** Does something, and returns the seconds until each `[selector, pattern]` is on the page. */
  async time(act, ...signs) {
    await this.page.evaluate((own) => {
      window.probe.waiting = Promise.all(own.map((sign) => window.probe.until(...sign)));
    }, signs);
    await act();
    return this.page.evaluate(() => window.probe.waiting);
  }

  async open(...files) {
    const [firstRows, check] = await this.time(
      () => dropFiles(this.page, files),
      ['[role=gridcell]', '.'],
      ['[role=status]', 'Whole file checked'],
    );
    return { firstRows, check };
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
    page.setDefaultTimeout(30 * 60_000);
    await page.addInitScript(instrument);
    await page.goto(/http\S+/.exec(await once(server.stdout, 'data'))[0]);
    // A user needs longer than this to pick a file, and a browser that has just started is busy.
    await page.waitForTimeout(3000);
    return await work(new Visit(page, memory));
  } finally {
    memory.stop();
    await browser.close();
    server.kill();
    rmSync(profile, { recursive: true, force: true });
  }
}
