import { decide, type Verdict } from '../../base/doubt';
import type { Layout, LineRange } from '../../read/reading';
import type { ReadSettings } from '../../read/settings';

export interface OtherTable {
  line: number;
  /** Its title, or its first names. */
  label: string;
}

/** A question of yes or no about one line. */
export interface LayoutDoubt {
  /**
   * - `header`: is it the header, and no record?
   * - `lowerHeader`: is it part of the header, and not the first record?
   * - `upperHeader`: is it part of the header, and no title?
   * - `rowNames`: is the name that this header lacks the first?
   * - `total`: is it a total, and no record?
   */
  subject: 'header' | 'lowerHeader' | 'upperHeader' | 'rowNames' | 'total';
  line: number;
  text: string;
  /** The answer that is followed meanwhile. */
  taken: boolean;
  yes: ReadSettings;
  no: ReadSettings;
}

export interface LayoutGuess {
  layout: Layout;
  evidence: string;
  doubts: LayoutDoubt[];
  otherTables: OtherTable[];
  /** Parts of the table that each have the header under a title of their own. */
  sections: OtherTable[];
  /** Lines that are kept, and look like totals of the rows above them. */
  subtotals: number[];
  /** How many cells the records have beyond the header's names, where no question covers that. */
  unnamedColumns: number;
}

/** Follows a verdict of yes or no, and notes a doubt if it is too close. */
export function follow(
  verdict: Verdict<boolean>,
  doubts: LayoutDoubt[],
  doubt: Omit<LayoutDoubt, 'taken'>,
): boolean {
  const { reading, stance } = decide(verdict);
  if (stance === 'ask') doubts.push({ ...doubt, taken: reading });
  return reading;
}

/** Adds a range in its place. Where it overlaps others, the earlier keep their lines. */
export function setAside({ setAside: ranges }: Layout, range: LineRange): void {
  const at = ranges.findLastIndex(({ from }) => from <= range.from) + 1;
  const from = Math.max(range.from, (ranges[at - 1]?.to ?? 0) + 1);
  if (from > range.to) return;
  const after = ranges.splice(at).filter(({ to }) => to > range.to);
  ranges.push(
    { ...range, from },
    ...after.map((own) => ({ ...own, from: Math.max(own.from, range.to + 1) })),
  );
}
