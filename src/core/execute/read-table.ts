import type { Source } from '../base/ports';
import { Refusal } from '../base/refusal';
import { inspectSample } from '../inspect/inspection';
import { isBlank } from '../read/asides';
import { InputFile } from '../read/input-file';
import { RecordReader } from '../read/records';
import { assertSettingsSize } from '../recipe/json-file';
import { blocksOf } from './blocks';
import type { Environment } from './environment';
import { evidenceGatherer } from './walk-block';

/** Every record of a small file in any format that Rinse reads, such as a mapping table. */
export async function readTable(source: Source, environment: Environment): Promise<string[][]> {
  assertSettingsSize(source);
  const file = new InputFile(source, environment.scratch);
  try {
    const inspection = await inspectSample(file, { read: {}, keepLines: [] }, (reading) =>
      evidenceGatherer(reading, false),
    );
    const { encoding, dialect, layout } = inspection.reading;
    const reader = new RecordReader(encoding, dialect, layout.width);
    const table: string[][] = [];
    for await (const block of blocksOf(inspection, environment.blockBytes)) {
      for (const { cells } of reader.read(block.bytes, block.line)) {
        if (!isBlank(cells) && !/^(?:sep=|#TYPE )/i.test(cells[0] ?? '')) table.push(cells);
      }
    }
    return table;
  } catch (error) {
    throw error instanceof Refusal ? error.within(source.name) : error;
  } finally {
    await file.close();
  }
}
