import * as z from 'zod';
import { IntList } from '../../base/byte-writer';
import { quoted } from '../../base/phrases';
import { textOf } from '../../base/table';
import { findColumn } from '../names';
import { defineStage, stageSchema } from '../stage';
import { separatorOf, separatorSettings } from './separator';

export const splitRows = defineStage({
  label: 'Split into rows',
  schema: stageSchema('splitRows', { column: z.string(), ...separatorSettings }),
  describe: ({ column, at }) => `${column} at ${quoted(at)}`,
  async build({ column, at, pattern }, { columns }) {
    const { index, name } = findColumn(columns, column);
    const { cut } = await separatorOf(at, pattern);
    const partsOf = (text: string): string[] =>
      cut(text).flatMap((piece, place) => (place % 2 === 0 && piece.trim()) || []);
    return {
      columns: columns.with(index, { name, type: 'text' }),
      run(batch) {
        const rows = new IntList();
        const texts: string[] = [];
        for (let row = 0; row < batch.size; row++) {
          const parts = batch.exitAt(row) ? [] : partsOf(textOf(batch.column(index).cell(row)));
          // A record with an empty cell is still a row.
          for (const part of parts.length > 0 ? parts : ['']) {
            rows.push(row);
            texts.push(part);
          }
        }
        batch.pick(rows.toArray());
        batch.columns.splice(index, 1, ...batch.derive([], 1, (_, row) => [texts[row] ?? '']));
      },
    };
  },
});
