import { toUtf8 } from '../base/bytes';
import type { Sink } from '../base/ports';
import { Refusal } from '../base/refusal';
import type { Notice } from '../base/table';
import type { Control } from '../execute/environment';
import { Job, type JobInput } from '../execute/job';
import { reportOf } from '../explain/report';
import type { Ledger } from '../ledger/ledger';
import { addTally, emptyTally } from '../ledger/tally';
import { uniqueNames } from '../steps/names';
import { formatOf } from '../write';
import { outputNameOf } from '../write/output-name';
import { zipWriter } from '../write/zip';
import { downloadStem, tableName } from './download-name';
import { writeReturns } from './trial';

/** `each` is a zip that holds every file, cleaned by itself. `returns` has the rejected rows in the file's own columns. */
export type DownloadKind = 'output' | 'each' | 'rejects' | 'returns' | 'report';

export interface Download {
  name: string;
  mimeType: string;
  ledger: Ledger;
  /** What came up while the rows were written. */
  notices?: Notice[];
}

async function writeEach(input: JobInput, sink: Sink, control: Control) {
  const { files, recipe } = input;
  const names = files.map(({ source }) => outputNameOf(source.name, recipe.output));
  const stems = uniqueNames(names.map((name) => name.replace(/\.[^.]*$/, '')));
  const zip = await zipWriter(sink);
  const tally = emptyTally();
  const notices: Notice[] = [];
  for (const [at, file] of files.entries()) {
    const entry = zip.add((stems[at] ?? '') + (/\.[^.]*$/.exec(names[at] ?? '')?.[0] ?? ''));
    const onProgress: Control['onProgress'] = ({ activity, fraction }) =>
      control.onProgress?.({ activity, fraction: (at + fraction) / files.length });
    try {
      const job = await Job.open({ ...input, files: [file] }, { ...control, onProgress });
      const result = await job.run({ output: entry });
      addTally(tally, result.tally);
      notices.push(...result.notices);
    } catch (error) {
      throw error instanceof Refusal ? error.within(file.source.name) : error;
    }
    await entry.close();
  }
  await zip.close();
  return { ledger: tally.ledger, notices };
}

export async function writeDownload(
  kind: DownloadKind,
  input: JobInput,
  sink: Sink,
  control: Control,
): Promise<Download> {
  if (kind === 'returns') return writeReturns(input, sink, control);
  const names = input.files.map(({ source }) => source.name);
  if (kind === 'each')
    return {
      name: tableName(kind, names, input.recipe.output),
      mimeType: 'application/zip',
      ...(await writeEach(input, sink, control)),
    };
  const stem = downloadStem(names);
  // The rejects and the report are how the user finds out what strict mode would stop at.
  const recipe = kind === 'output' ? input.recipe : { ...input.recipe, strict: false };
  const job = await Job.open({ ...input, recipe }, control);
  if (kind === 'report') {
    const result = await job.run({ totals: true });
    await sink.write(toUtf8(`${JSON.stringify(reportOf(result), null, 2)}\n`));
    return {
      name: `${stem}.report.json`,
      mimeType: 'application/json',
      ledger: result.tally.ledger,
    };
  }
  const { tally, notices } = await job.run({ [kind]: sink });
  const { ledger } = tally;
  if (kind === 'rejects') return { name: `${stem}.rejects.csv`, mimeType: 'text/csv', ledger };
  const { mimeType } = formatOf(recipe.output);
  return { name: tableName(kind, names, recipe.output), mimeType, ledger, notices };
}
