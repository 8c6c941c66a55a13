import { type Cell, type ColumnType, isDateType, isNumberType, type Row } from '../../base/table';
import type { Feed, PlannedColumn } from '../../plan/plan';
import type { RecordCleaner } from '../../plan/record-cleaner';
import { decodeAnyway } from '../../read/codec';
import { FORMULA_STARTS } from '../../steps/batch/cell-table';
import { Trait } from '../../values/kind';
import type { ByteClassifier } from './classifier';
import { Flag, type RecordRun } from './record-run';
import { OVERREACH, templateFor, type TemplateList } from './templates';

/** Settings that change nothing about a cell which fits its type. */
const PASSIVE_SETTINGS = new Set([
  'name',
  'from',
  'drop',
  'type',
  'culture',
  'decimal',
  'onError',
  'required',
]);
/** No number of so few characters is out of its type's range. */
const SAFE_LENGTHS: Partial<Record<ColumnType, number>> = { int32: 9, int64: 18 };

/** What is done with a cell. From `template` on, the rest is the place of a template. */
export const Action = { undecided: 0, clean: 1, skip: 2, copy: 3, template: 4 } as const;

/** Decides how the lane converts the cells of one column, and learns that for each variant once. */
export class ColumnPlan {
  readonly type: ColumnType;
  /** -1 where the file lacks the column. */
  readonly source: number;
  /** Its cells' variants decide, so they must be classified. */
  readonly usesTemplates: boolean;
  private readonly copiesText: boolean;
  private readonly forEmpty: number;
  private readonly byVariant: number[] = [];
  private needsCare = false;
  private readonly texts: string[] = [];

  /** `at` is its place among the mapped columns. Its templates are added to `templates`. */
  constructor(
    private readonly run: RecordRun,
    private readonly classifier: ByteClassifier,
    private readonly templates: TemplateList,
    private readonly setup: {
      at: number;
      column: PlannedColumn;
      feed?: Feed;
      cleaner: RecordCleaner;
    },
  ) {
    const { feed } = setup;
    const { type, settings } = setup.column;
    const isPassive =
      !feed?.ruins &&
      !feed?.hasPercentages &&
      Object.entries(settings).every(
        ([key, value]) => PASSIVE_SETTINGS.has(key) || (value as unknown) === undefined,
      );
    this.type = type;
    this.source = feed?.index ?? -1;
    this.copiesText = isPassive && type === 'text';
    const isShaped = isPassive && (isNumberType(type) || isDateType(type));
    this.usesTemplates = isShaped && this.source >= 0;
    this.forEmpty =
      (this.copiesText || isShaped) && !settings.required ? Action.skip : Action.clean;
  }

  /**
   * Sets the action for each record of the run, at every `stride`th place from this column's.
   * Returns whether any cell must be cleaned, or is text that looks like a formula.
   */
  decide(actions: Int32Array, stride: number): boolean {
    const { count, width } = this.run;
    this.needsCare = false;
    for (let record = 0; (record = this.recall(actions, stride, record)) < count;)
      this.learn(record * width + this.source);
    return this.needsCare;
  }

  /** The same from this record on. Returns the first whose variant is new. */
  private recall(actions: Int32Array, stride: number, first: number): number {
    const { source, forEmpty, byVariant, usesTemplates, copiesText } = this;
    const { bytes, width, count } = this.run;
    const { starts, ends, marks } = this.run.cells;
    const { variantOf } = this.classifier;
    const { at } = this.setup;
    const lastEnd = bytes.length - OVERREACH;
    let { needsCare } = this;
    let record = first;
    for (let cell = first * width + Math.max(0, source); record < count; record++, cell += width) {
      const start = starts[cell]!;
      const end = ends[cell]!;
      // Words cannot be read around a cell at the edge of its block.
      const isInside = start >= OVERREACH && end <= lastEnd;
      let action: number = Action.clean;
      if (source < 0 || start === end) {
        action = forEmpty;
      } else if (usesTemplates && isInside) {
        const variant = variantOf[cell]!;
        action = variant < byVariant.length ? byVariant[variant]! : Action.undecided;
        if (action === Action.undecided) break;
      } else if (copiesText && isInside && !(marks[cell]! & Flag.odd)) {
        action = Action.copy;
        if (FORMULA_STARTS[bytes[start]!]) needsCare = true;
      }
      if (action === Action.clean) needsCare = true;
      actions[record * stride + at] = action;
    }
    this.needsCare = needsCare;
    return record;
  }

  /** What the general path makes of a record's cell. Problems, and a rejection, go on the row. */
  clean(record: number, row: Row): Cell {
    const { source, run } = this;
    return this.convert(source < 0 ? '' : run.textOf(record * run.width + source), row);
  }

  private convert(text: string, row: Row): Cell {
    if (this.source >= 0) this.texts[this.source] = text;
    return this.setup.cleaner.cleanCell(this.setup.at, this.texts, row);
  }

  /** Undefined if the text has a problem, or does not fit the type. */
  private valueOf(text: string): string | undefined {
    const row: Row = { file: 0, line: 0, cells: [] };
    const cell = this.convert(text, row);
    return row.problems || typeof cell !== 'string' ? undefined : cell;
  }

  /** If this cell converts and its shape has a template, that holds for its whole variant. */
  private learn(cell: number): void {
    const { byVariant: actions, run, type } = this;
    const variant = this.classifier.variantOf[cell]!;
    const { found, shape } = this.classifier.variants[variant]!;
    const isOfType = isDateType(type) ? shape?.date : !shape?.date && !(found & Trait.exponent);
    const isSafe = shape && isOfType && shape.probe.length <= (SAFE_LENGTHS[type] ?? Infinity);
    const template =
      isSafe &&
      this.valueOf(run.textOf(cell)) !== undefined &&
      templateFor(shape, (probe) => this.valueOf(decodeAnyway(run.codec, probe)));
    // An array without holes is read faster.
    while (actions.length <= variant) actions.push(Action.undecided);
    actions[variant] = template ? Action.template + this.templates.add(template) : Action.clean;
  }
}
