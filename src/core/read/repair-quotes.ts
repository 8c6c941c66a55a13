import type { Dialect } from './reading';
import {
  type CellRead,
  endsCell,
  readBareCell,
  readCell,
  skipPadding,
  type SplitRecord,
  splitRecord,
} from './split';

/** What each oddity costs a reading. The cheapest reading with the table's width wins. */
const COST = {
  undoubledQuotes: 1,
  unpairedQuote: 0.1,
  unclosedQuote: 1.2,
  unopenedQuote: 1,
  swallowedCellEdge: 2,
  swallowedDelimiter: 0.2,
};
/** These three keep the search linear in the record's length. */
const MOST_CLOSERS = 6;
const MOST_READINGS = 12;
const MOST_SEARCHED_CHARACTERS = 1_000_000;

type Option = CellRead & { cost: number };

interface Reading {
  cost: number;
  count: number;
  cell?: CellRead;
  before?: Reading;
}

function occurrences(text: string, part: string): number {
  return text.split(part).length - 1;
}

function undoubledCost(inner: string, quote: string, delimiter: string): number {
  const strays = occurrences(inner.replaceAll(quote + quote, ''), quote);
  const edges = occurrences(inner, quote + delimiter) + occurrences(inner, delimiter + quote);
  return (
    COST.undoubledQuotes +
    (strays % 2) * COST.unpairedQuote +
    edges * COST.swallowedCellEdge +
    (inner.includes(delimiter) ? COST.swallowedDelimiter : 0)
  );
}

/** Every way to read the cell at `start`. `budget` is what the record may still spend searching. */
function optionsAt(
  text: string,
  start: number,
  dialect: Dialect,
  budget: { left: number },
): Option[] {
  const quote = dialect.quote ?? '"';
  const open = skipPadding(text, start, dialect);
  const bare = readBareCell(text, start, dialect);
  if (text[open] !== quote) {
    return [{ ...bare, cost: bare.text.endsWith(quote) ? COST.unopenedQuote : 0 }];
  }
  const options: Option[] = [];
  const proper = readCell(text, start, dialect);
  if (proper) options.push({ ...proper, cost: 0 });
  let close = open;
  while (options.length < MOST_CLOSERS && budget.left > 0) {
    const next = text.indexOf(quote, close + 1);
    budget.left -= (next < 0 ? text.length : next) - close;
    if (next < 0) break;
    close = next;
    const end = skipPadding(text, close + 1, dialect);
    if (!endsCell(text, end, dialect) || end === proper?.end) continue;
    const inner = text.slice(open + 1, close);
    budget.left -= inner.length;
    const cost = undoubledCost(inner, quote, dialect.delimiter ?? '\0');
    options.push({ text: inner.replaceAll(quote + quote, quote), quoted: true, end, cost });
  }
  options.push({ ...bare, cost: COST.unclosedQuote });
  return options;
}

function keepBest(readings: Reading[], reading: Reading): void {
  const rival = readings.findIndex(({ count }) => count === reading.count);
  if (rival < 0) readings.push(reading);
  else if (reading.cost < (readings[rival]?.cost ?? 0)) readings[rival] = reading;
  readings.sort((a, b) => a.cost - b.cost);
  readings.length = Math.min(readings.length, MOST_READINGS);
}

/** Splits a record with undoubled or unclosed quotes. `width` is 0 while it is unknown. */
export function repairQuotes(text: string, dialect: Dialect, width: number): SplitRecord {
  if (!dialect.backslash && text.includes(`\\${dialect.quote ?? ''}`)) {
    const escaped = splitRecord(text, { ...dialect, backslash: true });
    if (escaped?.cells.length === width) return escaped;
  }
  const budget = { left: MOST_SEARCHED_CHARACTERS };
  const finished: Reading[] = [];
  const readingsAt = new Map<number, Reading[]>([[0, [{ cost: 0, count: 0 }]]]);
  for (let start = 0; readingsAt.size > 0; start++) {
    const readings = readingsAt.get(start);
    if (!readings) continue;
    readingsAt.delete(start);
    for (const cell of optionsAt(text, start, dialect, budget)) {
      let next = finished;
      if (cell.end < text.length) {
        const nextStart = cell.end + (dialect.delimiter?.length ?? 1);
        next = readingsAt.get(nextStart) ?? [];
        readingsAt.set(nextStart, next);
      }
      for (const before of readings) {
        keepBest(next, { cost: before.cost + cell.cost, count: before.count + 1, cell, before });
      }
    }
  }
  const cells: CellRead[] = [];
  const best = finished.find(({ count }) => count === width) ?? finished[0];
  for (let step = best; step?.cell; step = step.before) cells.push(step.cell);
  cells.reverse();
  return { cells: cells.map((cell) => cell.text), quoted: cells.map((cell) => cell.quoted) };
}
