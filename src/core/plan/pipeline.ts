import { placeOf, quoted } from '../base/phrases';
import { Refusal, type RefusalData } from '../base/refusal';
import type { Column, Row } from '../base/table';
import { RowReader } from '../read/row-reader';
import type { Batch } from '../steps/batch/batch';
import { type ColumnCleaner, columnCleaner } from '../steps/convert/cell-cleaner';
import { assertDistinct } from '../steps/names';
import type {
  BlockStage,
  Listener,
  OrderedStage,
  RowLimit,
  SideRequest,
  SideTable,
  Stage,
  StageContext,
  StageTools,
} from '../steps/stage';
import { definitionOf, type StageSettings } from '../steps/stages';
import { formatOf } from '../write';
import type { Printer } from '../write/format';
import type { Plan } from './plan';
import { RecordCleaner } from './record-cleaner';
import { fitToTarget } from './target';

/** A part of the recipe that cannot be followed. The preview goes on without it; an export stops. */
export interface SettingRefusal extends RefusalData {
  section: 'columns' | 'rules' | 'steps' | 'output';
  /** The column's place among the mapped ones, or the rule's or step's in its list. */
  index: number;
}

export function describeRefusal({ section, index, message }: SettingRefusal, plan: Plan): string {
  if (section === 'output') return message;
  if (section === 'columns')
    return `Column ${quoted(plan.columns[index]?.settings.name ?? plan.sourceColumn ?? '')}: ${message}`;
  const kind = plan[section][index]?.kind;
  const label = kind ? ` (${definitionOf(kind).label})` : '';
  return `${section === 'rules' ? 'Rule' : 'Step'} ${index + 1}${label}: ${message}`;
}

/** Stages that run on one batch at a time, and the stage after them that needs other batches too. */
export interface Segment {
  stages: BlockStage[];
  /** The last segment has none. */
  ordered?: OrderedStage;
  /** The limit of the stage that comes directly after `ordered`. */
  limit?: RowLimit;
}

/** What each block stage has loaded, by segment. */
export type Loaded = unknown[][];

export function sideKey(request: SideRequest): string {
  return JSON.stringify(request);
}

/** A plan, compiled. The preview and the export both run it. */
export class Pipeline {
  /** After mapping, before any step. */
  mapped: Column[] = [];
  /** After the last step, before the target. */
  reshaped: Column[] = [];
  columns: Column[] = [];
  /** The columns that the target leaves out, and that no rule or step names. */
  unused: ReadonlySet<string> = new Set();
  /** The columns that each step gets. */
  readonly stepInputs: Column[][] = [];
  readonly refusals: SettingRefusal[] = [];
  readonly segments: Segment[] = [{ stages: [] }];
  /** The columns of the second files, by `sideKey`. With them, another thread can compile the plan. */
  readonly sideColumns: Record<string, Column[]> = {};
  loaded: Loaded = [];
  private readonly cleaners: ColumnCleaner[] = [];
  private readonly perFile = new Map<number, { reader: RowReader; cleaner: RecordCleaner }>();

  private constructor(readonly plan: Plan) {}

  static async compile(plan: Plan, sideTable: StageContext['sideTable']): Promise<Pipeline> {
    const pipeline = new Pipeline(plan);
    await pipeline.compileColumns();
    await pipeline.compileStages(sideTable);
    pipeline.compileTarget();
    await pipeline.tolerate('output', 0, () => pipeline.printer());
    return pipeline;
  }

  /** Every block can be cleaned alone, on any thread. */
  get isParallel(): boolean {
    return this.segments.length === 1;
  }

  get hasStages(): boolean {
    return this.segments.some(({ stages, ordered }) => stages.length > 0 || ordered);
  }

  /** Its first row out can depend on its last row in. */
  get needsAllRows(): boolean {
    return this.segments.some(({ ordered }) => ordered?.needsAllRows);
  }

  /** How many rows are wanted at most, and the segment at whose end that is decided. */
  get rowLimit(): { rows: number; segment: number } | undefined {
    for (const [segment, { ordered }] of this.segments.entries()) {
      if (ordered?.needsAllRows) break;
      if (ordered?.rowLimit) return { rows: ordered.rowLimit.rows, segment };
    }
    return undefined;
  }

  /** Must come before the stages run. */
  async load(tools: StageTools): Promise<void> {
    const loaded: Loaded = [];
    for (const { stages } of this.segments) {
      const own: unknown[] = [];
      for (const stage of stages) own.push(await stage.load?.(tools));
      loaded.push(own);
    }
    this.loaded = loaded;
  }

