import * as z from 'zod';
import { LIMITS } from '../base/limits';
import { formatCount, quoted } from '../base/phrases';
import { Refusal } from '../base/refusal';
import { type Cell, type ColumnType, type Row, textOf } from '../base/table';
import { readSettings } from '../read/settings';
import type { Batch } from './batch/batch';
import { type TableData, TableWriter } from './batch/cell-table';
import { findKeys, type KeyIndex, KeyTable } from './batch/key-table';
import { equalityKeys, type KeyColumn } from './batch/keys';
import { canonicalParser } from './convert/parse';
import type { FoundColumn } from './names';
import type { SideTable, StageTools } from './stage';

/** The settings of every rule and step that matches a column with one of a second file. */
export const matchSettings = {
  column: z.string(),
  file: z.string(),
  key: z.string(),
  /** The second file's own. What they leave out follows the job, or is detected. */
  read: readSettings.optional(),
  keepText: z.boolean().optional(),
};

/** A second file in memory, as plain data. */
export interface SideIndex {
  keys: KeyIndex;
  /** A row for no match, and then the chosen cells of the first row with each key. */
  taken: TableData;
  repeats: number;
  firstRepeat?: string;
}

/** The row of `taken` for a key that the second file lacks. */
export const NO_MATCH = 0;

export interface IndexRequest {
  file: string;
  table: SideTable;
  key: FoundColumn;
  /** The type of the keys that will be looked up. The file's own keys are read as this type. */
  keyType: ColumnType;
  take: readonly FoundColumn[];
  noMatch: readonly Cell[];
}

function tooLarge(file: string): Refusal {
  return new Refusal(
    'limit',
    `${quoted(file)} is too large to look values up in: the limit is ${formatCount(LIMITS.lookupRows)} keys and ${formatCount(LIMITS.lookupCharacters)} characters. Take fewer columns, or filter that file first.`,
  );
}

export async function indexSideTable(request: IndexRequest, tools: StageTools): Promise<SideIndex> {
  const { table, key, keyType, take } = request;
  const parse = canonicalParser(keyType);
  const keys = new KeyTable();
  const taken = new TableWriter(tools.style, take.length, { rows: 0, bytes: 0 });
  let [repeats, characters] = [0, 0];
  let firstRepeat: string | undefined;

  function asKey({ cells }: Row): Cell[] {
    const text = textOf(cells[key.index]);
    const value = text === '' ? '' : parse(text);
    return [typeof value === 'string' ? value : { text }];
  }

  taken.addRow(request.noMatch);
  for await (const batch of table.rows(tools)) {
    const written = batch.column(key.index);
    const rows = batch.live().filter((row) => !written.isEmpty(row));
    const index = batch.columns.push(...batch.derive([key], 1, asKey)) - 1;
    let next = keys.count;
    const numbers = keys.add(equalityKeys(batch, [{ index, type: keyType }], rows), rows);
    rows.forEach((row, at) => {
      if (numbers[at] !== next) {
        if (repeats++ === 0) firstRepeat = quoted(textOf(written.cell(row)));
        return;
      }
      const cells = take.map((column) => batch.column(column.index).cell(row));
      taken.addRow(cells);
      for (const cell of [written.cell(row), ...cells]) characters += textOf(cell).length;
      if (++next > LIMITS.lookupRows || characters > LIMITS.lookupCharacters)
        throw tooLarge(request.file);
    });
  }
  return { keys: keys.toIndex(), taken: taken.finish().data, repeats, firstRepeat };
}

/** For each row of the batch, its row of `taken`. Only the given rows are looked up. */
export function matchRows(
  batch: Batch,
  column: KeyColumn,
  index: SideIndex,
  rows: Int32Array,
): Int32Array {
  return findKeys(index.keys, equalityKeys(batch, [column], rows), rows);
}
