import { findColumn } from '../names';
import { indexSideTable, matchSettings, type SideIndex } from '../side-index';
import { defineStage, stageSchema } from '../stage';
import { breach, onError } from './breach';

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
    let index: SideIndex | undefined;
    return {
      columns: context.columns,
      async prepare(tools) {
        index = await indexSideTable({ file, table, key, keyType: column.type, take: [] }, tools);
      },
      each(row) {
        const cell = row.cells[column.index] ?? '';
        if (cell !== '' && !index?.find(cell)) breach(row, [column], message, settings.onError);
      },
    };
  },
});
