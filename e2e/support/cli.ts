import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';

export const CLI = resolve('dist/cli/rinse-csv.js');

export function runCli(args, options = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], {
    maxBuffer: 2 ** 30,
    ...options,
  });
  return { status, bytes: stdout, stdout: stdout?.toString(), stderr: stderr.toString() };
}

export { writeOrders } from '../bench/orders.js';

export const lines = (...rows) => rows.map((row) => `${row}\n`).join('');
