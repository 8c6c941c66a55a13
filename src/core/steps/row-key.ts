import type { Cell, ColumnType } from '../base/table';
import { equalityKey, sortKey } from '../values/order';

export interface KeyColumn {
  index: number;
  type: ColumnType;
  descending?: boolean;
}

/** Equal exactly for rows that mean the same in these columns. It holds no part of their block. */
export function equalityKeyOf(cells: readonly Cell[], columns: readonly KeyColumn[]): string {
  return JSON.stringify(columns.map(({ index, type }) => equalityKey(cells[index] ?? '', type)));
}

function reversed(key: string): string {
  return key.replace(/[^]/g, (unit) => String.fromCharCode(0xffff - unit.charCodeAt(0)));
}

/**
 * One string that orders rows by several columns. In either direction, values come first, then
 * cells that do not fit their type, then empty ones.
 */
export function sortKeyOf(cells: readonly Cell[], columns: readonly KeyColumn[]): string {
  const parts = ['k'];
  for (const { index, type, descending } of columns) {
    const cell = cells[index] ?? '';
    if (cell === '') {
      parts.push('3');
      continue;
    }
    const isValue = typeof cell === 'string';
    const key = isValue ? sortKey(cell, type) : sortKey(cell.text, 'text');
    // The end mark sorts below every character, so a prefix comes before what extends it.
    const ended = `${key.replaceAll('\0', '\0\x01')}\0\0`;
    parts.push(isValue ? '1' : '2', descending ? reversed(ended) : ended);
  }
  return parts.join('');
}
