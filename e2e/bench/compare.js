// The plain conversion of other shapes of file through DuckDB, the CLI and the app.
import { rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { withApp } from './app.js';
import {
  assertEqualOutputs,
  CLI,
  megabytes,
  pathOf,
  printTable,
  ratio,
  runDuckDb,
  runProgram,
  seconds,
} from './measure.js';
import { race } from './race.js';
import { SHAPES } from './shapes.js';

async function compare(name, folder, rounds, withPapaParse) {
  const { write, badColumn } = SHAPES[name];
  const [input, output, recipe] = ['input.csv', 'output.csv', 'recipe.json'].map((own) =>
    join(folder, own),
  );
  write(input, folder);
  const columns = Object.keys(SHAPES[name].columns).map((own) => ({
    name: own,
    type: own === badColumn ? 'integer' : undefined,
  }));
  writeFileSync(recipe, JSON.stringify({ version: 1, columns }));
  const settings = badColumn ? ['--recipe', recipe] : [];
  const programs = {
    duckdb: () => runDuckDb(name, input, output),
    cli: () => runProgram(CLI, [input, ...settings, '-o', output], badColumn ? 1 : 0),
  };
  if (withPapaParse)
    programs.papa = () => runProgram(pathOf('peer-papaparse.js'), [name, input, output]);
  const { duckdb, cli, papa, hash } = await race(name, programs, output, rounds);
  const app = await withApp(folder, async (visit) => ({
    ...(await visit.open(input, ...settings.slice(1))),
    download: await visit.download(),
    peak: visit.memory.peak,
  }));
  assertEqualOutputs(name, { CLI: hash, App: app.download.hash });
  const size = megabytes(statSync(input).size);
  rmSync(input);
  return {
    Shape: `\`${name}\`, ${size}`,
    Rinse: seconds(cli.seconds),
    DuckDB: seconds(duckdb.seconds),
    Ratio: ratio(cli.seconds, duckdb.seconds),
    ...(papa && { PapaParse: seconds(papa.seconds) }),
    "DuckDB's query": seconds(duckdb.query),
    'App, check': seconds(app.check),
    'App, download': seconds(app.download.seconds),
    'Memory: CLI, app': `${megabytes(cli.peak)}, ${megabytes(app.peak)}`,
  };
}

export async function compareShapes(names, folder, rounds, { withPapaParse = false } = {}) {
  const rows = [];
  for (const name of names) rows.push(await compare(name, folder, rounds, withPapaParse));
  printTable(`Shapes: medians of ${rounds}, the app once, outputs equal`, rows);
}
