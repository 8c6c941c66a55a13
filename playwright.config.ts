import { defineConfig } from '@playwright/test';
import { launchOptions } from './.ci/chromium.js';

export default defineConfig({
  testDir: 'e2e',
  testMatch: '*.spec.ts',
  forbidOnly: true,
  // Most tests keep only one core busy.
  workers: 2,
  timeout: 120_000,
  expect: { timeout: 20_000 },
  reporter: 'list',
  // The built app, from its own server, on a port that the system picks.
  webServer: {
    command: 'node dist/cli/rinse-csv.js serve --port 0',
    wait: { stdout: /Rinse is at (?<rinse_url>\S+)/ },
  },
  use: {
    baseURL: process.env.RINSE_URL,
    launchOptions: launchOptions(),
    viewport: { width: 1280, height: 720 },
    actionTimeout: 20_000,
    // Neither may change the output.
    locale: 'tr-TR',
    timezoneId: 'Pacific/Auckland',
    serviceWorkers: 'block',
    screenshot: 'only-on-failure',
  },
});