  /** Runs a segment's block stages, and returns what each has found. */
  runStages(segment: number, batch: Batch): unknown[] {
    const stages = this.segments[segment]?.stages ?? [];
    return stages.map((stage, at) => stage.run(batch, this.loaded[segment]?.[at]));
  }

  listeners(segment: number, tools: StageTools): (Listener<unknown> | undefined)[] {
    const stages = this.segments[segment]?.stages ?? [];
    return stages.map((stage, at) => stage.listen?.(tools, this.loaded[segment]?.[at]));
  }

  placeOf({ file, line }: Pick<Row, 'file' | 'line'>): string {
    const { files } = this.plan;
    return placeOf(line, files.length > 1 ? files[file]?.name : undefined);
  }

  /** A printer may count its rows, so each run needs its own. */
  printer(): Printer {
    const { output: settings, hasNames, newline } = this.plan;
    return formatOf(settings).printer({
      columns: this.columns,
      settings,
      hasNames,
      newline,
      placeOf: (row) => this.placeOf(row),
    });
  }

  forFile(file: number): { reader: RowReader; cleaner: RecordCleaner } {
    let tools = this.perFile.get(file);
    if (!tools) {
      const plan = this.plan.files[file];
      if (!plan) throw new Error(`the job has no file ${file}`);
      tools = {
        reader: new RowReader(plan.reading, file),
        cleaner: new RecordCleaner(this.plan, plan, this.cleaners),
      };
      this.perFile.set(file, tools);
    }
    return tools;
  }

  private async tolerate<T>(
    section: SettingRefusal['section'],
    index: number,
    work: () => T | Promise<T>,
  ): Promise<T | undefined> {
    try {
      return await work();
    } catch (error) {
      if (!(error instanceof Refusal) || error.code === 'cancelled') throw error;
      this.refusals.push({ section, index, code: error.code, message: error.message });
      return undefined;
    }
  }

  private async compileColumns(): Promise<void> {
    const { columns, sourceColumn } = this.plan;
    for (const [index, column] of columns.entries()) {
      const { type, spelling, settings, isTypeOpen } = column;
      const cleaner = await this.tolerate('columns', index, () => columnCleaner(type, settings));
      this.cleaners.push(cleaner ?? (await columnCleaner(type, { name: settings.name })));
      this.mapped.push({ name: settings.name, type, origin: index, spelling, isTypeOpen });
    }
    if (sourceColumn !== undefined) this.mapped.push({ name: sourceColumn, type: 'text' });
    await this.tolerate('columns', columns.length, () => assertDistinct(this.mapped));
    this.columns = this.mapped;
  }

  private async compileStages(openSide: StageContext['sideTable']): Promise<void> {
    const sideTable = async (request: SideRequest): Promise<SideTable> => {
      const table = await openSide(request);
      this.sideColumns[sideKey(request)] = table.columns;
      return table;
    };
    const build = (section: 'rules' | 'steps', index: number, settings: StageSettings) =>
      this.tolerate(section, index, async () => {
        if (settings.off) return undefined;
        const stage = await definitionOf(settings.kind).build(settings, {
          columns: this.columns,
          isInFileOrder: !this.needsAllRows,
          sideTable,
        });
        if (stage.columns !== this.columns) assertDistinct(stage.columns);
        return stage;
      });
    const acrossRows: Stage[] = [];
    for (const [index, settings] of this.plan.rules.entries()) {
      const stage = await build('rules', index, settings);
      // Rules on single rows go first, so that a row which they reject claims no unique key.
      if (stage && 'run' in stage) this.append(stage);
      else if (stage) acrossRows.push(stage);
    }
    for (const stage of acrossRows) this.append(stage);
    for (const [index, settings] of this.plan.steps.entries()) {
      this.stepInputs.push(this.columns);
      const stage = await build('steps', index, settings);
      if (stage) this.append(stage);
    }
  }

  private compileTarget(): void {
    this.reshaped = this.columns;
    const { columns, unused, stage } = fitToTarget(this.plan, this.reshaped);
    this.columns = columns;
    this.unused = unused;
    if (stage) this.append(stage);
  }

  private append(stage: Stage): void {
    const [open, before] = [this.segments.at(-1), this.segments.at(-2)];
    this.columns = stage.columns;
    if ('run' in stage) {
      open?.stages.push(stage);
    } else if (open) {
      if (before && open.stages.length === 0) before.limit = stage.rowLimit;
      open.ordered = stage;
      this.segments.push({ stages: [] });
    }
  }
}
