/** The parts of a column, or of a table's rows, that detectors mean by these words. */
export const Share = {
  /** More than the odd slip. */
  some: 0.2,
  half: 0.5,
  /** Enough to give a column its type. The rest are flagged. */
  most: 0.6,
  /** Enough to outvote the others. */
  nearlyAll: 0.8,
  /** All but a damaged line or two. */
  allButSlips: 0.9,
} as const;

/** The part of the items for which the test holds; 0 if there are none. */
export function share<T>(items: readonly T[], test: (item: T) => boolean): number {
  return items.length > 0 ? items.filter(test).length / items.length : 0;
}

/** The value with the greatest total weight. The first to appear wins a tie. */
export function commonest<T>(
  values: readonly T[],
  weightOf: (value: T, index: number) => number = () => 1,
): T | undefined {
  const totals = new Map<T, number>();
  values.forEach((value, index) =>
    totals.set(value, (totals.get(value) ?? 0) + weightOf(value, index)),
  );
  let best: [T, number] | undefined;
  for (const entry of totals) if (!best || entry[1] > best[1]) best = entry;
  return best?.[0];
}

export function quantile(values: readonly number[], fraction: number): number {
  return values.toSorted((a, b) => a - b)[Math.floor(fraction * (values.length - 1))] ?? 0;
}

/** 0 if there are none. */
export function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / Math.max(1, values.length);
}
