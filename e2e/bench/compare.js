// One shape of file through DuckDB, PapaParse, the CLI and the app, in turn.
import { rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { withApp } from './app.js';
import {
  assertEqualOutputs,
  CLI,
  median,
  megabytes,
  pathOf,
  printTable,
  runProgram,
  takeHash,
} from './measure.js';
import { SHAPES } from './shapes.js';

const TYPES = { text: 'text', integer: 'integer', germanDate: 'date', americanDate: 'date' };
const BASELINE = 'DuckDB, the query alone';

function writeRecipe(path, { columns }) {
  const typed = Object.entries(columns).map(([name, kind]) => ({
    name,
    type: TYPES[kind] ?? 'decimal',
  }));
  writeFileSync(path, JSON.stringify({ version: 1, columns: typed }));
}

export async function compare(name, folder, rounds) {
  const shape = SHAPES[name];
  const [input, output, recipe] = ['input.csv', 'output.csv', 'recipe.json'].map((own) =>
    join(folder, own),
  );
  shape.write(input);
  writeRecipe(recipe, shape);
  const runs = {};
  const hashes = shape.sha256 ? { expected: shape.sha256 } : {};
  const note = (label, run) => (runs[label] ??= []).push(run);
  async function program(label, ...args) {
    const run = runProgram(...args);
    note(label, run);
    hashes[label] = await takeHash(output);
    return run;
  }

  for (let round = 0; round < rounds; round++) {
    const duckdb = await program('DuckDB, with Node starting', pathOf('peer-duckdb.js'), [
      name,
      input,
      output,
    ]);
    note(BASELINE, { ...duckdb, seconds: Number(duckdb.stdout) });
    await program('Plain PapaParse', pathOf('peer-papaparse.js'), [name, input, output]);
    await program(
      'CLI, saved recipe',
      CLI,
      [input, '--recipe', recipe, '-o', output],
      shape.badColumn ? 1 : 0,
    );
    if (!shape.badColumn) await program('CLI, no settings', CLI, [input, '-o', output]);
    await withApp(folder, async (visit) => {
      const { check } = await visit.open(input, ...(shape.badColumn ? [recipe] : []));
      note('App, drop to checked', { seconds: check, peak: visit.memory.peak });
      const { seconds, hash } = await visit.download();
      note('App, download', { seconds, peak: visit.memory.peak });
      hashes.App = hash;
    });
    assertEqualOutputs(name, hashes);
  }

  const secondsOf = (label) => median(runs[label].map(({ seconds }) => seconds));
  printTable(
    `${name}: ${megabytes(statSync(input).size)}, median of ${rounds}, all outputs equal`,
    Object.entries(runs).map(([label, own]) => ({
      tool: label,
      time: `${secondsOf(label).toFixed(2)} s`,
      ratio: `${(secondsOf(label) / secondsOf(BASELINE)).toFixed(2)}×`,
      'peak memory': megabytes(median(own.map(({ peak }) => peak))),
    })),
  );
  rmSync(input);
}
