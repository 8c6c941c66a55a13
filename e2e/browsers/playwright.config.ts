import { defineConfig } from '@playwright/test';
import base from '../../playwright.config';

/** Playwright is only the runner here: it cannot drive Debian's Firefox and WebKit. */
export default defineConfig({
  ...base,
  testDir: '.',
  testMatch: 'scenarios.ts',
  outputDir: '../../test-results/browsers',
  // The large file keeps two cores busy.
  workers: 1,
  // Only a hang should reach these, even on a busy machine.
  timeout: 360_000,
  expect: { timeout: 120_000 },
  webServer: { ...base.webServer, cwd: '../..' },
  projects: [
    { name: 'Firefox', use: { browserName: 'firefox', hasOpfs: true } },
    {
      name: 'Firefox without OPFS',
      use: { browserName: 'firefox', hasOpfs: false },
      grep: /@storage/,
    },
    // It gives an automated page no OPFS.
    { name: 'WebKit', use: { browserName: 'webkit', hasOpfs: false } },
  ],
});
