import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const SCRIPT = fileURLToPath(new URL('make-orders.mjs', import.meta.url));

export function writeOrders(rows, path) {
  execFileSync(process.execPath, [SCRIPT, String(rows), path]);
  return path;
}
