import { isRule } from '../../read/asides';
import { placesOf } from '../../read/tokenizer/splitter';
import { share, Share } from '../statistics';
import { isRemarkLine } from './fit';

/** Columns that are aligned by spaces, found from the places at which every line has one. */

export interface Alignment {
  /** How many characters stand before each column but the first. */
  cuts: number[];
  /** Runs of dashes under the names show the columns. */
  isRuled: boolean;
  isWideAware?: boolean;
}

/** From `start` up to `end`. */
type Stretch = [start: number, end: number];

/** Fewer lines than this may share a gap by chance. */
const LEAST_LINES = 3;
/** With so many lines, a single space at one place in all of them is no chance either. */
const MANY_LINES = 8;
/** So many lines above the table may be titles. */
const MOST_TITLES = 10;
/** No table that is made to be read is wider. */
const LONGEST_LINE = 2000;

const UNDERLINES = /^ *[-=]+(?: +[-=]+)+ *$/;

function stretchesOf(text: string, pattern: RegExp): Stretch[] {
  return Array.from(text.matchAll(pattern), ({ 0: run, index }): Stretch => [
    index,
    index + run.length,
  ]);
}

/** The stretches between text that are blank in all the lines. */
function sharedGaps(lines: readonly string[]): Stretch[] {
  const counts: number[] = [];
  for (const line of lines)
    Array.from(line).forEach(
      (character, at) => (counts[at] = (counts[at] ?? 0) + Number(character !== ' ')),
    );
  const profile = counts.map((count) => (count > 0 ? 'x' : ' ')).join('');
  return stretchesOf(profile, /(?<=x) +(?=x)/g);
}

/** The lines from `start` up to a blank one, without the prose that may close a table. */
function runFrom(lines: readonly string[], start: number): string[] {
  const rest = lines.slice(start);
  const blank = rest.findIndex((line) => line.trim() === '');
  const run = (blank < 0 ? rest : rest.slice(0, blank)).filter((line) => !isRule([line]));
  const isProse = (line: string): boolean => !/\S {2,}\S/.test(line);
  return share(run, isProse) < Share.some
    ? run.slice(0, run.findLastIndex((line) => !isProse(line)) + 1)
    : run;
}

/** One cut between each two runs of dashes, where the records leave the most room. */
function ruledCuts(lines: readonly string[], ruleAt: number): number[] {
  const dashes = stretchesOf(lines[ruleAt] ?? '', /[-=]+/g);
  const gaps = sharedGaps([lines[ruleAt] ?? '', ...runFrom(lines, ruleAt - 1)]);
  return dashes.slice(1).map(([start], at) => {
    const between = gaps.filter(([from, to]) => from >= (dashes[at]?.[1] ?? 0) && to <= start);
    const flush = between.find(([, to]) => to === start);
    return (flush ?? between.sort((a, b) => b[1] - b[0] - (a[1] - a[0]))[0])?.[1] ?? start;
  });
}

function unruledCuts(run: readonly string[]): number[] {
  const [first = ''] = run;
  // A single space may lie within a name, but hardly right after a number in every record.
  const followsNumbers = (at: number): boolean =>
    run
      .slice(1)
      .every((line) => /(?:^|\s)[\d.,-]*\d\S?$/.test(Array.from(line).slice(0, at).join('')));
  const gaps = sharedGaps(run).filter(
    ([from, to]) => to - from > 1 || run.length >= MANY_LINES || followsNumbers(from),
  );
  // The first line has something in every column, be it a header or a record.
  const names = Array.from(first);
  const cuts = gaps.map(([, to]) => to);
  return cuts.filter((cut, at) =>
    names.slice(cut, cuts[at + 1]).some((character) => character !== ' '),
  );
}

function alignmentOf(allLines: readonly string[]): Alignment | undefined {
  const ruleAt = allLines.findIndex(
    (line, at) => UNDERLINES.test(line) && isRule([line]) && allLines[at - 1]?.trim(),
  );
  if (ruleAt > 0) return { cuts: ruledCuts(allLines, ruleAt), isRuled: true };
  const lines = allLines.map((line) => (isRemarkLine(line) ? '' : line));
  let best: { cuts: number[]; cells: number } | undefined;
  for (let start = 0; start < Math.min(lines.length, MOST_TITLES); start++) {
    const run = runFrom(lines, start);
    const isPadded = share(run, (line) => /\S {2,}\S/.test(line)) >= Share.half;
    const cuts = run.length >= LEAST_LINES && isPadded ? unruledCuts(run) : [];
    // A later start has fewer lines to agree, so it must find many more columns to win.
    if (cuts.length * run.length * Share.most > (best?.cells ?? 0))
      best = { cuts, cells: cuts.length * run.length };
  }
  return best && { cuts: best.cuts, isRuled: false };
}

/** Programs pad by characters or by the room that they take. The way that leaves wider gaps is the file's. */
export function findAlignment(lines: readonly string[]): Alignment | undefined {
  if (
    lines.some((line) => line.length > LONGEST_LINE || line.includes('\t')) ||
    !lines.some((line) => line.includes('  '))
  )
    return undefined;
  const widened = lines.map((line) =>
    placesOf(line, true)
      .map((place) => place || 'x')
      .join(''),
  );
  const gapWidth = (some: readonly string[]): number =>
    sharedGaps(some.filter((line) => /\S {2,}\S/.test(line))).reduce(
      (sum, [from, to]) => sum + to - from,
      0,
    );
  if (widened.every((line, at) => line === lines[at]) || gapWidth(widened) <= gapWidth(lines))
    return alignmentOf(lines);
  const alignment = alignmentOf(widened);
  return alignment && { ...alignment, isWideAware: true };
}
