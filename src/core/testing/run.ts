import fc from 'fast-check';
import Papa from 'papaparse';
import { MemoryFile, memorySource } from '../base/memory';
import { DEFAULT_TUNING } from '../execute/environment';
import { InputFile } from '../read/input-file';
import { Job } from '../execute/job';
import { planNotices } from '../explain/notices';
import { summarize } from '../explain/summary';
import { toRecipe } from '../recipe/recipe';

fc.configureGlobal({
  seed: Number(process.env.SEED ?? 20241231),
  numRuns: Number(process.env.RUNS ?? 150),
});

export const bytesOf = (input) => (typeof input === 'string' ? Buffer.from(input) : input);

/** Scratch in memory, which knows how many of its files were made and how many are left. */
export function countingScratch() {
  const scratch = {
    made: 0,
    left: 0,
    async create() {
      scratch.made++;
      scratch.left++;
      const file = new MemoryFile();
      file.remove = async () => void scratch.left--;
      return file;
    },
  };
  return scratch;
}

export function environmentOf(tuning = {}) {
  return { ...DEFAULT_TUNING, scratch: countingScratch(), ...tuning };
}

/** `input` is text, bytes, or an object of them by file name. */
export function sourcesOf(input) {
  const named =
    typeof input === 'string' || input instanceof Uint8Array ? { 'in.csv': input } : input;
  return Object.entries(named).map(([name, content]) => memorySource(name, bytesOf(content)));
}

/** Runs a whole job in this thread. */
export async function clean(
  input,
  settings = {},
  { side = {}, control, canReset = true, totals, ...tuning } = {},
) {
  const environment = environmentOf(tuning);
  const open = (files) =>
    sourcesOf(files).map((source) => new InputFile(source, environment.scratch));
  const files = open(input);
  const sideFile = async (name) => open({ [name]: side[name] })[0];
  const [output, rejects] = [new MemoryFile(), new MemoryFile()];
  const recipe = toRecipe({ version: 1, ...settings });
  const job = await Job.open({ files, recipe, environment, sideFile }, control);
  const result = await job.run({
    output: canReset ? output : { write: (bytes) => output.write(bytes) },
    rejects,
    totals,
  });
  await Promise.all(files.map((file) => file.close()));
  const summary = summarize(result);
  const warnings = [...planNotices(result.reasoning), ...summary.notices].filter(
    ({ level }) => level === 'warning',
  );
  return {
    result,
    summary,
    ledger: summary.ledger,
    file: summary.files[0],
    bytes: Buffer.from(output.bytes),
    text: Buffer.from(output.bytes).toString(),
    rejects: Buffer.from(rejects.bytes).toString(),
    warnings: [...new Set(warnings.map(({ message }) => message))],
    scratch: environment.scratch,
  };
}

export const cleanedText = async (...args) => (await clean(...args)).text;

export const lines = (...rows) => rows.map((row) => `${row}\n`).join('');

export function parseCsv(text) {
  return Papa.parse(text.replace(/\n$/, ''), { delimiter: ',', newline: '\n' }).data;
}

/** Cleans one column, in a semicolon file beside a row number, and returns its cells. */
export async function cleanColumn(cells, column = undefined, settings = {}) {
  const input = lines('n;x', ...cells.map((cell, at) => `${at + 1};"${cell}"`));
  const columns = column ? [{ name: 'n' }, { name: 'x', ...column }] : [];
  const run = await clean(input, { columns, ...settings });
  return {
    ...run,
    cells: parseCsv(run.text)
      .slice(1)
      .map((row) => row[1]),
    type: run.summary.output[1].type,
  };
}

/** The refusal that a job ends with. */
export async function refusalOf(...args) {
  const error = await clean(...args).then(
    () => new Error('the job was not refused'),
    (refusal) => refusal,
  );
  if (!error.code) throw error;
  return error;
}
