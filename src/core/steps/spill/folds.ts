import type { ColumnType } from '../../base/table';
import { sortKey } from '../../values/order';
import { Sum } from '../../values/sum';

/**
 * Makes one value of a group's many. Folding the results of parts of a group, in their order,
 * gives the result of the whole, so blocks can fold their own rows first.
 */
export interface FoldSpec {
  kind: 'sum' | 'min' | 'max';
  type: ColumnType;
}

/** Groups are numbered from 0. */
export interface Fold {
  /** About what it holds. */
  bytesHeld: number;
  add(group: number, value: string): void;
  /** Empty for a group that had no value. */
  result(group: number): string;
}

/** What a group's few small objects take beside their text. */
const GROUP_BYTES = 160;

class SumFold implements Fold {
  bytesHeld = 0;
  private readonly sums: (Sum | undefined)[] = [];

  add(group: number, value: string): void {
    // An array without holes is read faster.
    while (this.sums.length <= group) this.sums.push(undefined);
    let sum = this.sums[group];
    if (!sum) {
      sum = this.sums[group] = new Sum();
      this.bytesHeld += GROUP_BYTES + value.length;
    }
    sum.add(value);
  }

  result(group: number): string {
    return this.sums[group]?.toString() ?? '';
  }
}

/** Of equal values, such as 1.5 and 1.50, the first wins. */
class ExtremeFold implements Fold {
  bytesHeld = 0;
  private readonly best: ({ value: string; key: string } | undefined)[] = [];

  constructor(private readonly spec: FoldSpec) {}

  add(group: number, value: string): void {
    const { kind, type } = this.spec;
    while (this.best.length <= group) this.best.push(undefined);
    const best = this.best[group];
    const key = sortKey(value, type);
    if (best && (kind === 'min' ? key >= best.key : key <= best.key)) return;
    this.best[group] = { value, key };
    this.bytesHeld += (best ? -4 * best.value.length : GROUP_BYTES) + 4 * value.length;
  }

  result(group: number): string {
    return this.best[group]?.value ?? '';
  }
}

export function foldOf(spec: FoldSpec): Fold {
  return spec.kind === 'sum' ? new SumFold() : new ExtremeFold(spec);
}
