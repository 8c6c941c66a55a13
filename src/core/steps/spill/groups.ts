import { ByteWriter } from '../../base/byte-writer';
import type { Batch } from '../batch/batch';
import { KeyTable } from '../batch/key-table';
import { equalityKeys, type HashedKeys, type KeyColumn, sortKeys } from '../batch/keys';
import { Stower, Unstower } from '../batch/stow';
import type { Batches, Parts, StageTools } from '../stage';
import { ExternalSort } from './external-sort';
import { type Fold, foldOf, type FoldSpec } from './folds';
import { rowRun, sortedRows } from './row-runs';
import { inKeyOrder, type Run } from './runs';

/**
 * Makes one row of all that have the same key. The batches have the key's columns first, and then
 * one for each fold. A group's first row takes the results, and the others are filtered out.
 */
export interface Grouping {
  keys: KeyColumn[];
  folds: FoldSpec[];
  reason: string;
}

/** With fewer rows to a group, printing a block's results and reading them again saves nothing. */
const ROWS_WORTH_FOLDING = 4;

class Folds {
  private readonly folds: Fold[];
  private groups = 0;

  constructor(private readonly grouping: Grouping) {
    this.folds = grouping.folds.map(foldOf);
  }

  get bytesHeld(): number {
    return this.folds.reduce((sum, fold) => sum + fold.bytesHeld, 0);
  }

  /** Takes rows with the numbers of their groups, and leaves only those that start a group live. */
  add(batch: Batch, rows: Int32Array, groups: Int32Array): void {
    const { keys, reason } = this.grouping;
    for (const [place, fold] of this.folds.entries()) {
      const values = batch.column(keys.length + place);
      for (let at = 0; at < rows.length; at++) {
        const value = values.cell(rows[at]!);
        if (typeof value === 'string' && value !== '') fold.add(groups[at]!, value);
      }
    }
    for (let at = 0; at < rows.length; at++) {
      if (groups[at] === this.groups) this.groups++;
      else batch.filterOut(rows[at]!, reason);
    }
  }

  /** For a batch whose live rows are the first of each group. */
  writeResults(batch: Batch): void {
    const { folds } = this;
    let group = -1;
    const results = batch.derive([], folds.length, () => {
      group++;
      return folds.map((fold) => fold.result(group));
    });
    batch.columns = [...batch.columns.slice(0, this.grouping.keys.length), ...results];
  }
}

/** Folds the groups within one batch, if they have at least so many rows on average. */
function foldAlone(batch: Batch, grouping: Grouping, leastRows: number): HashedKeys {
  const rows = batch.live();
  const keys = equalityKeys(batch, grouping.keys, rows);
  const table = new KeyTable();
  const groups = table.add(keys, rows);
  if (rows.length > table.count && rows.length >= leastRows * table.count) {
    const folds = new Folds(grouping);
    folds.add(batch, rows, groups);
    folds.writeResults(batch);
  }
  return keys;
}

/** The part of grouping that a block does by itself. */
export function groupBatch(batch: Batch, grouping: Grouping): HashedKeys {
  return foldAlone(batch, grouping, ROWS_WORTH_FOLDING);
}

/** The groups of many batches, in memory. */
class OpenGroups {
  private readonly table = new KeyTable();
  private readonly folds: Folds;
  private readonly firsts: Unstower;
  private rowBytes = 0;

  constructor(
    private readonly grouping: Grouping,
    { style }: StageTools,
  ) {
    this.folds = new Folds(grouping);
    this.firsts = new Unstower(style, grouping.keys.length + grouping.folds.length);
  }

  /** Making a run takes the rows' bytes a second time. */
  get bytesHeld(): number {
    return this.table.bytesHeld + this.folds.bytesHeld + 2 * this.rowBytes;
  }

  /** Takes the rows that start a group out of the batch. */
  add(batch: Batch, keys: HashedKeys): void {
    const rows = batch.live();
    this.folds.add(batch, rows, this.table.add(keys, rows));
    const firsts = batch.live();
    if (firsts.length === 0) return;
    const [stower, stowed] = [new Stower(batch), new ByteWriter()];
    for (const row of firsts) {
      stowed.size = 0;
      stower.stow(row, stowed);
      this.firsts.add(stowed.view, 0, stowed.size);
      this.rowBytes += stowed.size;
    }
    batch.pick(batch.where((exit) => exit !== undefined));
  }

  toRun(): Run {
    const batch = this.firsts.finish();
    this.folds.writeResults(batch);
    const keys = sortKeys(batch, this.grouping.keys);
    return rowRun(batch, keys, inKeyOrder(keys, batch.live()));
  }
}

/** The groups in the order of their keys, after the rows that they took in. */
export async function* mergeGroups(
  parts: Parts<HashedKeys>,
  grouping: Grouping,
  tools: StageTools,
): Batches {
  const sorter = new ExternalSort(tools);
  let open = new OpenGroups(grouping, tools);
  try {
    for await (const [batch, keys] of parts) {
      open.add(batch, keys);
      yield batch;
      if (open.bytesHeld <= tools.memoryBudget) continue;
      const run = open.toRun();
      open = new OpenGroups(grouping, tools);
      await sorter.add(run);
    }
    await sorter.add(open.toRun());
    // A group that came again after a spill has several rows, which now stand side by side.
    const width = grouping.keys.length + grouping.folds.length;
    for await (const batch of sortedRows(sorter, tools.style, width, true)) {
      foldAlone(batch, grouping, 1);
      yield batch;
    }
  } finally {
    await sorter.remove();
  }
}
