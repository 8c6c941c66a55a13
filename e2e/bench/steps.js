// The jobs on the orders through DuckDB, the CLI and the app.
import { join } from 'node:path';
import { withApp } from './app.js';
import { JOBS, recipeOf, SECOND_FILE } from './jobs.js';
import {
  assertEqualOutputs,
  CLI,
  megabytes,
  milliseconds,
  printTable,
  ratio,
  runDuckDb,
  runProgram,
  seconds,
} from './measure.js';
import { ordersIn, ROWS } from './orders.js';
import { medians, race } from './race.js';
import { SHAPES } from './shapes.js';

async function inApp(folder, input, programs, rounds) {
  const runs = Object.fromEntries(Object.keys(JOBS).map((job) => [job, []]));
  async function download(visit, job, figures) {
    const { seconds: took, hash } = await visit.download();
    assertEqualOutputs(job, { CLI: programs[job].hash, App: hash });
    runs[job].push({ ...figures, download: took });
  }
  for (let round = 0; round < rounds; round++) {
    await withApp(folder, async (visit) => {
      const { firstRows, check } = await visit.open(input);
      await download(visit, 'convert', { shown: firstRows, check });
      await visit.attach(join(folder, SECOND_FILE));
      for (const job of Object.keys(JOBS).filter((own) => own !== 'convert'))
        await download(visit, job, await visit.follow(recipeOf(folder, job)));
    });
  }
  return Object.fromEntries(Object.entries(runs).map(([job, own]) => [job, medians(own)]));
}

export async function compareJobs(folder, rounds) {
  const [input, output] = [ordersIn(folder, ROWS), join(folder, 'output.csv')];
  const programs = {};
  for (const job of Object.keys(JOBS)) {
    const contestants = {
      duckdb: () => runDuckDb('orders', input, output, job),
      cli: () => runProgram(CLI, [input, '--recipe', recipeOf(folder, job), '-o', output]),
    };
    programs[job] = await race(job, contestants, output, rounds);
  }
  const { hash } = programs.convert;
  assertEqualOutputs('convert', { expected: SHAPES.orders.sha256 ?? hash, CLI: hash });
  printTable(
    `Jobs on the command line, as whole processes: medians of ${rounds}, outputs equal`,
    Object.entries(programs).map(([job, { cli, duckdb }]) => ({
      Job: JOBS[job].label,
      Rinse: seconds(cli.seconds),
      DuckDB: seconds(duckdb.seconds),
      Ratio: ratio(cli.seconds, duckdb.seconds),
      "Rinse's memory": megabytes(cli.peak),
      "DuckDB's memory": megabytes(duckdb.peak),
    })),
  );

  const app = await inApp(folder, input, programs, rounds);
  printTable(
    `Jobs in the app: medians of ${rounds}, downloads equal to the CLI's output`,
    Object.entries(app).map(([job, { shown, check, download }]) => {
      const { cli, duckdb } = programs[job];
      return {
        Job: JOBS[job].label,
        'First rows': milliseconds(shown),
        Check: seconds(check),
        Download: seconds(download),
        "Both by DuckDB's query": `${ratio(check, duckdb.query)}, ${ratio(download, duckdb.query)}`,
        'Both by the CLI': `${ratio(check, cli.seconds)}, ${ratio(download, cli.seconds)}`,
      };
    }),
  );
}
