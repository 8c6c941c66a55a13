import { excerpt } from '../../base/phrases';
import { type BlockEvidence, noteWordyRecord } from '../../inspect/block-evidence';
import { type Evidence, findForm, type Form, observe } from '../../inspect/columns/evidence';
import type { Layout } from '../../read/reading';
import { Kind, KIND_MASK } from '../../values/kind';
import type { ByteClassifier } from './classifier';
import type { RecordRun } from './record-run';
import { UNKNOWN } from './shapes';

interface Met {
  variant: number;
  form: Form;
}

/** Adds the classified cells of a run to a block's evidence. */
export class Surveyor {
  /** By cell of the run. */
  private readonly kinds: Uint8Array;
  /** By record: the highest of its kinds. */
  private readonly highest: Uint8Array;
  /** By variant: how many cells of the current column it has, and their kind. */
  private counts = new Int32Array(0);
  private variantKinds = new Uint8Array(0);

  constructor(
    private readonly run: RecordRun,
    private readonly classifier: ByteClassifier,
    private readonly layout: Layout,
  ) {
    this.kinds = new Uint8Array(run.capacity * run.width);
    this.highest = new Uint8Array(run.capacity);
  }

  /** `lines` has the line of each record. */
  survey(survey: BlockEvidence, lines: Float64Array): void {
    const { run, kinds, highest } = this;
    const { variants } = this.classifier;
    if (this.counts.length < variants.length) {
      this.counts = new Int32Array(2 * variants.length);
      this.variantKinds = new Uint8Array(2 * variants.length);
    }
    highest.fill(Kind.empty, 0, run.count);
    for (let column = 0; column < run.width; column++) this.surveyColumn(survey.evidence, column);
    for (let record = 0; record < run.count; record++) {
      if (highest[record]! > Kind.nullWord) continue;
      const own = kinds.subarray(record * run.width, (record + 1) * run.width);
      noteWordyRecord(survey, this.layout, lines[record]!, own);
    }
  }

  private surveyColumn(evidence: Evidence, column: number): void {
    const { counts } = this;
    const { width, count } = this.run;
    const met: Met[] = [];
    for (
      let record = this.count(column, 0);
      record < count;
      record = this.count(column, record + 1)
    ) {
      const cell = record * width + column;
      const kind = (this.kinds[cell] = this.meet(evidence, column, cell, met));
      this.highest[record] = Math.max(kind, this.highest[record]!);
    }
    for (const { variant, form } of met) {
      form.count += counts[variant]!;
      counts[variant] = 0;
    }
  }

  /** Counts a column's cells from this record on. Returns the first whose variant has not been met. */
  private count(column: number, first: number): number {
    const { kinds, highest, counts, variantKinds } = this;
    const { width, count } = this.run;
    const { variantOf } = this.classifier;
    let record = first;
    for (let cell = first * width + column; record < count; record++, cell += width) {
      const variant = variantOf[cell]!;
      if (counts[variant] === 0) break;
      counts[variant]!++;
      const kind = (kinds[cell] = variantKinds[variant]!);
      if (kind > highest[record]!) highest[record] = kind;
    }
    return record;
  }

  /** Counts a cell that is the run's first of its variant, or that has none. Returns its kind. */
  private meet(evidence: Evidence, column: number, cell: number, met: Met[]): number {
    const variant = this.classifier.variantOf[cell]!;
    const { found, shape } = this.classifier.variants[variant]!;
    if (found === UNKNOWN) return observe(evidence, column, this.run.textOf(cell));
    const forms = evidence[column]!;
    const tag = shape?.tag ?? '';
    let form = findForm(forms, found, tag);
    if (!form) {
      form = { found, tag, count: 0, example: excerpt(this.run.textOf(cell)) };
      forms.push(form);
    }
    met.push({ variant, form });
    this.counts[variant] = 1;
    return (this.variantKinds[variant] = found & KIND_MASK);
  }
}
