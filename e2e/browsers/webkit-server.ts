import { expect } from '@playwright/test';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import type { Launch } from './driver';

const HOST = '127.0.0.1';

async function freePort() {
  const server = createServer().listen(0, HOST);
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** Xvfb picks a free display, and prints its number once it is ready. */
async function startScreen() {
  const xvfb = spawn('Xvfb', ['-displayfd', '1', '-nolisten', 'tcp'], {
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const [number] = await once(xvfb.stdout, 'data');
  return { xvfb, display: `:${number.toString().trim()}` };
}

/** WebKitGTK's WebDriver server, on a screen of its own. */
export async function startWebKitServer({ home, downloads }: Launch) {
  mkdirSync(join(home, '.config'));
  writeFileSync(join(home, '.config/user-dirs.dirs'), `XDG_DOWNLOAD_DIR="${downloads}"\n`);
  const { xvfb, display } = await startScreen();
  const port = await freePort();
  const server = spawn('WebKitWebDriver', [`--host=${HOST}`, `--port=${port}`], {
    stdio: 'ignore',
    env: {
      PATH: process.env.PATH,
      HOME: home,
      DISPLAY: display,
      LANG: 'C.UTF-8',
      // There is no desktop to talk to.
      NO_AT_BRIDGE: '1',
      GSETTINGS_BACKEND: 'memory',
    },
  });
  const url = `http://${HOST}:${port}`;

  /** The browser ends when it loses its screen. */
  function stop() {
    server.kill();
    xvfb.kill();
    process.off('exit', stop);
  }
  process.on('exit', stop);
  await expect.poll(() => fetch(`${url}/status`).catch(() => undefined)).toBeDefined();
  return { url, stop };
}
