import { parse } from 'csv-parse/sync';
import { memorySource } from '../base/memory';
import { InputFile } from '../read/input-file';
import { typedNumberOf } from '../values/typed-cell';
import { bytesOf, countingScratch } from './run';

/** What a format's reader hands to the pipeline, with the source's numbers as numbers. */
export async function cellsOf(name, content, choices = {}) {
  const file = new InputFile(memorySource(name, bytesOf(content)), countingScratch());
  const { text } = await file.unpacked(choices);
  const rows = parse(Buffer.from(await text.read(0, Infinity)), { relax_column_count: true });
  return rows.map((row) => row.map((cell) => (typedNumberOf(cell) ? +typedNumberOf(cell) : cell)));
}
