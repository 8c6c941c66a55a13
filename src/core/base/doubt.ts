/**
 * Every detector lists the readings that a file allows, each with the evidence for it. This is the
 * one place that turns that into acting, asking or keeping quiet.
 */

/** What a clue adds to a reading's support, as the natural logarithm of the odds that it gives. */
export const Weight = {
  /** Tips a close decision and never makes one, as a column's name does. */
  hint: 1,
  /** Seen about seven times as often under this reading. Two of them settle the matter. */
  sign: 2,
  /** Settles the matter, unless something speaks against it. */
  strong: 4,
  /** The other reading would make nonsense of the cells. No other clues add up to it. */
  proof: 12,
} as const;

/** Odds of twenty to one. A reading that leads by less is not settled. */
export const SETTLING_MARGIN = 3;

export interface Candidate<T> {
  reading: T;
  support: number;
  /** It drops no record and changes no value, so it is the one to take while in doubt. */
  isLossless?: boolean;
}

/** What a detector returns: the readings, the best first, and how far that leads the runner-up. */
export interface Verdict<T> {
  best: Candidate<T>;
  runnersUp: Candidate<T>[];
  margin: number;
}

export interface Decision<T> {
  /** The reading to follow. */
  reading: T;
  /** `act`: change the data, with a note. `ask`: show the rivals. `quiet`: leave it, and say nothing. */
  stance: 'act' | 'ask' | 'quiet';
  /** The other readings that the user may mean. Empty unless the stance is to ask. */
  rivals: T[];
}

export type Clue = readonly [holds: boolean | undefined, weight: number];

export function supportOf(...clues: Clue[]): number {
  return clues.reduce((sum, [holds, weight]) => sum + (holds ? weight : 0), 0);
}

/** Of equal candidates, the earlier wins. */
export function verdictOf<T>(first: Candidate<T>, ...others: Candidate<T>[]): Verdict<T> {
  const [best = first, ...runnersUp] = [first, ...others].sort((a, b) => b.support - a.support);
  return { best, runnersUp, margin: best.support - (runnersUp[0]?.support ?? -Infinity) };
}

/** Whether to do something that loses data, from the clues for it and, with a minus, against it. */
export function whether(...clues: Clue[]): Verdict<boolean> {
  return verdictOf(
    { reading: false, support: 0, isLossless: true },
    { reading: true, support: supportOf(...clues) },
  );
}

export function decide<T>({ best, runnersUp, margin }: Verdict<T>): Decision<T> {
  if (margin >= SETTLING_MARGIN)
    return { reading: best.reading, stance: best.isLossless ? 'quiet' : 'act', rivals: [] };
  const close = [
    best,
    ...runnersUp.filter(({ support }) => best.support - support < SETTLING_MARGIN),
  ];
  const taken = close.find(({ isLossless }) => isLossless) ?? best;
  const rivals = close.filter((other) => other !== taken).map(({ reading }) => reading);
  return { reading: taken.reading, stance: 'ask', rivals };
}

/** The reading if it is settled, and otherwise nothing. */
export function settledReading<T>(verdict: Verdict<T>): T | undefined {
  const { reading, stance } = decide(verdict);
  return stance === 'ask' ? undefined : reading;
}
