import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { createReadStream, rmSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

export const pathOf = (relative) => fileURLToPath(new URL(relative, import.meta.url));
export const CLI = pathOf('../../dist/cli/rinse-csv.js');

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
export const megabytes = (bytes) => `${Math.round(bytes / 1e6)} MB`;
export const seconds = (took) => `${took.toFixed(took < 10 ? 2 : 1)} s`;
export const milliseconds = (took) => `${Math.round(1000 * took)} ms`;
export const ratio = (a, b) => `${(a / b).toFixed(2)}×`;
export const secondsSince = (start) => (performance.now() - start) / 1000;

/** Hashes an output, and removes it. */
export async function takeHash(path) {
  const hash = createHash('sha256');
  for await (const chunk of createReadStream(path)) hash.update(chunk);
  rmSync(path);
  return hash.digest('hex');
}

/** Times a Node program from its start to its exit. */
export function runProgram(script, args, expectedStatus = 0) {
  const start = performance.now();
  const { status, output } = spawnSync(
    process.execPath,
    ['--import', new URL('report-peak.js', import.meta.url).href, script, ...args],
    { stdio: ['ignore', 'pipe', 'pipe', 'pipe'], encoding: 'utf8' },
  );
  if (status !== expectedStatus) throw new Error(`${script} exited with ${status}: ${output[2]}`);
  return { seconds: secondsSince(start), peak: Number(output[3]), stdout: output[1] };
}

/** `query` is the time without starting Node and loading DuckDB. */
export function runDuckDb(shape, input, output, job = 'convert') {
  const run = runProgram(pathOf('peer-duckdb.js'), [shape, input, output, job]);
  return { ...run, query: Number(run.stdout) };
}

export function assertEqualOutputs(subject, hashes) {
  if (new Set(Object.values(hashes)).size > 1)
    throw new Error(`The outputs for ${subject} differ: ${JSON.stringify(hashes, null, 2)}`);
}

/** In Markdown, as docs/performance.md has it. */
export function printTable(title, rows) {
  const cells = [Object.keys(rows[0]), ...rows.map((row) => Object.values(row).map(String))];
  const widths = cells[0].map((_, at) => Math.max(...cells.map((row) => row[at].length)));
  cells.splice(
    1,
    0,
    widths.map((width) => '-'.repeat(width)),
  );
  const lines = cells.map((row) => row.map((cell, at) => cell.padEnd(widths[at])).join(' | '));
  console.log(`\n${title}\n\n${lines.map((line) => `| ${line} |`).join('\n')}`);
}
