import { plural } from '../base/phrases';
import { Refusal } from '../base/refusal';
import type { Notice } from '../base/table';
import type { SideTable, StageTools } from '../clean/stage';
import { emptyRecipe, type Recipe } from '../recipe/recipe';
import { BLOCKS_BEFORE_POOL, blocksOf, type FileBlock } from './blocks';
import { checkpoint, type Control, type Environment, type Progress } from './environment';
import type { InputFile } from './input-file';
import { Inspector } from './inspector';
import { planNotices } from './notices';
import {
  type Destinations,
  type Observer,
  type Pass,
  runPass,
  runsInBlocks,
  streamRows,
} from './pass';
import { describeFault, Pipeline } from './pipeline';
import { makePlan, type Planning } from './plan';
import { SAMPLE_BYTES } from './sample';
import type { Survey } from './survey';
import type { Tally } from './tally';

export interface JobInput {
  files: readonly InputFile[];
  recipe: Recipe;
  environment: Environment;
  /** Finds the second file that a rule or step names. */
  sideFile: (name: string) => Promise<InputFile>;
}

export interface Prepared {
  planning: Planning;
  pipeline: Pipeline;
}

export interface JobResult extends Prepared {
  tally: Tally;
  /** What the stages had to say. */
  notices: Notice[];
  /** False for a preview of files that are longer than their samples. */
  isComplete: boolean;
}

export interface RunOptions extends Omit<Destinations, 'observer' | 'strict'> {
  /** Go on past faults in the recipe and the header, as the preview does. */
  isLenient?: boolean;
  /** Called for each pass; late evidence can call for more than one. */
  observe?: (prepared: Prepared) => Observer;
}

function assertRunnable({ planning, pipeline }: Prepared, isStrict: boolean): void {
  const describe = ({ file, message }: Notice): string =>
    planning.files.length > 1 && file ? `${file}: ${message}` : message;
  const errors = planning.headerNotices.filter(({ level }) => level === 'error');
  if (errors.length > 0) throw new Refusal('header', errors.map(describe).join(' '));
  const [fault] = pipeline.faults;
  if (fault) throw new Refusal(fault.code, describeFault(fault, pipeline.plan));
  const warning = isStrict
    ? planNotices(planning).find(({ level }) => level === 'warning')
    : undefined;
  if (warning)
    throw new Refusal('strict', `Strict mode stopped at a warning. ${describe(warning)}`);
}

/** One recipe on some files. */
export class Job {
  private notices: Notice[] = [];

  private constructor(
    private readonly input: JobInput,
    private readonly control: Control,
    private inspectors: Inspector[],
  ) {}

  static async open(input: JobInput, control: Control = {}): Promise<Job> {
    const { files, recipe, environment } = input;
    const inspectors = files.map((file) =>
      Inspector.of(file, recipe, environment, files.length > 1),
    );
    return new Job(input, control, await Promise.all(inspectors));
  }

  /** Cleans the samples alone, which takes as long for any size of file. */
  async preview(observe?: RunOptions['observe']): Promise<JobResult> {
    const prepared = await this.prepare();
    const { files } = prepared.planning;
    const isComplete = files.every(({ inspection }) => inspection.isWholeSample);
    async function* samples(): AsyncGenerator<FileBlock> {
      for (const [file, { inspection }] of files.entries()) {
        yield await Promise.resolve({ file, block: inspection.sample });
        if (!inspection.isWholeSample) return;
      }
    }
    const pass = this.pass(prepared, 'reading', { observer: observe?.(prepared) });
    const tally = await runPass({
      ...pass,
      blocks: samples(),
      environment: { ...pass.environment, pool: undefined },
    });
    return { ...prepared, tally, notices: this.notices, isComplete };
  }

  /** Cleans everything. The result rests on the whole of each file, never on its sample alone. */
  async run(options: RunOptions): Promise<JobResult> {
    const { output, rejects, isLenient } = options;
    const strict = !isLenient && this.input.recipe.strict === true;
    const { files: inputs, environment } = this.input;
    if (
      inputs.some(
        ({ source }) =>
          source.size > BLOCKS_BEFORE_POOL * environment.blockBytes && source.size < Infinity,
      )
    )
      environment.pool?.warmUp();
    let prepared = await this.limitToFirstRows(await this.prepare());
    // Most samples are right. So where writing can be undone, one pass both surveys and writes.
    let mayGuess = !strict && [output, rejects].every((sink) => !sink || sink.reset);
    for (;;) {
      const { files, headerNotices } = prepared.planning;
      const isSure = files.every(({ inspection }) => inspection.isComplete);
      if (!isLenient && (isSure || headerNotices.some(({ level }) => level === 'error')))
        assertRunnable(prepared, strict && isSure);
      if (
        !isSure &&
        !(
          mayGuess &&
          runsInBlocks(prepared.pipeline, options) &&
          prepared.pipeline.faults.length === 0
        )
      ) {
        prepared = await this.complete();
        continue;
      }
      const surveys = files.map(({ inspection }, file) =>
        inspection.isComplete ? undefined : this.inspectors[file]?.startSurvey(inspection),
      );
      const destinations = { ...options, strict, observer: options.observe?.(prepared) };
      try {
        const tally = await runPass(
          this.pass(prepared, output ? 'writing' : 'checking', destinations, surveys),
        );
        const final = isSure ? prepared : await this.revise(surveys);
        const isSame =
          JSON.stringify(final.planning.plan) === JSON.stringify(prepared.planning.plan);
        if (isSame && final.planning.files.every(({ inspection }) => inspection.isComplete)) {
          if (strict && this.notices[0])
            throw new Refusal(
              'strict',
              `Strict mode stopped at a warning. ${this.notices[0].message}`,
            );
          return {
            planning: final.planning,
            pipeline: prepared.pipeline,
            tally,
            notices: this.notices,
            isComplete: true,
          };
        }
        prepared = final;
      } catch (error) {
        // The cell that the output could not hold may be the work of a wrong guess.
        if (isSure || !(error instanceof Refusal) || error.code !== 'output') throw error;
        mayGuess = false;
      }
      await output?.reset?.();
      await rejects?.reset?.();
    }
  }

