import { findColumn } from '../names';
import { indexSideTable, matchRows, matchSettings, NO_MATCH, type SideIndex } from '../side-index';
import { type BlockStage, defineStage, stageSchema } from '../stage';
import { breach, judgedRows, onError } from './breach';

export const existsIn = defineStage({
  label: 'Exists in another file',
  schema: stageSchema('existsIn', { ...matchSettings, onError }),
  describe: ({ column, file, key }) => `${column} in ${key} of ${file}`,
  async build(settings, context) {
    const { file } = settings;
    const column = findColumn(context.columns, settings.column);
    const table = await context.sideTable({ ...settings, keyType: column.type });
    const key = findColumn(table.columns, settings.key);
    const message = `expected a value from ${key.name} in ${file}`;
    return {
      columns: context.columns,
      load: (tools) =>
        indexSideTable({ file, table, key, keyType: column.type, take: [], noMatch: [] }, tools),
      run(batch, index) {
        const keys = batch.column(column.index);
        const sought = judgedRows(batch).filter((row) => !keys.isEmpty(row));
        const matches = matchRows(batch, column, index, sought);
        const missed = sought.filter((row) => matches[row] === NO_MATCH);
        batch.visit([column], (row) => breach(row, [column], message, settings.onError), missed);
      },
    } satisfies BlockStage<SideIndex, void>;
  },
});
