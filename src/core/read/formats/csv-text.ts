import { toUtf8 } from '../../base/bytes';
import { KiB, LIMITS } from '../../base/limits';
import { formatCount, plural } from '../../base/phrases';
import type { Bytes } from '../../base/ports';
import { Refusal } from '../../base/refusal';

/** Sheets and JSON store only the cells that are filled; CSV spells out the empty ones too. */

/** Filled cells, by their column from 0, in rising order. */
export type SparseCells = [column: number, text: string][];

/** Every filled cell is quoted, so no value can be taken for structure. */
export function csvLine(cells: SparseCells, width: number): string {
  let line = cells[0]?.[0] === 0 ? '' : '""';
  let last = 0;
  for (const [column, text] of cells) {
    line += `${','.repeat(column - last)}"${text.includes('"') ? text.replaceAll('"', '""') : text}"`;
    last = column;
  }
  return `${line}${','.repeat(width - 1 - last)}\n`;
}

const CHUNK_CHARACTERS = 256 * KiB;

/** Chunks are cut by their size, since a few bytes of a source can make a very long line. */
export async function* inChunks(batches: AsyncIterable<Iterable<string>>): AsyncGenerator<Bytes> {
  let text = '';
  for await (const lines of batches) {
    for (const line of lines) {
      if ((text += line).length < CHUNK_CHARACTERS) continue;
      yield toUtf8(text);
      text = '';
    }
  }
  if (text !== '') yield toUtf8(text);
}

export interface Extent {
  rows: number;
  columns: number;
  values: number;
}

/** Keeps the work in proportion to the file, where rows times columns is not. */
export function assertDenseEnough({ rows, columns, values }: Extent, remedy: string): void {
  if (rows * columns <= Math.max(LIMITS.sparseCells, values * LIMITS.cellsPerValue)) return;
  throw new Refusal(
    'limit',
    `${plural(values, 'value')} would be spread over ${plural(rows, 'row')} and ${plural(columns, 'column')}. The limit for so empty a table is ${formatCount(LIMITS.sparseCells)} cells. ${remedy}`,
  );
}
