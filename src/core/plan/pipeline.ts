import { placeOf, quoted } from '../base/phrases';
import { Refusal, type RefusalData } from '../base/refusal';
import type { Column, Row } from '../base/table';
import type { RecordPlace } from '../read/records';
import { type PlacedRow, RowReader } from '../read/row-reader';
import { type ColumnCleaner, columnCleaner } from '../steps/convert/cell-cleaner';
import { assertDistinct } from '../steps/names';
import type { RowStage, Stage, StageContext } from '../steps/stage';
import { definitionOf, type StageSettings } from '../steps/stages';
import { withoutMarks } from '../values/typed-cell';
import { formatOf } from '../write';
import type { Printer } from '../write/format';
import type { Plan } from './plan';
import { RecordCleaner } from './record-cleaner';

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

/** What rows carry beside their cells. A row with a fate always has its raw text. */
export interface Detail {
  raw?: boolean;
  originals?: boolean;
}

/** A plan, compiled. The preview and the export both run it. */
export class Pipeline {
  /** After mapping, before any step. */
  mapped: Column[] = [];
  columns: Column[] = [];
  /** The columns that each step gets. */
  readonly stepInputs: Column[][] = [];
  readonly refusals: SettingRefusal[] = [];
  /** The stages that a block runs by itself, and those after them, which see the whole stream. */
  private readonly inBlock: { stage: RowStage; isRule: boolean }[] = [];
  readonly inStream: Stage[] = [];
  private readonly cleaners: ColumnCleaner[] = [];
  private readonly perFile = new Map<number, { reader: RowReader; cleaner: RecordCleaner }>();

  private constructor(readonly plan: Plan) {}

  static async compile(plan: Plan, sideTable: StageContext['sideTable']): Promise<Pipeline> {
    const pipeline = new Pipeline(plan);
    await pipeline.compileColumns();
    await pipeline.compileStages(sideTable);
    await pipeline.tolerate('output', 0, () => pipeline.printer());
    return pipeline;
  }

  /** Every block can be cleaned alone, on any thread. */
  get isParallel(): boolean {
    return this.inStream.length === 0 && this.inBlock.every(({ stage }) => !stage.prepare);
  }

  get hasStages(): boolean {
    return this.inBlock.length + this.inStream.length > 0;
  }

  /** How many rows are wanted at most, and the stream stages before that is decided. */
  get rowLimit(): { rows: number; before: Stage[] } | undefined {
    for (const [index, stage] of this.inStream.entries()) {
      if (!('stream' in stage)) continue;
      if (stage.needsAllRows) break;
      if (stage.rowLimit !== undefined)
        return { rows: stage.rowLimit, before: this.inStream.slice(0, index) };
    }
    return undefined;
  }

  get rowStages(): RowStage[] {
    return [
      ...this.inBlock.map(({ stage }) => stage),
      ...this.inStream.filter((stage) => 'each' in stage),
    ];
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

  /** Maps, converts and checks one record, and runs the stages that need no other. */
  finishRow(
    { row, cells }: PlacedRow,
    bytes: Uint8Array,
    record: RecordPlace,
    detail: Detail,
  ): Row {
    const { cleaner } = this.forFile(row.file);
    if (cells) {
      cleaner.clean(cells, row);
      if (detail.originals)
        row.originals = this.plan.columns.map((_, at) =>
          withoutMarks(cells[cleaner.sourceOf(at, cells)] ?? ''),
        );
      this.runStages(row);
    }
    this.keepRaw(row, bytes, record, detail);
    return row;
  }

  runStages(row: Row): void {
    // A rejected row still meets the other rules, so that it has all its reasons.
    for (const { stage, isRule } of this.inBlock) if (isRule || !row.fate) stage.each(row);
  }

  keepRaw(row: Row, bytes: Uint8Array, record: RecordPlace, detail: Detail): void {
    if (row.fate || detail.raw)
      row.raw = this.forFile(row.file).reader.records.rawText(bytes, record);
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

  private async compileStages(sideTable: StageContext['sideTable']): Promise<void> {
    const build = (section: 'rules' | 'steps', index: number, settings: StageSettings) =>
      this.tolerate(section, index, async () => {
        if (settings.off) return undefined;
        const stage = await definitionOf(settings.kind).build(settings, {
          columns: this.columns,
          sideTable,
        });
        if (stage.columns !== this.columns) assertDistinct(stage.columns);
        return stage;
      });
    for (const [index, settings] of this.plan.rules.entries()) {
      const stage = await build('rules', index, settings);
      // Rules on single rows go first, so that a row which they reject claims no unique key.
      if (stage && 'each' in stage) this.inBlock.push({ stage, isRule: true });
      else if (stage) this.inStream.push(stage);
    }
    for (const [index, settings] of this.plan.steps.entries()) {
      this.stepInputs.push(this.columns);
      const stage = await build('steps', index, settings);
      if (!stage) continue;
      if ('each' in stage && this.inStream.length === 0)
        this.inBlock.push({ stage, isRule: false });
      else this.inStream.push(stage);
      this.columns = stage.columns;
    }
  }
}
