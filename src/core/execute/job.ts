import { Refusal } from '../base/refusal';
import type { Notice } from '../base/table';
import { planNotices } from '../explain/notices';
import { summarize } from '../explain/summary';
import { SAMPLE_BYTES } from '../inspect/sample';
import type { Ledger } from '../ledger/ledger';
import type { JobResult } from '../ledger/result';
import { isSamePlan } from '../plan/plan';
import { reason, type Reasoning } from '../plan/reasoning';
import type { InputFile } from '../read/input-file';
import type { Recipe } from '../recipe/recipe';
import type { SideRequest, SideTable, StageTools } from '../steps/stage';
import { type FileBlock, sampleBlocks, warmUpFor } from './blocks';
import { checkpoint, type Control, type Environment, type Progress } from './environment';
import { Inspector } from './inspector';
import { assertHeadersMatch, assertSettingsFit, stopAtWarning } from './obstacles';
import { type Destinations, type Observer, type Pass, runPass } from './pass';
import { PassProgress } from './pass-progress';
import { lineStyleOf } from './plain-csv';
import { batchesOf } from './segments';
import { openSideTable } from './side-table';
import { tablesOf } from './tables';

export interface JobInput {
  files: readonly InputFile[];
  recipe: Recipe;
  environment: Environment;
  /** Finds the second file that a rule or step names. */
  sideFile: (name: string) => Promise<InputFile>;
}

export interface RunOptions extends Omit<Destinations, 'observer' | 'strict'> {
  /** Go on past wrong settings and a header that does not match, as the preview does. */
  isLenient?: boolean;
  /** Called for each pass; late evidence can call for more than one. */
  observe?: (reasoning: Reasoning) => Observer;
}

/** The reach of a job that keeps its first rows grows by this factor, so rereading costs a third more. */
const REACH_GROWTH = 4;

/** Every guess rests on all that will be read. */
function isSettled({ files }: Reasoning): boolean {
  return files.every(({ inspection }) => inspection.isComplete);
}

/** One recipe on some files. */
export class Job {
  private constructor(
    private readonly input: JobInput,
    private readonly control: Control,
    private readonly inspectors: readonly Inspector[],
  ) {}

  static async open(input: JobInput, control: Control = {}): Promise<Job> {
    const { recipe, environment } = input;
    const files = await tablesOf(input.files, recipe);
    const inspectors = files.map((file) =>
      Inspector.of(file, recipe, environment, files.length > 1),
    );
    return new Job({ ...input, files }, control, await Promise.all(inspectors));
  }

  /** What it reads: the files, with an archive's tables and merged sheets each by itself. */
  get tables(): readonly InputFile[] {
    return this.input.files;
  }

  /** Cleans the samples alone, which takes as long for any size of file. */
  async preview(observe?: RunOptions['observe']): Promise<JobResult> {
    const reasoning = await this.reason();
    const pass = this.pass(reasoning, 'reading', { observer: observe?.(reasoning) });
    const tally = await runPass({
      ...pass,
      blocks: sampleBlocks(reasoning),
      environment: { ...pass.environment, pool: undefined },
    });
    const isComplete = reasoning.files.every(({ inspection }) => inspection.isWholeSample);
    return { reasoning, tally, notices: pass.notices, isComplete };
  }

  /** Cleans everything. The result rests on the whole of each file, never on its sample alone. */
  async run(options: RunOptions): Promise<JobResult> {
    warmUpFor(this.input.files, this.input.environment);
    const sampled = await this.reason();
    if (sampled.pipeline.rowLimit) return (await this.narrowed()).runSettled(options);
    return (await this.runOnSamples(sampled, options)) ?? this.runSettled(options);
  }

  /**
   * Most samples are right. So where writing can be undone, one pass both surveys and writes.
   * Undefined, with nothing written, if that is not possible or the survey changes the plan.
   */
  private async runOnSamples(
    sampled: Reasoning,
    options: RunOptions,
  ): Promise<JobResult | undefined> {
    const { output, rejects } = options;
    const isWorthTrying =
      !isSettled(sampled) &&
      !this.isStrict(options) &&
      !options.onRows &&
      [output, rejects].every((sink) => !sink || sink.reset) &&
      sampled.pipeline.refusals.length === 0;
    if (!isWorthTrying) return undefined;
    if (!options.isLenient) assertHeadersMatch(sampled);

    const surveys = await Promise.all(this.inspectors.map((inspector) => inspector.startSurvey()));
    const result = await this.write(sampled, options, surveys).catch((error: unknown) => {
      // The cell that the output could not hold may be the work of a wrong guess.
      if (error instanceof Refusal && error.code === 'output') return undefined;
      throw error;
    });
    if (result) {
      for (const [file, survey] of surveys.entries())
        if (survey) await this.inspectors[file]?.finishSurvey(survey);
      const reasoning = await this.reason();
      if (isSettled(reasoning) && isSamePlan(reasoning.plan, sampled.plan))
        return { ...result, reasoning };
    }
    await output?.reset?.();
    await rejects?.reset?.();
    return undefined;
  }

