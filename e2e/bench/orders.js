import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const SCRIPT = fileURLToPath(new URL('make-orders.mjs', import.meta.url));
export const USUAL_ROWS = 1_000_000;
/** The orders' number. The other files shrink and grow with it. */
export const ROWS = Number(process.env.ROWS ?? USUAL_ROWS);

export function writeOrders(rows, path) {
  execFileSync(process.execPath, [SCRIPT, String(rows), path]);
  return path;
}

/** The path of so many orders in the folder, which are written only once. */
export function ordersIn(folder, rows) {
  const path = join(folder, `orders-${rows}.csv`);
  return existsSync(path) ? path : writeOrders(rows, path);
}
