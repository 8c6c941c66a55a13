import type { Column } from '../../base/table';
import type { Batch, Reads } from '../batch/batch';
import type { Vector } from '../batch/vector';

/** Where new columns go among the old ones. */
export interface Placement {
  columns: Column[];
  place(batch: Batch, made: readonly Vector[]): void;
}

/** New columns take the place of those that they are made from, or with `keep` follow them. */
export function inPlaceOf(
  columns: readonly Column[],
  sources: Reads,
  fresh: readonly Column[],
  keep = false,
): Placement {
  const indexes = sources.map(({ index }) => index);
  const start = keep ? Math.max(...indexes) + 1 : Math.min(...indexes);
  const arranged = <T>(all: readonly T[], made: readonly T[]): T[] =>
    all.filter((_, at) => keep || !indexes.includes(at)).toSpliced(start, 0, ...made);
  return {
    columns: arranged(columns, fresh),
    place(batch, made) {
      batch.columns = arranged(batch.columns, made);
    },
  };
}
