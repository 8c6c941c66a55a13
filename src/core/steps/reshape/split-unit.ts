import * as z from 'zod';
import { listOf } from '../../base/phrases';
import { type Cell, isNumberType, type Row, textOf } from '../../base/table';
import { decimalMark } from '../../read/settings';
import { splitQuantity } from '../../values/quantity';
import { isNullWord } from '../../values/text';
import { parserFor } from '../convert/parse';
import { findColumn } from '../names';
import { defineStage, stageSchema } from '../stage';
import { inPlaceOf } from './placement';
import { flagged, forgetProblems } from './rewrite';

const NO_QUANTITY = { message: 'expected a number with a unit or a currency' };

export const splitUnit = defineStage({
  label: 'Split off the unit',
  schema: stageSchema('splitUnit', {
    column: z.string(),
    /** The amount's column, and the unit's. */
    into: z.array(z.string().min(1)).length(2),
    /** Without it, a number such as 1,250 is flagged. */
    decimal: decimalMark.optional(),
  }),
  describe: ({ column, into }) => `${column} into ${listOf(into)}`,
  build({ column, into: [amount = '', unit = ''], decimal }, { columns }) {
    const source = findColumn(columns, column);
    const parse = parserFor('decimal', { decimal }, {});

    function parts(row: Row): Cell[] {
      const cell = row.cells[source.index];
      if (typeof cell === 'string' && isNumberType(source.type)) return [cell];
      const text = textOf(cell);
      if (text === '' || isNullWord(text)) return [];
      if (typeof cell === 'object') forgetProblems(row, source.name);
      const found = splitQuantity(text);
      const value = found ? parse(found.number) : NO_QUANTITY;
      return typeof value === 'string'
        ? [value, found?.unit ?? '']
        : [flagged(row, amount, text, value)];
    }

    const placement = inPlaceOf(
      columns,
      [source],
      [
        { name: amount, type: 'decimal' },
        { name: unit, type: 'text' },
      ],
    );
    return {
      columns: placement.columns,
      run: (batch) => placement.place(batch, batch.derive([source], 2, parts)),
    };
  },
});
