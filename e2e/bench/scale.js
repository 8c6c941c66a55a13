// How time, memory and the page's response change with the size of the file.
import { rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { withApp } from './app.js';
import { JOBS, recipeOf } from './jobs.js';
import {
  assertEqualOutputs,
  CLI,
  median,
  megabytes,
  milliseconds,
  printTable,
  ratio,
  runProgram,
  seconds,
  takeHash,
} from './measure.js';
import { ordersIn } from './orders.js';

const cost = ({ seconds: took, peak }) => `${seconds(took)}, ${megabytes(peak)}`;

async function timeJumps(visit, rows) {
  const times = [];
  for (const part of [0.9, 0.2, 0.7, 0.4, 1]) {
    const row = String(Math.round(part * rows));
    const field = visit.page.getByLabel('Go to row');
    await field.fill(row);
    times.push(...(await visit.time(() => field.press('Enter'), ['[col-id=c0]', `^${row}$`])));
  }
  return median(times);
}

async function timeChanges(visit) {
  const times = [];
  for (const label of ['Text', 'Date', 'Text', 'Date', 'Text']) {
    const choose = () => visit.page.getByLabel('Type of Datum').selectOption({ label });
    const cell = label === 'Text' ? '^\\d\\d\\.' : '^\\d{4}-';
    times.push(...(await visit.time(choose, ['[col-id=c4]', cell])));
  }
  return median(times);
}

async function measureApp(visit, input, rows) {
  const { firstRows, check } = await visit.open(input);
  const whileOpening = await visit.takeLongestTask();
  const download = await visit.download();
  const { peak } = visit.memory;
  const figures = {
    'First rows': milliseconds(firstRows),
    'Drop to checked': seconds(check),
    Download: cost({ ...download, peak }),
    'Jump to a row': milliseconds(await timeJumps(visit, rows)),
    'Change a type': milliseconds(await timeChanges(visit)),
    'Longest task, opening': `${whileOpening || '< 50'} ms`,
    'Longest task, later': `${(await visit.takeLongestTask()) || '< 50'} ms`,
  };
  return { figures, hash: download.hash };
}

async function measureSize(folder, rows, jobs) {
  const [input, output] = [ordersIn(folder, rows), join(folder, 'output.csv')];
  const runs = {};
  let hash;
  for (const job of jobs) {
    runs[job] = runProgram(CLI, [input, '--recipe', recipeOf(folder, job), '-o', output]);
    if (job === 'convert') hash = await takeHash(output);
    else rmSync(output);
  }
  const size = megabytes(statSync(input).size);
  const app = await withApp(folder, (visit) => measureApp(visit, input, rows));
  assertEqualOutputs(size, { CLI: hash, App: app.hash });
  return { size, runs, app: app.figures };
}

export async function scale(folder, rowCounts, jobs = Object.keys(JOBS)) {
  const sizes = [];
  for (const rows of rowCounts) sizes.push(await measureSize(folder, rows, jobs));
  const bySize = (figureOf) => Object.fromEntries(sizes.map((own) => [own.size, figureOf(own)]));
  const growthOf = (job) => ratio(sizes.at(-1).runs[job].seconds, sizes[0].runs[job].seconds);
  printTable(
    'Jobs by size on the command line, one run each',
    jobs.map((job) => ({
      Job: JOBS[job].label,
      ...bySize(({ runs }) => cost(runs[job])),
      ...(sizes.length > 1 && { Growth: growthOf(job) }),
    })),
  );
  printTable(
    "The app by size, one run each; its download equals the CLI's output",
    Object.keys(sizes[0].app).map((figure) => ({
      App: figure,
      ...bySize(({ app }) => app[figure]),
    })),
  );
}

/** A private window keeps its storage in memory, and has too little for this file. */
export async function exhaustStorage(folder, input) {
  async function download(visit) {
    await visit.open(input);
    const started = visit.page.waitForEvent('download').then(() => 'A download started.');
    await visit.pressDownload();
    return Promise.race([started, visit.page.getByRole('alert').textContent()]);
  }
  const outcome = await withApp(folder, download, { isPrivate: true });
  if (!outcome.includes('run out of storage'))
    throw new Error(`A private window did not refuse the file: ${outcome}`);
  console.log(`\nIn a private window there is no download, and the app says:\n  ${outcome}`);
}
