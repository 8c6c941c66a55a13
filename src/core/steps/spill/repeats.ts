import { ByteWriter, IntList, viewOf } from '../../base/byte-writer';
import { PageFile, type Stored } from '../../base/page-file';
import { Batch, type PackedBatch } from '../batch/batch';
import { KeyTable } from '../batch/key-table';
import type { HashedKeys, Keys } from '../batch/keys';
import type { Batches, Parts, StageTools } from '../stage';
import { ExternalSort } from './external-sort';
import { compareEntries, type Entry } from './merge';
import { ENTRY_HEADER, inKeyOrder, type Run, runOf } from './runs';

/** The rows of a batch that repeat a key, in order, and the line of the row that is kept for each. */
export interface Repeats {
  rows: Int32Array;
  keptLines: number[];
}

type OnRepeats = (batch: Batch, repeats: Repeats) => void;

/** Which of the rows with one key is no repeat. */
export type Kept = 'first' | 'last';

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
  private readonly keptLines: number[] = [];

  get bytesHeld(): number {
    return this.table.bytesHeld + NUMBER_BYTES * this.keptLines.length;
  }

  add({ facts: { lines } }: Batch, keys: HashedKeys): Repeats {
    const keyed = rowsWithKeys(keys);
    const numbers = this.table.add(keys, keyed);
    const rows = new IntList(keyed.length);
    const keptLines: number[] = [];
    for (let at = 0; at < keyed.length; at++) {
      if (numbers[at] === this.keptLines.length) {
        this.keptLines.push(lines[keyed[at]!]!);
      } else {
        rows.push(keyed[at]!);
        keptLines.push(this.keptLines[numbers[at]!]!);
      }
    }
    return { rows: rows.toArray(), keptLines };
  }

  toRun(): Run {
    return sightings(this.table.toIndex(), this.keptLines, () => ALREADY_PASSED, 'first');
  }
}

/** Each key with a number after it that is the lowest for the row that is kept. */
function ranked(keys: Keys, rankOf: (row: number) => number): Keys {
  const view = viewOf(keys.bytes);
  const out = new ByteWriter(keys.bytes.length + NUMBER_BYTES * keys.starts.length);
  const starts = keys.starts.map((end, next) => {
    if (next === 0 || end === keys.starts[next - 1]) return out.size;
    out.copy(view, keys.starts[next - 1]!, end);
    out.writeFloat64(rankOf(next - 1));
    return out.size;
  });
  return { bytes: out.toBytes(), starts };
}

/** A run by ranked key, whose values are a row's place among the held rows, and its line. */
function sightings(
  given: Keys,
  lines: ArrayLike<number>,
  placeOf: (row: number) => number,
  kept: Kept,
): Run {
  const keys = ranked(given, (row) =>
    kept === 'first' ? placeOf(row) - ALREADY_PASSED : Number.MAX_SAFE_INTEGER - placeOf(row),
  );
  const rows = inKeyOrder(keys, rowsWithKeys(keys));
  return runOf(keys, rows, 2 * NUMBER_BYTES * rows.length, (row, out) => {
    out.writeFloat64(placeOf(row));
    out.writeFloat64(lines[row]!);
  });
}

/** Of all sightings in key order, makes runs by place of those that repeat, with the kept lines. */
function repeatsByPlace(byKey: ExternalSort): AsyncIterable<Run> {
  let kept: Entry | undefined;
  let keptLine = 0;
  return byKey.sorted(() => {
    const places = new ByteWriter();
    const keptLines: number[] = [];
    return {
      add({ view, start, valueStart, end }) {
        const unranked = { view, start, valueStart: valueStart - NUMBER_BYTES, end };
        if (kept && compareEntries(unranked, kept) === 0) {
          places.writeFloat64(view.getFloat64(valueStart));
          keptLines.push(keptLine);
        } else {
          kept = unranked;
          keptLine = view.getFloat64(valueStart + NUMBER_BYTES);
        }
      },
      finish() {
        const starts = new Int32Array(keptLines.length + 1).map((_, at) => NUMBER_BYTES * at);
        const keys = { bytes: places.toBytes(), starts };
        const rows = inKeyOrder(keys, rowsWithKeys(keys));
        return runOf(keys, rows, places.size, (row, out) => out.writeFloat64(keptLines[row]!));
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
    const pairs: [place: number, keptLine: number][] = [];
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
    const keptLines: number[] = [];
    while (!page.done && page.value.at(-1)![0] < start + batch.size) {
      const [place, keptLine] = page.value.pop()!;
      rows.push(place - start);
      keptLines.push(keptLine);
      if (page.value.length === 0) page = await pages.next();
    }
    onRepeats(batch, { rows: rows.toArray(), keptLines });
    start += batch.size;
    yield batch;
  }
}

/**
 * Finds the rows that repeat a key, and keeps the order. While the keys fit the budget, batches pass
 * at once. After that, or if the last row of a key is kept, they wait in scratch, and their keys
 * are sorted there. A stage that keeps the last `needsAllRows`.
 */
export async function* markRepeats(
  parts: Parts<HashedKeys>,
  tools: StageTools,
  onRepeats: OnRepeats,
  kept: Kept = 'first',
): Batches {
  let seen = kept === 'first' ? new SeenKeys() : undefined;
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
      await byKey.add(sightings(keys, batch.facts.lines, (row) => place + row, kept));
      held.push(await file.writeData(batch.pack()));
      place += batch.size;
    }
    for await (const run of repeatsByPlace(byKey)) await byPlace.add(run);
    yield* replay(held, byPlace, onRepeats, tools);
  } finally {
    await Promise.all([file.remove(), byKey.remove(), byPlace.remove()]);
  }
}
