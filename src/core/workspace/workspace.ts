import { quoted } from '../base/phrases';
import type { Source } from '../base/ports';
import { Refusal } from '../base/refusal';
import { type Row, stepNameOf, textOf } from '../base/table';
import { checkpoint, type Control, type Environment } from '../execute/environment';
import { Job, type JobInput } from '../execute/job';
import { summarize, type Summary } from '../explain/summary';
import { type EncodingCandidate, rankEncodings, tellingWords } from '../inspect/encoding/detect';
import type { JobResult } from '../ledger/result';
import { isSamePlan } from '../plan/plan';
import type { Reasoning } from '../plan/reasoning';
import { InputFile } from '../read/input-file';
import type { ReadSettings } from '../read/settings';
import { emptyRecipe, type Recipe } from '../recipe/recipe';
import { findColumn } from '../steps/names';
import { indexOfLine, narrow, type Pace, rowsBetween, type ViewFilter } from './pages';
import { type Profile, Profiler } from './profile';
import { countEmpty, nextProblem, visitColumn } from './scans';
import { withViews } from './trial';
import { ValueCounts, type ValueList } from './value-counts';
import { countOf, type ViewCounts, type ViewName, type ViewPage, Views } from './views';

export interface Snapshot {
  summary: Summary;
  counts: ViewCounts;
  fingerprints: string[];
  /** No rule or step needs other rows, so a preview can show any part of the file. */
  areRowsIndependent: boolean;
}

/** `narrowed` is the view that was last narrowed. */
export type Shown = ViewName | 'narrowed';

const OUTPUT_PREVIEW = { rows: 100, characters: 50_000 };
const ENCODING_CHOICES = 5;

/** Whether the same records are likely to be in the same views. */
function sameRows(a: Reasoning, b: Reasoning): boolean {
  const key = ({ pipeline: { plan, isParallel } }: Reasoning): string =>
    JSON.stringify([
      isParallel,
      plan.rules,
      plan.steps,
      plan.files.map(({ reading }) => ({ ...reading, edits: [], removed: [] })),
    ]);
  return a.pipeline.isParallel && key(a) === key(b);
}

/** The files that the app has open, and the rows of the latest recipe, for the grid to come back to. */
export class Workspace {
  private readonly files: InputFile[];
  private views: Views | undefined;
  private narrowed: ViewPage[] = [];

  /** `attached` holds the second files that rules and steps name. */
  constructor(
    sources: readonly Source[],
    private readonly attached: ReadonlyMap<string, InputFile>,
    private readonly environment: Environment,
  ) {
    this.files = sources.map((source) => new InputFile(source, environment.scratch));
  }

  jobInput(recipe: Recipe): JobInput {
    const sideFile = (name: string): Promise<InputFile> => {
      const file = this.attached.get(name);
      const remedy =
        name === ''
          ? 'Choose the second file.'
          : `Choose the file ${quoted(name)} again: a page cannot open files by itself.`;
      return file ? Promise.resolve(file) : Promise.reject(new Refusal('input', remedy));
    };
    return { files: this.files, recipe, environment: this.environment, sideFile };
  }

  /** The first rows under a recipe, at once. Unless its summary is complete, `check` must follow. */
  async preview(recipe: Recipe, control: Control): Promise<Snapshot> {
    const job = await Job.open(this.jobInput(recipe), control);
    return this.observed(job, control, async (observe) => job.preview(observe));
  }

  /** Every row under a recipe. `onGrowth` is told as more of them can be shown. */
  async check(
    recipe: Recipe,
    control: Control,
    onGrowth?: (counts: ViewCounts) => void,
  ): Promise<Snapshot> {
    let growing: Views | undefined;
    const onProgress: Control['onProgress'] = (progress) => {
      control.onProgress?.(progress);
      const { views } = this;
      if (!growing || !views || control.signal?.aborted) return;
      if (growing !== views && growing.counts.original >= views.counts.original) this.show(growing);
      if (growing === this.views) onGrowth?.(growing.counts);
    };
    const job = await Job.open(this.jobInput(recipe), { ...control, onProgress });
    return this.observed(job, control, (observe) =>
      job.run({
        isLenient: true,
        observe: (reasoning) => {
          const views = observe(reasoning);
          growing =
            reasoning.pipeline.isParallel &&
            this.views &&
            isSamePlan(reasoning.plan, this.views.reasoning.plan)
              ? views
              : undefined;
          return views;
        },
      }),
    );
  }

  rows(view: Shown, start: number, end: number): Promise<Row[]> {
    return rowsBetween(this.pagesOf(view), start, end);
  }

  indexOfLine(
    view: Shown,
    file: number,
    line: number,
    control: Control,
  ): Promise<number | undefined> {
    return indexOfLine(this.pagesOf(view), file, line, this.pace(control));
  }

