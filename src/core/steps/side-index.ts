import * as z from 'zod';
import { LIMITS } from '../base/limits';
import { formatCount, quoted } from '../base/phrases';
import { Refusal } from '../base/refusal';
import { type Cell, type ColumnType, textOf } from '../base/table';
import { readSettings } from '../read/settings';
import { equalityKey } from '../values/order';
import type { FoundColumn } from './names';
import { canonicalParser } from './convert/parse';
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

/** A second file in memory, by key. */
export interface SideIndex {
  /** The chosen cells of the first row with this key. */
  find(key: Cell): Cell[] | undefined;
  repeats: number;
  firstRepeat?: string;
}

export interface IndexRequest {
  file: string;
  table: SideTable;
  key: FoundColumn;
  /** The type of the keys that will be looked up. The file's own keys are read as this type. */
  keyType: ColumnType;
  take: readonly FoundColumn[];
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
  // JSON copies the text, so that no entry keeps its block alive.
  const keyOf = (cell: Cell): string => JSON.stringify(equalityKey(cell, keyType));
  const entries = new Map<string, string>();
  const index: SideIndex = {
    repeats: 0,
    find(cell) {
      const json = entries.get(keyOf(cell));
      return json === undefined ? undefined : (JSON.parse(json) as Cell[]);
    },
  };
  let characters = 0;
  for await (const rows of table.rows(tools)) {
    for (const { cells } of rows) {
      const text = textOf(cells[key.index]);
      if (text === '') continue;
      const value = parse(text);
      const own = keyOf(typeof value === 'string' ? value : { text });
      if (entries.has(own)) {
        index.repeats++;
        index.firstRepeat ??= quoted(text);
        continue;
      }
      const json = JSON.stringify(take.map((column) => cells[column.index] ?? ''));
      entries.set(own, json);
      characters += own.length + json.length;
      if (entries.size > LIMITS.lookupRows || characters > LIMITS.lookupCharacters)
        throw tooLarge(request.file);
    }
  }
  return index;
}
