import { toUtf8 } from '../base/bytes';
import type { Sink } from '../base/ports';
import type { Column, Row } from '../base/table';
import { checkpoint, type Control } from '../execute/environment';
import { Job, type JobInput } from '../execute/job';
import type { JobResult } from '../ledger/result';
import type { Reasoning } from '../plan/reasoning';
import { stemOf } from '../write/output-name';
import { returnsPrinter } from '../write/rejects';
import { rowsBetween } from './pages';
import { Views } from './views';

/** Jobs whose rows are looked at once, and never reach the grid. */

/** Runs a job on its samples or on every row, and frees the rows after `use`. */
export async function withViews<T>(
  input: JobInput,
  reach: 'sample' | 'whole',
  control: Control,
  use: (views: Views, result: JobResult) => Promise<T>,
): Promise<T> {
  const made: Views[] = [];
  function observe(reasoning: Reasoning): Views {
    const views = new Views(reasoning, input.environment);
    made.push(views);
    return views;
  }
  try {
    const job = await Job.open(input, control);
    const result = await (reach === 'sample'
      ? job.preview(observe)
      : job.run({ isLenient: true, observe }));
    const views = made.at(-1);
    if (!views) throw new Error('the job made no pass');
    return await use(views, result);
  } finally {
    await Promise.all(made.map((views) => views.remove()));
  }
}

/** The first rows that a recipe's last step gives. */
export interface Trial {
  columns: Column[];
  rows: Row[];
  /** The first of those that were filtered out, with their reasons. */
  filtered: Row[];
  /** How many rows the file's start gives. `rows` holds the first of them. */
  count: number;
  /** That start is the whole file. */
  isWhole: boolean;
  /** Why its last step cannot run. */
  refusal?: string;
}

/** Enough to show what a step does, and few enough to evaluate a formula on at every key. */
const TRIAL_ROWS = 200;

export function tryRecipe(input: JobInput, control: Control): Promise<Trial> {
  const recipe = { ...input.recipe, target: undefined };
  return withViews({ ...input, recipe }, 'sample', control, async (views, { isComplete }) => {
    const { columns, refusals, plan } = views.reasoning.pipeline;
    const rows = await rowsBetween(views.pages.cleaned, 0, TRIAL_ROWS);
    return {
      columns,
      rows: rows.map(({ file, line, cells, problems }) => ({ file, line, cells, problems })),
      filtered: (await rowsBetween(views.pages.filtered, 0, TRIAL_ROWS)).map(
        ({ file, line, reason, citedLine }) => ({ file, line, reason, citedLine, cells: [] }),
      ),
      count: views.counts.cleaned,
      isWhole: isComplete,
      refusal: refusals.find(
        ({ section, index }) => section === 'steps' && index === plan.steps.length - 1,
      )?.message,
    };
  });
}

/** Writes the rejected rows in their files' own columns, for whoever made those files. */
export function writeReturns(input: JobInput, sink: Sink, control: Control) {
  // Steps reject no row, and would only take time.
  const recipe = { ...input.recipe, steps: [], target: undefined };
  return withViews({ ...input, recipe }, 'whole', control, async (views, { tally }) => {
    const files = views.reasoning.files.map(({ header, inspection }) => ({
      ...header,
      delimiter: inspection.reading.dialect.delimiter,
    }));
    const printer = returnsPrinter(files);
    await sink.write(toUtf8(printer.head));
    for (const page of views.pages.rejected) {
      await checkpoint(input.environment, control);
      const rows = await rowsBetween([page], 0, page.count);
      await sink.write(toUtf8(rows.map(printer.row).join('')));
    }
    const [only, second] = input.files;
    const stem = only && !second ? stemOf(only.source.name) : 'merged';
    return { name: `${stem}.to-correct.csv`, mimeType: 'text/csv', ledger: tally.ledger };
  });
}
