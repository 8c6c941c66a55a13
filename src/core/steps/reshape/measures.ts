import * as z from 'zod';
import { quoted } from '../../base/phrases';
import { Refusal } from '../../base/refusal';
import { type Cell, type Column, isIntegerType, isNumberType } from '../../base/table';
import { Decimal } from '../../values/decimal';
import { sortKey } from '../../values/order';
import { Sum } from '../../values/sum';
import { openCellReader } from '../convert/open-type';
import { findColumn } from '../names';

export const MEASURES = ['count', 'sum', 'min', 'max', 'mean'] as const;

export const measureSettings = z.strictObject({
  measure: z.enum(MEASURES),
  /** A count without a column counts rows. */
  column: z.string().optional(),
  name: z.string().min(1).optional(),
});

/** How many values were seen, and their sum, or their extreme with its sort key. It can be spilled. */
export type Subtotal = [count: number, value: Sum | string, key?: string];

export interface Measure {
  column: Column;
  /** The subtotal of one row. Empty cells, and those that do not fit the type, are left out. */
  of(cells: readonly Cell[]): Subtotal;
  merge(earlier: Subtotal, later: Subtotal): Subtotal;
  finish(subtotal: Subtotal): string;
}

export function buildMeasure(
  settings: z.infer<typeof measureSettings>,
  columns: readonly Column[],
): Measure {
  const { measure } = settings;
  if (settings.column === undefined && measure !== 'count') {
    throw new Refusal('settings', `Choose the column for the ${measure}.`);
  }
  const source = settings.column === undefined ? undefined : findColumn(columns, settings.column);
  const adds = measure === 'sum' || measure === 'mean';
  const readOpen = source?.isTypeOpen && adds ? openCellReader('decimal') : undefined;
  const sourceType = readOpen ? 'decimal' : (source?.type ?? 'text');
  if (adds && !isNumberType(sourceType)) {
    throw new Refusal(
      'settings',
      `A ${measure} needs numbers, but ${quoted(source?.name ?? '')} is ${sourceType}. Change its type.`,
    );
  }
  const sumType = measure === 'sum' && isIntegerType(sourceType) ? 'integer' : 'decimal';
  const valueType = adds ? sumType : sourceType;

  function combine(earlier: Subtotal, later: Subtotal): Subtotal {
    const count = earlier[0] + later[0];
    if (measure === 'count') return [count, ''];
    if (adds) return [count, Sum.from(earlier[1]).add(later[1].toString())];
    const [first = '', second = ''] = [earlier[2], later[2]];
    const [, value, key] = (measure === 'min' ? second < first : second > first) ? later : earlier;
    return [count, value, key];
  }

  return {
    column: {
      name: settings.name ?? (source ? `${source.name} ${measure}` : 'Count'),
      type: measure === 'count' ? 'integer' : valueType,
      isTypeOpen: measure === 'min' || measure === 'max' ? source?.isTypeOpen : undefined,
    },
    of(cells) {
      const given = source ? (cells[source.index] ?? '') : 'row';
      const cell = readOpen ? readOpen(given) : given;
      if (measure === 'count') return [cell === '' ? 0 : 1, ''];
      if (typeof cell !== 'string' || cell === '') return [0, ''];
      return adds ? [1, cell] : [1, cell, sortKey(cell, sourceType)];
    },
    merge(earlier, later) {
      if (earlier[0] === 0 || later[0] === 0) return earlier[0] === 0 ? later : earlier;
      return combine(earlier, later);
    },
    finish([count, value]) {
      if (measure === 'count') return String(count);
      if (count === 0 || !adds) return value.toString();
      const sum = Decimal.of(value.toString());
      return (measure === 'mean' ? sum.dividedBy(Decimal.of(String(count))) : sum).toString();
    },
  };
}