  /** Returns how many rows match. */
  async narrow(view: ViewName, filter: ViewFilter, control: Control): Promise<number> {
    const narrowed = await narrow(this.pagesOf(view), filter, this.pace(control));
    await checkpoint(this.environment, control);
    this.narrowed = narrowed;
    return countOf(narrowed);
  }

  /** Of a column of the output, over the rows that are written. */
  async profile(column: number, control: Control): Promise<Profile> {
    const profiler = new Profiler(this.views?.reasoning.pipeline.columns[column]?.type ?? 'text');
    const pages = this.pagesOf('cleaned');
    await visitColumn(pages, column, this.pace(control), (cell) => profiler.add(cell));
    return profiler.finish();
  }

  /** The values of a column in the rows that are written, or that `recipe` would write. */
  values(name: string, recipe: Recipe | undefined, control: Control): Promise<ValueList> {
    const list = async ({ reasoning, pages }: Views): Promise<ValueList> => {
      const { columns } = reasoning.pipeline;
      const named = columns.map((own) => ({ ...own, name: own.isFixed ? '' : stepNameOf(own) }));
      const { index } = findColumn(named, name);
      const counts = new ValueCounts();
      await visitColumn(pages.cleaned, index, this.pace(control), (cell) =>
        counts.add(textOf(cell)),
      );
      return counts.list();
    };
    return this.views && !recipe
      ? list(this.views)
      : withViews(this.jobInput(recipe ?? emptyRecipe()), 'whole', control, list);
  }

  /** For each column of the output. */
  emptyCounts(control: Control): Promise<number[]> {
    return countEmpty(this.pagesOf('cleaned'), this.pace(control));
  }

  nextProblem(
    view: Shown,
    from: number,
    direction: 1 | -1,
    control: Control,
  ): Promise<number | undefined> {
    return nextProblem(this.pagesOf(view), from, direction, this.pace(control));
  }

  /** The start of the download, as text. */
  async outputText(): Promise<string> {
    const { views } = this;
    if (!views) return '';
    const printer = views.reasoning.pipeline.printer();
    const rows = await rowsBetween(views.pages.cleaned, 0, OUTPUT_PREVIEW.rows);
    const tail = rows.length < OUTPUT_PREVIEW.rows ? () => printer.tail() : () => '';
    return (printer.head + rows.map((row) => printer.row(row)).join('') + tail()).slice(
      0,
      OUTPUT_PREVIEW.characters,
    );
  }

  /** The likeliest encodings, each on the user's own words. */
  async encodingChoices(file: number): Promise<EncodingCandidate[]> {
    const nonAscii = this.views?.reasoning.files[file]?.inspection.encoding.nonAscii;
    if (!nonAscii?.length || nonAscii.includes(0)) return [];
    const ranked = (await rankEncodings(nonAscii)).slice(0, ENCODING_CHOICES);
    return ranked.map(({ encoding, text }) => ({ encoding, words: tellingWords(text) }));
  }

  async sideColumns(name: string, read: ReadSettings = {}): Promise<string[]> {
    const input = this.jobInput({ ...emptyRecipe(), read });
    const job = await Job.open({ ...input, files: [await input.sideFile(name)] });
    return (await job.preview()).reasoning.pipeline.columns.map((column) => column.name);
  }

  async close(): Promise<void> {
    await this.views?.remove();
    await Promise.all(this.files.map((file) => file.close()));
  }

  private pagesOf(view: Shown): ViewPage[] {
    return view === 'narrowed' ? this.narrowed : (this.views?.pages[view] ?? []);
  }

  private pace(control: Control): Pace {
    return (fraction) => {
      control.onProgress?.({ activity: 'reading', fraction });
      return checkpoint(this.environment, control);
    };
  }

  private show(views: Views): void {
    if (views === this.views) return;
    void this.views?.remove();
    this.views = views;
    this.narrowed = [];
  }

  /** Runs a job with views for each of its passes, shows the last, and frees the others. */
  private async observed(
    job: Job,
    control: Control,
    run: (observe: (reasoning: Reasoning) => Views) => Promise<JobResult>,
  ): Promise<Snapshot> {
    const made: Views[] = [];
    try {
      const result = await run((reasoning) => {
        const views = new Views(reasoning, this.environment);
        made.push(views);
        return views;
      });
      const fingerprints = await Promise.all(job.tables.map((file) => file.fingerprint()));
      await checkpoint(this.environment, control);
      const views = made.at(-1);
      if (!views) throw new Error('the job made no pass');
      if (!result.isComplete && this.views && sameRows(this.views.reasoning, result.reasoning))
        views.borrow(this.views);
      this.show(views);
      return {
        summary: summarize(result),
        counts: views.counts,
        fingerprints,
        areRowsIndependent: result.reasoning.pipeline.isParallel,
      };
    } finally {
      await Promise.all(
        made.filter((views) => views !== this.views).map((views) => views.remove()),
      );
    }
  }
}
