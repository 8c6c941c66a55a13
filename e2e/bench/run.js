// npm run bench [-- PART...]. docs/performance.md explains the parts.
import { execSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { compare } from './compare.js';
import { pathOf } from './measure.js';
import { exhaustStorage, scale } from './scale.js';
import { SHAPES } from './shapes.js';

const ROUNDS = Number(process.env.ROUNDS ?? 3);

const PARTS = {
  ...Object.fromEntries(
    Object.keys(SHAPES).map((name) => [name, (folder) => compare(name, folder, ROUNDS)]),
  ),
  scale: (folder) => scale(folder, [50_000, 1_000_000, 10_000_000], { sorts: true }),
  huge: async (folder) =>
    exhaustStorage(folder, await scale(folder, [50_000_000], { sorts: false })),
};

const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SHAPES);
if (!wanted.every((name) => Object.hasOwn(PARTS, name))) {
  console.error(`The parts of the benchmark are: ${Object.keys(PARTS).join(', ')}.`);
  process.exit(2);
}
if (!existsSync(pathOf('node_modules')))
  execSync('npm install --no-package-lock --no-audit --no-fund', {
    cwd: pathOf('.'),
    stdio: 'inherit',
  });

console.log(`${availableParallelism()} cores of ${cpus()[0].model}, Node ${process.version}`);
const folder = mkdtempSync(join(tmpdir(), 'rinse-bench-'));
try {
  for (const name of wanted) await PARTS[name](folder);
} finally {
  rmSync(folder, { recursive: true, force: true });
}
