// Installs what is missing: the packages, with --browser a Chromium for the tests, and with
// --other-browsers Firefox and WebKit.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { findChromium } from './chromium.js';
import { findOnPath, OTHER_BROWSER_PACKAGES } from './programs.js';

const STAMP = 'node_modules/.rinse-lock-hash';
const DOWNLOAD_TIMEOUT_MS = 180_000;

function succeeds(command, options = {}) {
  console.log(`> ${command}`);
  return spawnSync(command, { shell: true, stdio: 'inherit', ...options }).status === 0;
}

function fail(message) {
  console.error(message);
  process.exit(1);
}

function aptInstalls(...words) {
  const aptGet = `${process.getuid?.() === 0 ? '' : 'sudo '}env DEBIAN_FRONTEND=noninteractive apt-get -qq`;
  return succeeds(`${aptGet} update && ${aptGet} install -y ${words.join(' ')}`);
}

function installPackages() {
  const hash = createHash('sha256').update(readFileSync('package-lock.json')).digest('hex');
  if (existsSync(STAMP) && readFileSync(STAMP, 'utf8') === hash) return;
  // No package needs a script, and the project's own would build a second time.
  if (!succeeds('npm ci --include=dev --ignore-scripts --no-audit --no-fund'))
    fail('The packages could not be installed.');
  writeFileSync(STAMP, hash);
}

async function installBrowser() {
  if (findChromium()) return;
  const { chromium } = await import('@playwright/test');
  const starts = () =>
    chromium.launch().then(
      (browser) => browser.close().then(() => true),
      () => false,
    );
  if (await starts()) return;
  if (
    succeeds('npx playwright install chromium', { timeout: DOWNLOAD_TIMEOUT_MS }) &&
    (await starts())
  )
    return;
  if (aptInstalls('chromium') && findChromium()) return;
  fail('No browser could be installed. Install Chrome or Chromium, or set CHROME_PATH to one.');
}

function installOtherBrowsers() {
  const missing = () =>
    Object.entries(OTHER_BROWSER_PACKAGES).flatMap(([program, name]) =>
      findOnPath(program) ? [] : name,
    );
  if (missing().length === 0) return;
  if (findOnPath('apt-get')) aptInstalls('--no-install-recommends', ...missing());
  if (missing().length > 0)
    fail(`The tests in Firefox and WebKit need these Debian packages: ${missing().join(', ')}.`);
}

const [major, minor] = process.versions.node.split('.').map(Number);
if (major < 20 || (major === 20 && minor < 19))
  fail(`Building Rinse needs Node 20.19 or later; this is ${process.version}.`);
installPackages();
if (process.argv.includes('--browser')) await installBrowser();
if (process.argv.includes('--other-browsers')) installOtherBrowsers();
