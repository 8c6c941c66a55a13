import * as z from 'zod';
import { listOf, quoted } from '../../base/phrases';
import { Refusal } from '../../base/refusal';
import { type Cell, type Column, isDateType, type Row } from '../../base/table';
import { openCellReader } from '../convert/open-type';
import { findColumn } from '../names';
import { sortKeyOf } from '../row-key';
import { ExternalSort } from '../spill/external-sort';
import { defineStage, filterOut, stageSchema } from '../stage';
import { buildMeasure, measureSettings, type Subtotal } from './measures';

export const PERIODS = ['day', 'month', 'year'] as const;
const PERIOD_LENGTHS = { day: 10, month: 7, year: 4 };

const groupSettings = z.strictObject({ column: z.string(), period: z.enum(PERIODS).optional() });

/** A group's first row becomes its row of the summary. The others are counted as filtered out. */
interface Group {
  first: Row;
  key: Cell[];
  subtotals: Subtotal[];
}

const SUMMARIZED = 'Summarized';
/** Bytes that a group, and each of its running sums, takes beside its text. */
const GROUP_OVERHEAD = 400;
const MEASURE_OVERHEAD = 150;
/** Stands in for a first row where all rows are summarized and there is none. */
const NO_RECORD: Row = { file: 0, line: 0, cells: [], isAdded: true };

function grouping({ column, period }: z.infer<typeof groupSettings>, columns: readonly Column[]) {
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
    of(cells: readonly Cell[]): Cell {
      const cell = readOpen ? readOpen(cells[index]) : (cells[index] ?? '');
      return period && typeof cell === 'string' ? cell.slice(0, PERIOD_LENGTHS[period]) : cell;
    },
  };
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
    const groupings = settings.by.map((own) => grouping(own, columns));
    const measures = settings.measures.map((own) => buildMeasure(own, columns));
    if (groupings.length + measures.length === 0)
      throw new Refusal('settings', 'Choose what to group by or to measure.');
    const keyColumns = groupings.map(({ column }, index) => ({ type: column.type, index }));

    /** Adds the later group to the earlier, and returns the row that is no longer needed. */
    function absorb(earlier: Group, later: Group): Row {
      earlier.subtotals = measures.map((measure, at) =>
        measure.merge(earlier.subtotals[at] ?? [0, ''], later.subtotals[at] ?? [0, '']),
      );
      filterOut(later.first, SUMMARIZED);
      return later.first;
    }

    function finish({ first, key, subtotals }: Group): Row {
      return {
        ...first,
        cells: [...key, ...measures.map((measure, at) => measure.finish(subtotals[at] ?? [0, '']))],
      };
    }

    return {
      columns: [...groupings, ...measures].map(({ column }) => column),
      needsAllRows: true,
      async *stream(batches, tools) {
        const groups = new Map<string, Group>();
        const sorter = new ExternalSort<Group>(tools);
        let bytes = 0;
        async function flush(): Promise<void> {
          for (const [key, group] of groups) sorter.add(key, group);
          groups.clear();
          bytes = 0;
          await sorter.spillIfFull();
        }
        try {
          for await (const rows of batches) {
            yield rows.filter((first) => {
              if (first.fate) return true;
              const key = groupings.map((own) => own.of(first.cells));
              const group = {
                first,
                key,
                subtotals: measures.map((measure) => measure.of(first.cells)),
              };
              const sortKey = sortKeyOf(key, keyColumns);
              const earlier = groups.get(sortKey);
              if (earlier) return absorb(earlier, group);
              // The copy keeps no block of the input alive.
              const json = JSON.stringify(group);
              groups.set(sortKey, JSON.parse(json) as Group);
              bytes += GROUP_OVERHEAD + MEASURE_OVERHEAD * measures.length + 4 * json.length;
              return false;
            });
            if (bytes > tools.memoryBudget) await flush();
          }
          await flush();
          let open: { key: string; value: Group } | undefined;
          for await (const entries of sorter.sorted()) {
            const rows: Row[] = [];
            for (const entry of entries) {
              if (open?.key === entry.key) {
                rows.push(absorb(open.value, entry.value));
              } else {
                if (open) rows.push(finish(open.value));
                open = entry;
              }
            }
            yield rows;
          }
          if (open) yield [finish(open.value)];
          else if (groupings.length === 0)
            yield [finish({ first: NO_RECORD, key: [], subtotals: [] })];
        } finally {
          await sorter.remove();
        }
      },
    };
  },
});
