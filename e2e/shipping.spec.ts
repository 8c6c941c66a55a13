import iconv from 'iconv-lite';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createServer, request as httpRequest } from 'node:http';
import { extname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { lines, runCli, writeOrders } from './support/cli';
import { App, expect, test } from './support/test';

const TYPES = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
};

/** A plain static host, with the app under a sub-path. */
async function staticHost() {
  const asked = [];
  const server = createServer(({ url }, response) => {
    asked.push(url);
    const path = join('dist/app', url.replace(/^\/tools\/rinse/, '').replace(/\/$/, '/index.html'));
    if (!url.startsWith('/tools/rinse/') || !existsSync(path)) response.writeHead(404).end();
    else
      response
        .writeHead(200, {
          'Content-Type': TYPES[extname(path)] ?? 'text/plain',
          'Cache-Control': 'no-store',
        })
        .end(readFileSync(path));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const close = () => server.close().closeAllConnections();
  return { url: `http://127.0.0.1:${server.address().port}/tools/rinse/`, asked, close };
}

test('the start page loads under 100 kB of script, and no grid', async ({ page }) => {
  const scripts = [];
  page.on(
    'response',
    (response) => response.url().endsWith('.js') && scripts.push(response.body()),
  );
  await page.goto('/', { waitUntil: 'networkidle' });
  const script = Buffer.concat(await Promise.all(scripts));
  expect(gzipSync(script).length).toBeGreaterThan(0);
  expect(gzipSync(script).length).toBeLessThan(100_000);
  expect(script.includes('ag-root')).toBe(false);
});

test('a journey asks no other origin, and markup stays text', async ({
  page,
  context,
  file,
  baseURL,
}) => {
  const origins = new Set();
  context.on(
    'request',
    (request) => request.url().startsWith('data:') || origins.add(new URL(request.url()).origin),
  );
  const markup = '<img src=x onerror=alert(1)>';
  await page.addInitScript(() => {
    window.violations = [];
    addEventListener('securitypolicyviolation', ({ blockedURI }) =>
      window.violations.push(blockedURI),
    );
  });
  await page.goto('/');
  const app = new App(page);
  await app.open(
    file(`${markup}.csv`, lines(`id,${markup}`, `1,${markup}`, `2,${markup},too,long`, '3,plain')),
  );
  await expect(app.cell(markup)).toBeVisible();
  await expect(page.getByRole('columnheader', { name: markup })).toBeVisible();
  await expect(app.button(new RegExp('^<img src=x .*csv'))).toBeVisible();
  for (const tab of ['Original', 'Output text', 'Problems', 'Output']) {
    await app.show(tab);
    await expect(page.locator('img[src=x]')).toHaveCount(0);
  }
  expect((await app.download()).text).toContain(markup);
  expect(await page.evaluate(() => window.violations)).toEqual([]);
  expect([...origins]).toEqual([new URL(baseURL).origin]);
});

test('the browser refuses connections from the page and from every worker', async ({
  page,
  file,
}) => {
  const host = await staticHost();
  await page.goto(host.url);
  await new App(page).open(writeOrders(50_000, file('orders.csv')));
  expect(page.workers().length).toBeGreaterThan(0);
  for (const scope of [page, ...page.workers()]) {
    expect(
      await scope.evaluate(
        (url) =>
          fetch(url).then(
            () => 'sent',
            () => 'refused',
          ),
        `${host.url}leak`,
      ),
    ).toBe('refused');
  }
  expect(host.asked.filter((url) => url.includes('leak'))).toEqual([]);
  host.close();
});

test.describe(() => {
  test.use({ serviceWorkers: 'allow' });

  test('under a sub-path it is installable, and works offline after one visit', async ({
    page,
    context,
    file,
  }) => {
    const host = await staticHost();
    await page.goto(host.url);
    await page.waitForFunction(() => navigator.serviceWorker.controller);
    const { errors, data } = await (await context.newCDPSession(page)).send('Page.getAppManifest');
    expect([errors, JSON.parse(data)]).toMatchObject([
      [],
      {
        display: 'standalone',
        start_url: './',
        icons: [{ sizes: '192x192' }, { sizes: '512x512' }],
      },
    ]);
    host.close();
    await page.reload();

    // These need the grid, the pool, and the parts for Shift-JIS, patterns, time zones and xlsx.
    const rows = Array.from({ length: 60_000 }, (_, id) => `${id},東京都の商品,2024-07-01 12:00`);
    const input = file(
      'tokyo.csv',
      iconv.encode(lines('id,name,at', rows.join('\n')), 'shift_jis'),
    );
    const columns = [
      { name: 'id', pattern: '\\d+' },
      { name: 'name' },
      { name: 'at', type: 'datetime', toUtcFrom: 'Asia/Tokyo' },
    ];
    const recipe = file(
      'recipe.json',
      JSON.stringify({ version: 1, columns, output: { format: 'xlsx' } }),
    );
    const app = new App(page);
    await app.open(input, recipe);
    await expect(app.cell('2024-07-01T03:00:00Z').first()).toBeVisible();
    await app.checked();
    expect((await app.download()).bytes.equals(runCli([input, '--recipe', recipe]).bytes)).toBe(
      true,
    );
  });
});

test('serve listens on loopback, and serves nothing outside the app', async ({ baseURL }) => {
  const { hostname, port } = new URL(baseURL);
  expect(hostname).toBe('127.0.0.1');
  async function statusOf(path, method = 'GET') {
    const [response] = await once(httpRequest({ hostname, port, path, method }).end(), 'response');
    return response.resume().statusCode;
  }
  expect(await statusOf('/?from=test')).toBe(200);
  expect(await statusOf('/', 'POST')).toBe(405);
  for (const path of ['/../cli/rinse-csv.js', '/%2e%2e/%2e%2e/package.json', '/assets/', '/%'])
    expect(await statusOf(path)).toBe(404);
  expect(runCli(['serve', '--port', port])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('it is in use'),
  });
});