  private async prepare(): Promise<Prepared> {
    const inspected = [];
    for (const inspector of this.inspectors)
      inspected.push({ inspection: await inspector.current(), read: inspector.choices.read });
    const planning = makePlan(inspected, this.input.recipe);
    return {
      planning,
      pipeline: await Pipeline.compile(planning.plan, (name) => this.sideTable(name)),
    };
  }

  private async complete(): Promise<Prepared> {
    for (const inspector of this.inspectors) await inspector.complete(this.control);
    return this.prepare();
  }

  private async revise(surveys: readonly (Survey | undefined)[]): Promise<Prepared> {
    for (const [file, survey] of surveys.entries())
      if (survey) await this.inspectors[file]?.finishSurvey(survey);
    return this.prepare();
  }

  /**
   * For a recipe that keeps only its first rows: narrows the job to a start of the input that holds
   * them. The start grows in fixed steps, so the guesses do not depend on the block size.
   */
  private async limitToFirstRows(sampled: Prepared): Promise<Prepared> {
    if (!sampled.pipeline.rowLimit) return sampled;
    const whole = this.inspectors;
    for (let reach = SAMPLE_BYTES; ; reach *= 4) {
      this.inspectors = whole.map((inspector) => inspector.within(reach));
      const prepared = await this.complete();
      if (prepared.planning.files.every(({ inspection }) => !inspection.cut)) return prepared;
      const { rows = Infinity, before = [] } = prepared.pipeline.rowLimit ?? {};
      let found = 0;
      for await (const batch of streamRows(this.pass(prepared, 'checking', {}), before)) {
        found += batch.filter((row) => !row.fate).length;
      }
      if (found >= rows) return prepared;
    }
  }

  private pass(
    prepared: Prepared,
    activity: Progress['activity'],
    destinations: Destinations,
    surveys?: Pass['surveys'],
  ): Pass {
    const { environment } = this.input;
    this.notices = [];
    const tools: StageTools = {
      scratch: environment.scratch,
      memoryBudget: environment.memoryBudget,
      checkpoint: () => checkpoint(environment, this.control),
      notify: (notice) => this.notices.push(notice),
    };
    const blocks = this.blocks(prepared.planning, activity, surveys);
    return { ...destinations, pipeline: prepared.pipeline, blocks, environment, tools, surveys };
  }

  private async *blocks(
    { files }: Planning,
    activity: Progress['activity'],
    surveys: Pass['surveys'],
  ): AsyncGenerator<FileBlock> {
    const { environment } = this.input;
    const sizes = this.input.files.map(({ source }) => source.size);
    const total = Math.max(
      1,
      sizes.reduce((sum, size) => sum + size, 0),
    );
    let done = 0;
    for (const [file, { inspection }] of files.entries()) {
      const size = sizes[file] ?? 0;
      try {
        for await (const block of blocksOf(inspection, environment.blockBytes)) {
          await checkpoint(environment, this.control);
          this.control.onProgress?.({
            activity,
            fraction: (done + size * inspection.content.fractionAt(block.end)) / total,
          });
          if ((await surveys?.[file]?.see(block)) === false) break;
          yield { file, block };
        }
      } catch (error) {
        throw this.inspectors[file]?.located(error);
      }
      if (inspection.cut) return;
      done += size;
    }
  }

  private async sideTable(name: string): Promise<SideTable> {
    const input = {
      ...this.input,
      files: [await this.input.sideFile(name)],
      recipe: emptyRecipe(),
    };
    const job = await Job.open(input, { signal: this.control.signal });
    const prepared = await job.complete();
    return {
      columns: prepared.pipeline.columns,
      async *rows(tools) {
        let rejected = 0;
        for await (const rows of streamRows(job.pass(prepared, 'reading', {}))) {
          rejected += rows.filter(({ fate }) => fate === 'rejected').length;
          yield rows.filter(({ fate }) => !fate);
        }
        if (rejected === 0) return;
        const message = `${plural(rejected, 'row')} could not be read, and so cannot match. Open that file in Rinse to see why.`;
        tools.notify({ level: 'warning', file: name, message });
      },
    };
  }
}
