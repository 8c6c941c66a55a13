import * as z from 'zod';
import { quoted } from '../../base/phrases';
import { Refusal } from '../../base/refusal';
import {
  type Cell,
  type Column,
  isIntegerType,
  isNumberType,
  type Row,
  textOf,
} from '../../base/table';
import { Decimal } from '../../values/decimal';
import type { Batch, Reads } from '../batch/batch';
import type { Vector } from '../batch/vector';
import { openCellReader } from '../convert/open-type';
import { findColumn, type FoundColumn } from '../names';
import type { FoldSpec } from '../spill/folds';
import { flagged } from './rewrite';

export const MEASURES = ['count', 'sum', 'min', 'max', 'mean'] as const;

export const measureSettings = z.strictObject({
  measure: z.enum(MEASURES),
  /** A count without a column counts rows. */
  column: z.string().optional(),
  name: z.string().min(1).optional(),
});

/** A column of the summary. Empty cells, and those that do not fit the type, are left out of it. */
export interface Measure {
  column: Column;
  reads: Reads;
  folds: FoldSpec[];
  /** For each fold, the column of a batch's cells that it takes. */
  inputs(batch: Batch): Vector[];
  /** Takes the folds' results for one group. A fold that met no value has an empty one. */
  finish(results: string[], row?: Row): Cell;
}

const COUNTING: FoldSpec = { kind: 'sum', type: 'integer' };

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

  function valuesOf(batch: Batch): Vector[] {
    if (!source) return [batch.constant('1')];
    if (!readOpen) return [batch.column(source.index)];
    return batch.derive([source], 1, ({ cells }) => [readOpen(cells[source.index])]);
  }

  /** 1 for each cell that counts. Only a mean leaves out those that do not fit. */
  function onesOf(batch: Batch, values: Vector): Vector[] {
    return batch.derive([], 1, (_, row) => {
      const counts = !values.isEmpty(row) && !(measure === 'mean' && values.isUnfit(row));
      return [counts ? '1' : ''];
    });
  }

  const valueFold: FoldSpec = {
    kind: measure === 'min' || measure === 'max' ? measure : 'sum',
    type: sourceType,
  };
  return {
    column: {
      name: settings.name ?? (source ? `${source.name} ${measure}` : 'Count'),
      type: measure === 'count' ? 'integer' : valueType,
      isTypeOpen: measure === 'min' || measure === 'max' ? source?.isTypeOpen : undefined,
    },
    reads: source ? [source] : [],
    folds: measure === 'mean' ? [valueFold, COUNTING] : [valueFold],
    inputs(batch) {
      const values = valuesOf(batch);
      const ones = (): Vector[] => values.flatMap((own) => onesOf(batch, own));
      if (measure === 'mean') return [...values, ...ones()];
      return measure === 'count' && source ? ones() : values;
    },
    finish([value = '', count = '']) {
      if (measure === 'count') return value || '0';
      if (measure !== 'mean' || value === '') return value;
      return Decimal.of(value).dividedBy(Decimal.of(count)).toString();
    },
  };
}

/** Folds pass over cells that do not fit their type, so here each travels as text behind one of these. */
const Mark = { fits: 'v', unfit: 'u' } as const;

/** The one value that a group should have. If it has different ones, the cell says so. */
export function onlyValue({ name, type, isTypeOpen, index }: FoundColumn): Measure {
  const marked = (cell: Cell = ''): string =>
    cell === '' ? '' : (typeof cell === 'string' ? Mark.fits : Mark.unfit) + textOf(cell);
  const message = 'several rows have different values for this cell; choose how to combine them';
  return {
    column: { name, type, isTypeOpen },
    reads: [{ index }],
    folds: [
      { kind: 'min', type: 'text' },
      { kind: 'max', type: 'text' },
    ],
    inputs(batch) {
      const values = batch.derive([{ index }], 1, ({ cells }) => [marked(cells[index])]);
      return [...values, ...values];
    },
    finish([least = '', most = ''], row) {
      const text = least.slice(1);
      if (least !== most && row)
        return flagged(row, name, `${text} … ${most.slice(1)}`, { message });
      return least.startsWith(Mark.unfit) ? { text } : text;
    },
  };
}
