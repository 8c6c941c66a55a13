import * as z from 'zod';
import { listOf, quoted } from '../../base/phrases';
import { Refusal } from '../../base/refusal';
import { addProblem, type Cell, type Row, textOf } from '../../base/table';
import type { Batch } from '../batch/batch';
import { equalityKeys, type HashedKeys, type KeyColumn } from '../batch/keys';
import { findColumn, withIndexes } from '../names';
import { defineStage, type OrderedStage, stageSchema } from '../stage';
import { buildMeasure, MEASURES, onlyValue } from './measures';
import { groupColumn, summary } from './summarize';

/** Each row of a batch may become a row of this width, so more would strain the memory. */
export const MOST_PIVOT_COLUMNS = 1000;

/** For each live row, a text that is equal for rows with equal keys. */
function keyTexts(batch: Batch, key: readonly KeyColumn[]): string[] {
  const { bytes, starts } = equalityKeys(batch, key);
  return Array.from(batch.live(), (row) => bytes.subarray(starts[row], starts[row + 1]).join());
}

export const pivot = defineStage({
  label: 'Rows into columns',
  schema: stageSchema('pivot', {
    /** The column whose values name the new columns. */
    names: z.string(),
    values: z.string(),
    /** Those values. They are listed, so that the result has the same columns for every file. */
    headings: z.array(z.string().min(1)).max(MOST_PIVOT_COLUMNS),
    /** What makes a row. Without it, all other columns. */
    columns: z.array(z.string()).optional(),
    /** For several values in one cell. Without it, they are a problem. */
    measure: z.enum(MEASURES).optional(),
  }),
  describe: ({ values, headings }) => `${values} into ${listOf(headings, 3)}`,
  build({ names, values, headings, measure, ...settings }, { columns }) {
    const [naming, valued] = [findColumn(columns, names), findColumn(columns, values)];
    if (naming.index === valued.index)
      throw new Refusal('settings', 'Take the names and the values from different columns.');
    if (headings.length === 0)
      throw new Refusal('settings', `Choose the values of ${quoted(names)} that become columns.`);
    const by = (
      settings.columns?.map((name) => findColumn(columns, name)) ?? withIndexes(columns)
    ).filter(({ index }) => index !== naming.index && index !== valued.index);
    const cell = measure ? buildMeasure({ measure, column: values }, columns) : onlyValue(valued);
    // First one row for each cell of the result. They come sorted, so those of a row stand together.
    const groupings = [...by, naming].map(({ name }) => groupColumn({ column: name }, columns));
    const long = summary(groupings, [cell], 'Merged into another row');
    const key = by.map(({ type }, index) => ({ type, index }));
    const places = new Map(headings.map((heading, at) => [heading, at]));

    function leaveUnlisted(row: Row): void {
      const text = textOf(row.cells[naming.index]);
      if (places.has(text)) return;
      const message = 'has no column in the step that turns rows into columns; add it there';
      addProblem(row, { code: 'step', column: naming.name, text, message });
      Object.assign(row, { fate: 'filtered', reason: 'Its value has no column' });
    }

    /** The last of a row's cells takes them all. `open` holds those that earlier batches had. */
    function widen(batch: Batch, open: Cell[], keys: readonly (string | undefined)[]): Batch {
      const reads = [{ index: by.length }, { index: by.length + 1 }];
      let next = 0;
      const made = batch.derive(reads, headings.length, (row) => {
        open[places.get(textOf(row.cells[by.length])) ?? 0] = row.cells[by.length + 1] ?? '';
        if (keys[next] !== keys[++next]) return open.splice(0);
        Object.assign(row, { fate: 'filtered', reason: 'Merged into another row' });
        return [];
      });
      batch.columns.splice(by.length, 2, ...made);
      return batch;
    }

    return {
      ...long,
      columns: [
        ...long.columns.slice(0, by.length),
        ...headings.map((name) => ({ ...cell.column, name })),
      ],
      prepare(batch) {
        batch.visit([naming], leaveUnlisted);
        return long.prepare(batch);
      },
      async *merge(parts, tools) {
        const open: Cell[] = [];
        let held: { batch: Batch; keys: string[] } | undefined;
        for await (const batch of long.merge(parts, tools)) {
          const keys = keyTexts(batch, key);
          if (keys.length === 0) {
            yield widen(batch, open, []);
            continue;
          }
          if (held) yield widen(held.batch, open, [...held.keys, keys[0]]);
          held = { batch, keys };
        }
        if (held) yield widen(held.batch, open, held.keys);
      },
    } satisfies OrderedStage<HashedKeys>;
  },
});
