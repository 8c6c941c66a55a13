import { execFileSync, spawnSync } from 'node:child_process';
import { resolve } from 'node:path';

export const CLI = resolve('dist/cli/rinse-csv.js');

export function runCli(args, options = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], {
    maxBuffer: 2 ** 30,
    ...options,
  });
  return { status, bytes: stdout, stdout: stdout?.toString(), stderr: stderr.toString() };
}

export function writeOrders(rows, path) {
  execFileSync(process.execPath, ['e2e/bench/make-orders.mjs', String(rows), path]);
  return path;
}

export const lines = (...rows) => rows.map((row) => `${row}\n`).join('');
