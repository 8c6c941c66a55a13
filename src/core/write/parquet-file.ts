import { ByteWriter, ParquetWriter } from 'hyparquet-writer';
import { fromUtf8, hasBytesAt } from '../base/bytes';
import { MiB } from '../base/limits';
import { PageFile, type Stored } from '../base/page-file';
import { quoted } from '../base/phrases';
import type { Bytes, Sink } from '../base/ports';
import type { Cell } from '../base/table';
import type { Package, PackContext } from './format';
import { ColumnNeeds, parquetValue } from './parquet-types';

/** A row group is encoded in memory, so it ends after this much text. */
const GROUP_CHARACTERS = 8 * MiB;

function linesOf(bytes: Bytes): string[] {
  return fromUtf8(bytes).split('\n').slice(0, -1);
}

const cellsOf = (line: string) => JSON.parse(line) as Cell[];

/** Cut by the rows alone, so that the bytes are the same however the writes fell. */
async function* rowGroups(pages: readonly Stored<Bytes>[]): AsyncGenerator<Cell[][]> {
  let rows: Cell[][] = [];
  let size = 0;
  for (const page of pages) {
    for (const line of linesOf(await page())) {
      rows.push(cellsOf(line));
      size += line.length;
      if (size < GROUP_CHARACTERS) continue;
      yield rows;
      [rows, size] = [[], 0];
    }
  }
  if (rows.length > 0) yield rows;
}

/** In the footer: no rows, and then a list of no row groups. */
const NO_ROWS = [0x16, 0x00, 0x19, 0x00];
const EMPTY_LIST_OF_STRUCTS = 0x0c;

/** The writer gives an empty list no type of item, which strict readers refuse. */
function mendEmptyList(file: Uint8Array): void {
  const start = file.findLastIndex((_, at) => hasBytesAt(file, at, NO_ROWS));
  if (start >= 0) file[start + NO_ROWS.length - 1] = EMPTY_LIST_OF_STRUCTS;
}

/**
 * Takes whole lines, each a row's cells as JSON. They wait in scratch until the last has shown
 * what the columns' types must hold.
 */
export function parquetFile(sink: Sink, { columns, tools }: PackContext): Package {
  const needs = columns.map((column) => new ColumnNeeds(column));
  const waiting = new PageFile(tools.scratch);
  const pages: Stored<Bytes>[] = [];

  async function write(bytes: Bytes): Promise<void> {
    for (const line of linesOf(bytes)) cellsOf(line).forEach((cell, at) => needs[at]?.add(cell));
    pages.push(await waiting.writeBytes(bytes));
  }

  async function close(): Promise<void> {
    const fields = needs.map(({ column, type }) => ({ name: column.name, type }));
    for (const { name, type } of fields) {
      if (type.obstacle === undefined) continue;
      const message = `Parquet holds column ${quoted(name)} as text, because ${type.obstacle}. Correct those cells, or make it a text column.`;
      tools.notify({ level: 'warning', message });
    }
    const writer = new ByteWriter();
    const file = new ParquetWriter({
      writer,
      schema: [
        { name: 'root', num_children: fields.length },
        ...fields.map(
          ({ name, type }) => ({ ...type.element, name, repetition_type: 'OPTIONAL' }) as const,
        ),
      ],
    });
    async function flush(): Promise<void> {
      await sink.write(writer.getBytes().slice());
      writer.index = 0;
    }
    for await (const rows of rowGroups(pages)) {
      await tools.checkpoint();
      const columnData = fields.map(({ name, type }, at) => ({
        name,
        data: rows.map((cells) => parquetValue(cells[at], type)),
      }));
      await file.write({ columnData, rowGroupSize: rows.length });
      await flush();
    }
    await file.finish();
    if (file.row_groups.length === 0) mendEmptyList(writer.getBytes());
    await flush();
  }

  return { write, close, release: () => waiting.remove() };
}
