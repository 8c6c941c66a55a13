// npm run bench [-- PART...]. docs/performance.md explains the parts.
import { execSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { compareShapes } from './compare.js';
import { writeJobFiles } from './jobs.js';
import { pathOf } from './measure.js';
import { ordersIn, ROWS } from './orders.js';
import { exhaustStorage, scale } from './scale.js';
import { SHAPES } from './shapes.js';
import { compareJobs } from './steps.js';

const ROUNDS = Number(process.env.ROUNDS ?? 3);
const OTHER_SHAPES = Object.keys(SHAPES).filter((name) => name !== 'orders');

const PARTS = {
  jobs: (folder) => compareJobs(folder, ROUNDS),
  shapes: (folder) => compareShapes(OTHER_SHAPES, folder, ROUNDS),
  scale: (folder) => scale(folder, [ROWS, 10 * ROWS]),
  async huge(folder) {
    await scale(folder, [50 * ROWS], ['convert']);
    await exhaustStorage(folder, ordersIn(folder, 50 * ROWS));
  },
  ...Object.fromEntries(
    Object.keys(SHAPES).map((name) => [
      name,
      (folder) => compareShapes([name], folder, ROUNDS, { withPapaParse: true }),
    ]),
  ),
};

const wanted = process.argv.length > 2 ? process.argv.slice(2) : ['jobs', 'shapes', 'scale'];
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
  writeJobFiles(folder);
  for (const name of wanted) await PARTS[name](folder);
} finally {
  rmSync(folder, { recursive: true, force: true });
}
