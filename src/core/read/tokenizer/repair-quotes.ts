import { type CellScanner, Mark } from './cells';

/** Where a cell's text lies in its record, and what the tokenizer said of it. */
export interface CellPlace {
  start: number;
  end: number;
  marks: number;
}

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
const MOST_SEARCHED_BYTES = 1_000_000;

/** One way to read a cell. `next` is where its delimiter stands. */
interface Option extends CellPlace {
  next: number;
  cost: number;
}

/** One way to read the record so far: its last cell, and the way to that. */
interface Path {
  cost: number;
  count: number;
  cell?: CellPlace;
  before?: Path;
}

/** The cost of taking the bytes as one quoted cell, although they hold quotes that are not doubled. */
function undoubledCost(inner: Uint8Array, cells: CellScanner): number {
  let [strays, edges, delimiters] = [0, 0, 0];
  for (let at = 0; at < inner.length; at++) {
    if (cells.isDelimiter(inner, at)) {
      delimiters++;
      edges +=
        Number(inner[at - 1] === cells.quote) +
        Number(inner[at + cells.delimiter.length] === cells.quote);
    } else if (inner[at] === cells.quote) {
      if (inner[at + 1] === cells.quote) at++;
      else strays++;
    }
  }
  return (
    COST.undoubledQuotes +
    (strays % 2) * COST.unpairedQuote +
    edges * COST.swallowedCellEdge +
    (delimiters > 0 ? COST.swallowedDelimiter : 0)
  );
}

/** Every way to read the cell at `start`. `budget` is what the record may still spend searching. */
function optionsAt(
  bytes: Uint8Array,
  start: number,
  cells: CellScanner,
  budget: { left: number },
): Option[] {
  const option = (next: number, cost: number): Option => ({
    start: cells.starts[0]!,
    end: cells.ends[0]!,
    marks: cells.marks[0]!,
    next,
    cost,
  });
  const open = cells.skipPadding(bytes, start);
  const bare = option(cells.readBare(bytes, start, 0), COST.unclosedQuote);
  if (bytes[open] !== cells.quote) {
    const endsInQuote = bare.end > start && bytes[bare.end - 1] === cells.quote;
    return [{ ...bare, cost: endsInQuote ? COST.unopenedQuote : 0 }];
  }
  const proper = cells.read(bytes, start, 0);
  const options = proper < 0 ? [] : [option(proper, 0)];
  for (let close = open; options.length < MOST_CLOSERS && budget.left > 0;) {
    const found = bytes.indexOf(cells.quote, close + 1);
    budget.left -= (found < 0 ? bytes.length : found) - close;
    if (found < 0) break;
    close = found;
    const next = cells.skipPadding(bytes, close + 1);
    if (!cells.endsCell(bytes, next) || next === proper) continue;
    budget.left -= close - open;
    const cost = undoubledCost(bytes.subarray(open + 1, close), cells);
    options.push({ start: open + 1, end: close, marks: Mark.quoted | Mark.doubled, next, cost });
  }
  return [...options, bare];
}

function keepBest(paths: Path[], path: Path): void {
  const rival = paths.findIndex(({ count }) => count === path.count);
  if (rival < 0) paths.push(path);
  else if (path.cost < (paths[rival]?.cost ?? 0)) paths[rival] = path;
  paths.sort((a, b) => a.cost - b.cost);
  paths.length = Math.min(paths.length, MOST_READINGS);
}

/** The cells of a record with undoubled or unclosed quotes. `width` is 0 while it is unknown. */
export function repairQuotes(bytes: Uint8Array, cells: CellScanner, width: number): CellPlace[] {
  const budget = { left: MOST_SEARCHED_BYTES };
  const finished: Path[] = [];
  const pathsAt = new Map<number, Path[]>([[0, [{ cost: 0, count: 0 }]]]);
  for (let start = 0; pathsAt.size > 0; start++) {
    const paths = pathsAt.get(start);
    if (!paths) continue;
    pathsAt.delete(start);
    for (const cell of optionsAt(bytes, start, cells, budget)) {
      let next = finished;
      if (cell.next < bytes.length) {
        const nextStart = cell.next + cells.delimiter.length;
        next = pathsAt.get(nextStart) ?? [];
        pathsAt.set(nextStart, next);
      }
      for (const before of paths)
        keepBest(next, { cost: before.cost + cell.cost, count: before.count + 1, cell, before });
    }
  }
  const places: CellPlace[] = [];
  const best = finished.find(({ count }) => count === width) ?? finished[0];
  for (let step = best; step?.cell; step = step.before) places.push(step.cell);
  return places.reverse();
}
