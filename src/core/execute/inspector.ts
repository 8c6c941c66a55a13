import { Refusal } from '../base/refusal';
import {
  type EncodingFinding,
  type FileChoices,
  type Inspection,
  inspectSample,
} from '../inspect/inspection';
import { Survey } from '../inspect/survey';
import type { Block } from '../read/framer';
import type { InputFile } from '../read/input-file';
import type { Reading } from '../read/reading';
import { VALUE_SETTINGS } from '../read/settings';
import type { Recipe } from '../recipe/recipe';
import type { BlockOrder, BlockTask } from './block-runner';
import { blocksOf, runTasks } from './blocks';
import { checkpoint, type Control, type Environment } from './environment';
import { ownSettingsOf } from './tables';
import { evidenceGatherer } from './walk-block';

/** Each holds a sample, so only the latest few are kept. That is enough for undo to be instant. */
const MOST_REMEMBERED = 6;
const remembered = new WeakMap<InputFile, Map<string, Inspection>>();

/** These decide what values mean, but not what is in the file. */
const INTERPRETING = new Set<string>(['names', ...VALUE_SETTINGS]);

/** Finds out about one file under one set of choices, and remembers it for later jobs. */
export class Inspector {
  private readonly key: string;

  private constructor(
    readonly file: InputFile,
    readonly choices: FileChoices,
    private readonly handwork: Pick<Reading, 'edits' | 'removed'>,
    private readonly environment: Environment,
    /** Only records that start within this many bytes of the sample's start are read. */
    private readonly reach: number,
    /** Refusals name the file. */
    private readonly isOneOfSeveral: boolean,
  ) {
    const structural = Object.entries(choices.read).filter(
      ([setting]) => !INTERPRETING.has(setting),
    );
    this.key = JSON.stringify([
      { ...choices, read: Object.fromEntries(structural) },
      String(reach),
    ]);
  }

  static async of(
    file: InputFile,
    recipe: Recipe,
    environment: Environment,
    isOneOfSeveral: boolean,
  ): Promise<Inspector> {
    const own = await ownSettingsOf(file, recipe);
    const choices = {
      read: { ...recipe.read, ...own?.read },
      keepLines: own?.keepLines ?? [],
    };
    const handwork = { edits: own?.edits ?? [], removed: own?.removed };
    return new Inspector(file, choices, handwork, environment, Infinity, isOneOfSeveral);
  }

  within(reach: number): Inspector {
    const { file, choices, handwork, environment, isOneOfSeveral } = this;
    return new Inspector(file, choices, handwork, environment, reach, isOneOfSeveral);
  }

  /** The best that is known without reading the whole file. */
  async current(): Promise<Inspection> {
    const known = remembered.get(this.file)?.get(this.key) ?? this.remember(await this.sample());
    return { ...known, reading: { ...known.reading, ...this.handwork } };
  }

  /** Starts a survey that the caller's own pass feeds. Undefined if all is known. */
  async startSurvey(): Promise<Survey | undefined> {
    const inspection = await this.current();
    return inspection.isComplete
      ? undefined
      : new Survey(inspection, (encoding) => this.sample(encoding));
  }

  async finishSurvey(survey: Survey): Promise<Inspection> {
    return this.remember(await survey.finish());
  }

  /** Surveys the file until nothing more is revised. */
  async complete(control: Control): Promise<void> {
    for (let survey = await this.startSurvey(); survey; survey = await this.startSurvey()) {
      for await (const [, result] of runTasks(this.surveyTasks(survey, control), this.environment))
        if (result.survey) survey.add(result.survey);
      await this.finishSurvey(survey);
    }
  }

  /** The file's blocks. They end early if the survey finds that the file must be read otherwise. */
  async *blocks(inspection: Inspection, control: Control, survey?: Survey): AsyncGenerator<Block> {
    const until = inspection.cut?.end ?? inspection.sample.start + this.reach;
    try {
      for await (const block of blocksOf(inspection, this.environment.blockBytes, until)) {
        await checkpoint(this.environment, control);
        control.onProgress?.({
          activity: 'checking',
          fraction: inspection.content.fractionAt(block.end),
        });
        if (survey && !(await survey.see(block))) return;
        yield block;
      }
    } catch (error) {
      throw this.located(error);
    }
  }

  /** The same error, with the file's name if the job has several. */
  private located(error: unknown): unknown {
    return this.isOneOfSeveral && error instanceof Refusal
      ? error.within(this.file.source.name)
      : error;
  }

  private async *surveyTasks(survey: Survey, control: Control): AsyncGenerator<BlockTask> {
    const { inspection } = survey;
    const { usesLane } = this.environment;
    const order = JSON.stringify({ read: inspection.reading, usesLane } satisfies BlockOrder);
    for await (const block of this.blocks(inspection, control, survey))
      yield { order, file: 0, block, survey: true };
  }

  private async sample(encoding?: EncodingFinding): Promise<Inspection> {
    try {
      const gatherer = (reading: Reading) => evidenceGatherer(reading, this.environment.usesLane);
      return await inspectSample(this.file, this.choices, gatherer, encoding);
    } catch (error) {
      throw this.located(error);
    }
  }

  private remember(inspection: Inspection): Inspection {
    const others = [...(remembered.get(this.file) ?? [])].filter(([key]) => key !== this.key);
    remembered.set(
      this.file,
      new Map([...others.slice(1 - MOST_REMEMBERED), [this.key, inspection]]),
    );
    return inspection;
  }
}
