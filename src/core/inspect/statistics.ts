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
