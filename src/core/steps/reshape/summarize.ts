import * as z from 'zod';
import { listOf, quoted } from '../../base/phrases';
import { Refusal } from '../../base/refusal';
import { type Column, isDateType, textOf } from '../../base/table';
import { addedRow, type Batch } from '../batch/batch';
import type { HashedKeys } from '../batch/keys';
import type { Vector } from '../batch/vector';
import { openCellReader } from '../convert/open-type';
import { findColumn } from '../names';
import { groupBatch, type Grouping, mergeGroups } from '../spill/groups';
import { defineStage, type OrderedStage, stageSchema } from '../stage';
import { buildMeasure, type Measure, measureSettings } from './measures';

export const PERIODS = ['day', 'month', 'year'] as const;
const PERIOD_LENGTHS = { day: 10, month: 7, year: 4 };

const groupSettings = z.strictObject({ column: z.string(), period: z.enum(PERIODS).optional() });

export function groupColumn(
  { column, period }: z.infer<typeof groupSettings>,
  columns: readonly Column[],
) {
  const { name, type, index, isTypeOpen } = findColumn(columns, column);
  const readOpen = period && isTypeOpen ? openCellReader('datetime') : undefined;
  if (period && !isDateType(type) && !readOpen) {
    throw new Refusal(
      'settings',
      `Grouping by ${period} needs dates, but ${quoted(name)} is ${type}. Change its type.`,
    );
  }
  const periodType = period === 'day' ? 'date' : 'text';
  return {
    column: (period ? { name, type: periodType } : { name, type, isTypeOpen }) satisfies Column,
    reads: [{ index }],
    of(batch: Batch): Vector[] {
      if (!period) return [batch.column(index)];
      return batch.derive([{ index }], 1, ({ cells }) => {
        const cell = readOpen ? readOpen(cells[index]) : (cells[index] ?? '');
        return [typeof cell === 'string' ? cell.slice(0, PERIOD_LENGTHS[period]) : cell];
      });
    },
  };
}

/** A stage that gives one row for each group, in the order of their keys. The others leave for `reason`. */
export function summary(
  groupings: readonly ReturnType<typeof groupColumn>[],
  measures: readonly Measure[],
  reason: string,
) {
  const groups: Grouping = {
    keys: groupings.map(({ column }, index) => ({ type: column.type, index })),
    folds: measures.flatMap(({ folds }) => folds),
    reason,
  };

  /** Turns the folds' results into the measures. */
  function finish(batch: Batch): Batch {
    const results = batch.columns.splice(groupings.length);
    for (const measure of measures) {
      const own = results.splice(0, measure.folds.length);
      const made = batch.derive([], 1, (row, at) => [
        measure.finish(
          own.map((result) => textOf(result.cell(at))),
          row,
        ),
      ]);
      batch.columns.push(...made);
    }
    return batch;
  }

  return {
    columns: [...groupings, ...measures].map(({ column }): Column => column),
    needsAllRows: true,
    readsOnly: [...groupings, ...measures].flatMap(({ reads }) => reads),
    prepare(batch) {
      batch.columns = [
        ...groupings.flatMap((own) => own.of(batch)),
        ...measures.flatMap((measure) => measure.inputs(batch)),
      ];
      return groupBatch(batch, groups);
    },
    async *merge(parts, tools) {
      let hasRows = false;
      for await (const batch of mergeGroups(parts, groups, tools)) {
        hasRows ||= batch.live().length > 0;
        yield finish(batch);
      }
      if (hasRows || groupings.length > 0) return;
      const ofNoRows = measures.map((measure) => measure.finish([]));
      yield addedRow(ofNoRows, tools.style);
    },
  } satisfies OrderedStage<HashedKeys>;
}

export const summarize = defineStage({
  label: 'Summarize',
  schema: stageSchema('summarize', {
    by: z.array(groupSettings),
    measures: z.array(measureSettings),
  }),
  describe: ({ by }) =>
    by.length > 0
      ? `By ${listOf(by.map(({ column, period }) => (period ? `${period} of ${column}` : column)))}`
      : 'All rows',
  build(settings, { columns }) {
    const groupings = settings.by.map((own) => groupColumn(own, columns));
    const measures = settings.measures.map((own) => buildMeasure(own, columns));
    if (groupings.length + measures.length === 0)
      throw new Refusal('settings', 'Choose what to group by or to measure.');
    return summary(groupings, measures, 'Summarized');
  },
});
