// How time, memory and the page's response change with the size of the file.
import { rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { withApp } from './app.js';
import {
  assertEqualOutputs,
  CLI,
  median,
  megabytes,
  printTable,
  runProgram,
  takeHash,
} from './measure.js';
import { writeOrders } from './orders.js';

const milliseconds = (seconds) => `${Math.round(1000 * seconds)} ms`;
const cost = ({ seconds, peak }) => `${seconds.toFixed(1)} s, ${megabytes(peak)}`;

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
    'App: first rows': milliseconds(firstRows),
    'App: drop to checked': `${check.toFixed(1)} s`,
    'App: download': cost({ ...download, peak }),
    'App: jump to a row': milliseconds(await timeJumps(visit, rows)),
    'App: change a type': milliseconds(await timeChanges(visit)),
    'App: longest task, opening': `${whileOpening || '< 50'} ms`,
    'App: longest task, later': `${(await visit.takeLongestTask()) || '< 50'} ms`,
  };
  return { figures, hash: download.hash };
}

export async function scale(folder, rowCounts, { sorts }) {
  const [input, output] = ['input.csv', 'output.csv'].map((name) => join(folder, name));
  const bySize = {};
  for (const rows of rowCounts) {
    const size = megabytes(statSync(writeOrders(rows, input)).size);
    const figures = { CLI: cost(runProgram(CLI, [input, '-o', output])) };
    const hash = await takeHash(output);
    if (sorts)
      figures['CLI: --sort Betrag'] = cost(
        runProgram(CLI, [input, '--sort', 'Betrag', '-o', output]),
      );
    rmSync(output, { force: true });
    const app = await withApp(folder, (visit) => measureApp(visit, input, rows));
    assertEqualOutputs(size, { CLI: hash, App: app.hash });
    bySize[size] = { ...figures, ...app.figures };
  }
  printTable(
    "Orders by size, one run each; the app's download equals the CLI's output",
    Object.keys(Object.values(bySize)[0]).map((figure) => ({
      figure,
      ...Object.fromEntries(Object.entries(bySize).map(([size, own]) => [size, own[figure]])),
    })),
  );
  return input;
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
