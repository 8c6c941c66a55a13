import { type Cell, type ColumnType, isDateType, isNumberType } from '../base/table';
import { clockText, instantSeconds, toMoment } from '../values/calendar';
import { sortKey } from '../values/order';
import { Sum } from '../values/sum';
import { foldCase, wordsOf } from '../values/text';
import { type ValueCount, ValueCounts } from './value-counts';

export interface Profile {
  rows: number;
  empty: number;
  invalid: number;
  distinct: number;
  minimum?: string;
  maximum?: string;
  sum?: string;
  frequent: ValueCount[];
  /** Spellings that may mean the same, the most frequent first in each group. */
  similar: ValueCount[][];
  /** Bins of equal width from the minimum to the maximum, each with a label for its start. */
  histogram: { from: string; count: number }[];
  /** The column has too many values to count each: `distinct`, `frequent` and `similar` are rough. */
  areCountsApproximate: boolean;
  isHistogramApproximate: boolean;
}

const FREQUENT_VALUES = 8;
const MOST_SIMILAR_GROUPS = 200;
const BINS = 20;
const MOST_POINTS = 200_000;

/** Equal for spellings that differ in case, spacing, accents, punctuation or word order. */
function similarGroups(ranked: readonly ValueCount[]): ValueCount[][] {
  const byKey = new Map<string, ValueCount[]>();
  const groups: ValueCount[][] = [];
  for (const entry of ranked) {
    const words = wordsOf(foldCase(entry.value));
    if (words.length === 0) continue;
    // The second key catches "North Wind" and "Northwind".
    const keys = [words.toSorted().join(' '), words.join('')];
    const group = keys.map((key) => byKey.get(key)).find(Boolean) ?? [];
    if (group.push(entry) === 2) groups.push(group);
    for (const key of keys) if (!byKey.has(key)) byKey.set(key, group);
  }
  return groups.slice(0, MOST_SIMILAR_GROUPS);
}

/** Takes a column's cells one by one. Its memory does not grow with their number. */
export class Profiler {
  private readonly values = new ValueCounts();
  private readonly counts = { rows: 0, empty: 0, invalid: 0 };
  private least: [key: string, value: string] | undefined;
  private greatest: [key: string, value: string] | undefined;
  private readonly sum = new Sum();
  /** Every `stride`th value, as a place on the histogram's axis. */
  private points: number[] = [];
  private stride = 1;
  private seen = 0;

  constructor(private readonly type: ColumnType) {}

  add(cell: Cell): void {
    this.counts.rows++;
    if (cell === '') {
      this.counts.empty++;
    } else if (typeof cell === 'string') {
      this.values.add(cell);
      this.addValue(cell);
    } else {
      this.counts.invalid++;
      this.values.add(cell.text);
    }
  }

  finish(): Profile {
    const ranked = this.values.ranked().map(([value, count]) => ({ value, count }));
    return {
      ...this.counts,
      distinct: this.values.distinct,
      minimum: this.least?.[1],
      maximum: this.greatest?.[1],
      sum: isNumberType(this.type) ? this.sum.toString() : undefined,
      frequent: ranked.slice(0, FREQUENT_VALUES),
      similar: this.type === 'text' ? similarGroups(ranked) : [],
      histogram: this.histogram(),
      areCountsApproximate: this.values.isApproximate,
      isHistogramApproximate: this.stride > 1,
    };
  }

  private pointOf(value: string): number {
    return isNumberType(this.type) ? Number(value) : instantSeconds(toMoment(value));
  }

  private addValue(value: string): void {
    const { type } = this;
    const key = sortKey(value, type);
    if (!this.least || key < this.least[0]) this.least = [key, value];
    if (!this.greatest || key > this.greatest[0]) this.greatest = [key, value];
    if (isNumberType(type)) this.sum.add(value);
    if (!(isNumberType(type) || isDateType(type)) || this.seen++ % this.stride !== 0) return;
    if (this.points.push(this.pointOf(value)) < MOST_POINTS) return;
    this.points = this.points.filter((_, at) => at % 2 === 0);
    this.stride *= 2;
  }

  private histogram(): Profile['histogram'] {
    if (!this.least || !this.greatest || this.points.length === 0) return [];
    const low = this.pointOf(this.least[1]);
    const width = (this.pointOf(this.greatest[1]) - low) / BINS;
    if (!(width > 0 && Number.isFinite(width))) return [];
    const label = (point: number): string =>
      isNumberType(this.type)
        ? String(Number(point.toPrecision(4)))
        : (clockText(Math.round(point))?.slice(0, 10) ?? '');
    const bins = Array.from({ length: BINS }, (_, bin) => ({
      from: label(low + bin * width),
      count: 0,
    }));
    for (const point of this.points) {
      const bin = bins[Math.min(BINS - 1, Math.floor((point - low) / width))];
      if (bin) bin.count += this.stride;
    }
    return bins;
  }
}
