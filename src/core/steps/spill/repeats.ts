import { ByteWriter, IntList } from '../../base/byte-writer';
import { PageFile, type Stored } from '../../base/page-file';
import { Batch, type PackedBatch } from '../batch/batch';
import { KeyTable } from '../batch/key-table';
import type { HashedKeys, Keys } from '../batch/keys';
import type { Batches, Parts, StageTools } from '../stage';
import { ExternalSort } from './external-sort';
import { compareEntries, type Entry } from './merge';
import { ENTRY_HEADER, inKeyOrder, type Run, runOf } from './runs';

/** The rows of a batch whose key came before, in order, and the line on which each key first came. */
export interface Repeats {
  rows: Int32Array;
  firstLines: number[];
}

type OnRepeats = (batch: Batch, repeats: Repeats) => void;

const NUMBER_BYTES = Float64Array.BYTES_PER_ELEMENT;
/** In place of a row's place among the held rows. */
const ALREADY_PASSED = -1;

function rowsWithKeys({ starts }: Keys): Int32Array {
  const rows = new IntList(starts.length);
  for (let row = 0; row + 1 < starts.length; row++)
    if (starts[row + 1]! > starts[row]!) rows.push(row);
  return rows.toArray();
}

/** The keys that have come so far, in memory. */
class SeenKeys {
  private readonly table = new KeyTable();
  private readonly firstLines: number[] = [];

  get bytesHeld(): number {
    return this.table.bytesHeld + NUMBER_BYTES * this.firstLines.length;
  }

  add({ facts: { lines } }: Batch, keys: HashedKeys): Repeats {
    const keyed = rowsWithKeys(keys);
    const numbers = this.table.add(keys, keyed);
    const rows = new IntList(keyed.length);
    const firstLines: number[] = [];
    for (let at = 0; at < keyed.length; at++) {
      if (numbers[at] === this.firstLines.length) {
        this.firstLines.push(lines[keyed[at]!]!);
      } else {
        rows.push(keyed[at]!);
        firstLines.push(this.firstLines[numbers[at]!]!);
      }
    }
    return { rows: rows.toArray(), firstLines };
  }

  toRun(): Run {
    return sightings(this.table.toIndex(), this.firstLines, () => ALREADY_PASSED);
  }
}

/** A run by key, whose values are a row's place among the held rows, and its line. */
function sightings(keys: Keys, lines: ArrayLike<number>, placeOf: (row: number) => number): Run {
  const rows = inKeyOrder(keys, rowsWithKeys(keys));
  return runOf(keys, rows, 2 * NUMBER_BYTES * rows.length, (row, out) => {
    out.writeFloat64(placeOf(row));
    out.writeFloat64(lines[row]!);
  });
}

/** Of all sightings in key order, makes runs by place of those that repeat, with their first lines. */
function repeatsByPlace(byKey: ExternalSort): AsyncIterable<Run> {
  let first: Entry | undefined;
  return byKey.sorted(() => {
    const places = new ByteWriter();
    const firstLines: number[] = [];
    return {
      add(entry) {
        if (first && compareEntries(entry, first) === 0) {
          places.writeFloat64(entry.view.getFloat64(entry.valueStart));
          firstLines.push(first.view.getFloat64(first.valueStart + NUMBER_BYTES));
        } else {
          const { view, start, valueStart, end } = entry;
          first = { view, start, valueStart, end };
        }
      },
      finish() {
        const starts = new Int32Array(firstLines.length + 1).map((_, at) => NUMBER_BYTES * at);
        const keys = { bytes: places.toBytes(), starts };
        const rows = inKeyOrder(keys, rowsWithKeys(keys));
        return runOf(keys, rows, places.size, (row, out) => out.writeFloat64(firstLines[row]!));
      },
    };
  });
}

async function* replay(
  held: readonly Stored<PackedBatch>[],
  byPlace: ExternalSort,
  onRepeats: OnRepeats,
  tools: StageTools,
): Batches {
  const pages = byPlace.sorted(() => {
    const pairs: [place: number, firstLine: number][] = [];
    return {
      add({ view, start, valueStart }) {
        pairs.push([view.getFloat64(start + ENTRY_HEADER), view.getFloat64(valueStart)]);
      },
      finish: () => pairs.reverse(),
    };
  });
  let page = await pages.next();
  let start = 0;
  for (const load of held) {
    await tools.checkpoint();
    const batch = Batch.unpack(await load());
    const rows = new IntList();
    const firstLines: number[] = [];
    while (!page.done && page.value.at(-1)![0] < start + batch.size) {
      const [place, firstLine] = page.value.pop()!;
      rows.push(place - start);
      firstLines.push(firstLine);
      if (page.value.length === 0) page = await pages.next();
    }
    onRepeats(batch, { rows: rows.toArray(), firstLines });
    start += batch.size;
    yield batch;
  }
}

/**
 * Finds the rows whose key came before, and keeps the order. While the keys fit the budget, batches
 * pass at once. After that the rest wait in scratch, and their keys are sorted there.
 */
export async function* markRepeats(
  parts: Parts<HashedKeys>,
  tools: StageTools,
  onRepeats: OnRepeats,
): Batches {
  let seen: SeenKeys | undefined = new SeenKeys();
  const file = new PageFile(tools.scratch);
  const [byKey, byPlace] = [new ExternalSort(tools), new ExternalSort(tools)];
  const held: Stored<PackedBatch>[] = [];
  let place = 0;
  try {
    for await (const [batch, keys] of parts) {
      if (seen && seen.bytesHeld <= tools.memoryBudget) {
        onRepeats(batch, seen.add(batch, keys));
        yield batch;
        continue;
      }
      const passed = seen?.toRun();
      seen = undefined;
      if (passed) await byKey.add(passed);
      await byKey.add(sightings(keys, batch.facts.lines, (row) => place + row));
      held.push(await file.writeData(batch.pack()));
      place += batch.size;
    }
    for await (const run of repeatsByPlace(byKey)) await byPlace.add(run);
    yield* replay(held, byPlace, onRepeats, tools);
  } finally {
    await Promise.all([file.remove(), byKey.remove(), byPlace.remove()]);
  }
}
