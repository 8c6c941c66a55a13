import * as z from 'zod';
import { quoted } from '../../base/phrases';
import { Refusal } from '../../base/refusal';
import { type Cell, type Column, isIntegerType, isNumberType } from '../../base/table';
import { Decimal } from '../../values/decimal';
import { sortKey } from '../../values/order';
import { findColumn } from '../names';

export const MEASURES = ['count', 'sum', 'min', 'max', 'mean'] as const;

export const measureSettings = z.strictObject({
  measure: z.enum(MEASURES),
  /** A count without a column counts rows. */
  column: z.string().optional(),
  name: z.string().min(1).optional(),
});

/** How many values were seen, and their sum or extreme. Plain data, so that it can be spilled. */
export type Subtotal = [count: number, value: string];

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
  const sourceType = source?.type ?? 'text';
  const adds = measure === 'sum' || measure === 'mean';
  if (adds && !isNumberType(sourceType)) {
    throw new Refusal(
      'settings',
      `A ${measure} needs numbers, but ${quoted(source?.name ?? '')} is ${sourceType}. Change its type.`,
    );
  }
  const sumType = measure === 'sum' && isIntegerType(sourceType) ? 'integer' : 'decimal';
  const valueType = adds ? sumType : sourceType;

  function combine(a: string, b: string): string {
    if (measure === 'count') return '';
    if (adds) return Decimal.of(a).plus(Decimal.of(b)).toString();
    const [first, second] = [sortKey(a, sourceType), sortKey(b, sourceType)];
    return (measure === 'min' ? second < first : second > first) ? b : a;
  }

  return {
    column: {
      name: settings.name ?? (source ? `${source.name} ${measure}` : 'Count'),
      type: measure === 'count' ? 'integer' : valueType,
    },
    of(cells) {
      const cell = source ? (cells[source.index] ?? '') : 'row';
      if (measure === 'count') return [cell === '' ? 0 : 1, ''];
      return typeof cell === 'string' && cell !== '' ? [1, cell] : [0, ''];
    },
    merge(earlier, later) {
      if (earlier[0] === 0 || later[0] === 0) return earlier[0] === 0 ? later : earlier;
      return [earlier[0] + later[0], combine(earlier[1], later[1])];
    },
    finish([count, value]) {
      if (measure === 'count') return String(count);
      if (count === 0 || !adds) return value;
      const sum = Decimal.of(value);
      return (measure === 'mean' ? sum.dividedBy(Decimal.of(String(count))) : sum).toString();
    },
  };
}