  /** Surveys what is not known yet, and then writes once. */
  private async runSettled(options: RunOptions): Promise<JobResult> {
    const reasoning = await this.settle();
    if (!options.isLenient) {
      assertHeadersMatch(reasoning);
      assertSettingsFit(reasoning);
    }
    if (this.isStrict(options)) stopAtWarning(planNotices(reasoning), reasoning);
    const result = await this.write(reasoning, options);
    if (this.isStrict(options)) stopAtWarning(summarize(result).notices, reasoning);
    return result;
  }

  /**
   * For a recipe that keeps only its first rows: the job on a start of the input that holds them.
   * The start grows in fixed steps, so the guesses do not depend on the block size.
   */
  private async narrowed(): Promise<Job> {
    for (let reach = SAMPLE_BYTES; ; reach *= REACH_GROWTH) {
      const inspectors = this.inspectors.map((inspector) => inspector.within(reach));
      const job = new Job(this.input, this.control, inspectors);
      if (await job.reachesRowLimit()) return job;
    }
  }

  /** Whether reading further could not add to the rows that the recipe keeps. */
  private async reachesRowLimit(): Promise<boolean> {
    const reasoning = await this.settle();
    if (reasoning.files.every(({ inspection }) => !inspection.cut)) return true;
    const { rowLimit, refusals } = reasoning.pipeline;
    // A step may be refused only because its column shows its type further on.
    if (!rowLimit || refusals.length > 0) return false;
    let found = 0;
    for await (const batch of batchesOf(this.pass(reasoning, 'checking', {}), rowLimit.segment))
      found += batch.live().length;
    return found >= rowLimit.rows;
  }

  private isStrict({ isLenient }: RunOptions): boolean {
    return !isLenient && this.input.recipe.strict === true;
  }

  /** The plan for what is known so far. */
  private async reason(): Promise<Reasoning> {
    const inspected = [];
    for (const inspector of this.inspectors)
      inspected.push({ inspection: await inspector.current(), read: inspector.choices.read });
    return reason(inspected, this.input.recipe, (request) => this.sideTable(request));
  }

  /** The plan once every file has been surveyed. */
  private async settle(): Promise<Reasoning> {
    for (const inspector of this.inspectors) await inspector.complete(this.control);
    return this.reason();
  }

  private async write(
    reasoning: Reasoning,
    options: RunOptions,
    surveys?: Pass['surveys'],
  ): Promise<JobResult> {
    const destinations = {
      ...options,
      strict: this.isStrict(options),
      observer: options.observe?.(reasoning),
    };
    const pass = this.pass(
      reasoning,
      options.output ? 'writing' : 'checking',
      destinations,
      surveys,
    );
    return { reasoning, tally: await runPass(pass), notices: pass.notices, isComplete: true };
  }

  private pass(
    { pipeline, files }: Reasoning,
    activity: Progress['activity'],
    destinations: Destinations,
    surveys?: Pass['surveys'],
  ): Pass {
    const { environment } = this.input;
    const notices: Notice[] = [];
    const tools: StageTools = {
      scratch: environment.scratch,
      memoryBudget: environment.memoryBudget,
      style: lineStyleOf(pipeline.plan),
      checkpoint: () => checkpoint(environment, this.control),
      notify: (notice) => notices.push(notice),
    };
    const progress = new PassProgress(
      (fraction) => this.control.onProgress?.({ activity, fraction }),
      pipeline.needsAllRows,
    );
    const blocks = this.blocks(files, progress, surveys);
    const onLedger = (ledger: Ledger): void => progress.onLedger(ledger);
    return { ...destinations, pipeline, blocks, environment, tools, notices, surveys, onLedger };
  }

  private async *blocks(
    files: Reasoning['files'],
    progress: PassProgress,
    surveys: Pass['surveys'],
  ): AsyncGenerator<FileBlock> {
    const sizes = this.input.files.map(({ source }) => source.size);
    const total = Math.max(
      1,
      sizes.reduce((sum, size) => sum + size, 0),
    );
    let done = 0;
    for (const [file, { inspection }] of files.entries()) {
      const size = sizes[file] ?? 0;
      const onProgress: Control['onProgress'] = ({ fraction }) =>
        progress.onInput((done + size * fraction) / total);
      const blocks = this.inspectors[file]?.blocks(
        inspection,
        { ...this.control, onProgress },
        surveys?.[file],
      );
      for await (const block of blocks ?? []) yield { file, block };
      if (inspection.cut) return;
      done += size;
    }
  }

  private async sideTable(request: SideRequest): Promise<SideTable> {
    const files = [await this.input.sideFile(request.file)];
    return openSideTable(request, this.input.recipe, async (recipe) => {
      const job = await Job.open({ ...this.input, files, recipe }, { signal: this.control.signal });
      const reasoning = await job.settle();
      return { reasoning, rows: () => batchesOf(job.pass(reasoning, 'reading', {})) };
    });
  }
}
