import { assertEqualOutputs, median, takeHash } from './measure.js';

/** A program that takes longer is far from the others, and is not run again. */
const SLOW_SECONDS = 5;

/**
 * Runs some programs in turn, round after round, and fails unless all write the same to `output`.
 * Returns that hash, and for each program the median of every figure that it gave.
 */
export async function race(subject, programs, output, rounds) {
  const runs = Object.fromEntries(Object.keys(programs).map((name) => [name, []]));
  const hashes = {};
  for (let round = 0; round < rounds; round++) {
    for (const [name, run] of Object.entries(programs)) {
      if (runs[name][0]?.seconds > SLOW_SECONDS) continue;
      runs[name].push(run());
      hashes[name] = await takeHash(output);
    }
    assertEqualOutputs(subject, hashes);
  }
  const results = Object.entries(runs).map(([name, own]) => [name, medians(own)]);
  return { ...Object.fromEntries(results), hash: Object.values(hashes)[0] };
}

export function medians(runs) {
  const figures = Object.keys(runs[0]);
  return Object.fromEntries(figures.map((name) => [name, median(runs.map((run) => run[name]))]));
}
