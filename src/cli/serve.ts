import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { messageOf, Refusal } from '../core/base/refusal';
import { codeOf } from './io-error';

const HOST = '127.0.0.1';
const DEFAULT_PORT = 4173;
/** Without --port, so many ports are tried. */
const PORTS_TRIED = 20;

const CONTENT_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.woff2': 'font/woff2',
  '.webmanifest': 'application/manifest+json',
  '.txt': 'text/plain; charset=utf-8',
};

/** The built app by URL path. No request is ever turned into a path on disk. */
function loadApp(): Map<string, Buffer> {
  const root = fileURLToPath(new URL(/* @vite-ignore */ '../app', import.meta.url));
  if (!existsSync(join(root, 'index.html')))
    throw new Refusal('input', 'The app is not built. Run npm run build.');
  const names = readdirSync(root, { recursive: true, encoding: 'utf8' }).filter((name) =>
    statSync(join(root, name)).isFile(),
  );
  return new Map(
    names.map((name) => [`/${name.replaceAll(sep, '/')}`, readFileSync(join(root, name))]),
  );
}

function listen(server: Server, port: number): Promise<void> {
  return new Promise((resolve, reject) => server.once('error', reject).listen(port, HOST, resolve));
}

/** Resolves once it listens. */
export async function serve(wantedPort: number | undefined): Promise<void> {
  const files = loadApp();
  const server = createServer((request, response) => {
    const path = (request.url ?? '').replace(/\?.*/, '').replace(/^\/$/, '/index.html');
    const body = files.get(path);
    const status = request.method !== 'GET' && request.method !== 'HEAD' ? 405 : body ? 200 : 404;
    response.writeHead(status, {
      'Content-Type':
        CONTENT_TYPES[status === 200 ? extname(path) : '.txt'] ?? 'application/octet-stream',
      'Cache-Control': 'no-cache',
      'X-Content-Type-Options': 'nosniff',
    });
    response.end(status === 200 ? body : 'Not found\n');
  });
  for (let port = wantedPort ?? DEFAULT_PORT; !server.listening; port++) {
    await listen(server, port).catch((error: unknown) => {
      const isTaken = codeOf(error) === 'EADDRINUSE';
      if (isTaken && wantedPort === undefined && port < DEFAULT_PORT + PORTS_TRIED) return;
      throw new Refusal(
        'settings',
        `Cannot listen on port ${port}: ${isTaken ? 'it is in use' : messageOf(error)}. Choose another with --port.`,
      );
    });
  }
  process.stdout.write(
    `Rinse is at http://${HOST}:${(server.address() as AddressInfo).port}/ (Ctrl-C stops it)\n`,
  );
}
