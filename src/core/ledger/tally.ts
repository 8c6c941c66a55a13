import { type Cell, type Column, type Fate, isNumberType, type Problem } from '../base/table';
import type { Batch } from '../steps/batch/batch';
import { Sum } from '../values/sum';
import { looksLikeFormula } from '../values/text';
import { emptyLedger, type Ledger } from './ledger';

export interface ProblemExample {
  file: number;
  line: number;
  text: string;
  fate?: Fate;
}

/** All problems of one column and cause. */
export interface ProblemGroup extends Omit<Problem, 'text'> {
  count: number;
  /** How many of them are in rejected rows. */
  rejected: number;
  examples: ProblemExample[];
}

/** What happened to some rows. Its size does not depend on their number. Tallies add up in order. */
export interface Tally {
  ledger: Ledger;
  /** Rows with at least one problem. */
  flagged: number;
  problems: Map<string, ProblemGroup>;
  setAside: Map<string, { count: number; file: number; line: number }>;
  /** Written text cells that a spreadsheet may run. */
  formulas: number;
  /** By output column, if they were asked for. Null for a column that holds no numbers. */
  totals: (Sum | string | null)[];
}

const MOST_EXAMPLES = 5;

export function emptyTally(): Tally {
  return {
    ledger: emptyLedger(),
    flagged: 0,
    problems: new Map(),
    setAside: new Map(),
    formulas: 0,
    totals: [],
  };
}

export function problemKey({ code, column, message }: Omit<Problem, 'text'>): string {
  return `${code}\n${column ?? ''}\n${message}`;
}

function tallyProblems(tally: Tally, batch: Batch): void {
  const { files, lines, problems } = batch.facts;
  tally.flagged = problems.size;
  let last: ProblemGroup | undefined;
  for (const row of Int32Array.from(problems.keys()).sort()) {
    const fate = batch.exitAt(row)?.fate;
    for (const problem of problems.get(row) ?? []) {
      const group = last && isOfGroup(problem, last) ? last : groupOf(problem, tally);
      group.count++;
      if (fate === 'rejected') group.rejected++;
      if (group.examples.length < MOST_EXAMPLES) {
        const { text } = problem;
        group.examples.push({ file: files[row] ?? 0, line: lines[row] ?? 0, text, fate });
      }
      last = group;
    }
  }
}

function isOfGroup({ code, column, message }: Problem, group: ProblemGroup): boolean {
  return code === group.code && column === group.column && message === group.message;
}

function groupOf(problem: Problem, { problems }: Tally): ProblemGroup {
  const key = problemKey(problem);
  const known = problems.get(key);
  if (known) return known;
  const kind: Omit<Problem, 'text'> & { text?: string } = { ...problem };
  delete kind.text;
  const group = { ...kind, count: 0, rejected: 0, examples: [] };
  problems.set(key, group);
  return group;
}

/** Counts the fates of a batch that has left the last step. `read` is not counted here. */
export function tallyOf(batch: Batch): Tally {
  const tally = emptyTally();
  const { files, lines, exitOf, exits, added } = batch.facts;
  const counts = new Int32Array(exits.length + 1);
  for (let row = 0; row < exitOf.length; row++) counts[exitOf[row] ?? 0]!++;
  tally.ledger.written = counts[0] ?? 0;
  if (added > 0) tally.ledger.added = added;
  exits.forEach(({ fate, reason = '' }, at) => {
    const count = counts[at + 1] ?? 0;
    tally.ledger[fate] += count;
    if (fate !== 'setAside' || count === 0) return;
    const first = exitOf.indexOf(at + 1);
    tally.setAside.set(reason, { count, file: files[first] ?? 0, line: lines[first] ?? 0 });
  });
  tallyProblems(tally, batch);
  return tally;
}

/** Whether it is text that a spreadsheet may run. */
export function isFormula(cell: Cell, column: Pick<Column, 'type'> | undefined): boolean {
  if (typeof cell !== 'string') return looksLikeFormula(cell.text);
  return column?.type === 'text' && looksLikeFormula(cell);
}

/** How many such cells the live rows have. */
export function formulasIn(batch: Batch, columns: readonly Column[]): number {
  let formulas = 0;
  let live: Int32Array | undefined;
  batch.columns.forEach((vector, at) => {
    if (!vector.table.data.hasOddCells) return;
    for (const row of (live ??= batch.live()))
      if (vector.startsOddly(row) && isFormula(vector.cell(row), columns[at])) formulas++;
  });
  return formulas;
}

/** The exact sum of each number column over the rows that are written. */
export function totalsOf(batch: Batch, columns: readonly Column[]): Tally['totals'] {
  const live = batch.live();
  return columns.map(({ type }, at) => {
    if (!isNumberType(type)) return null;
    const [values, total] = [batch.column(at), new Sum()];
    for (const row of live) {
      const cell = values.cell(row);
      if (typeof cell === 'string' && cell !== '') total.add(cell);
    }
    return total.toString();
  });
}

export function addTally(total: Tally, part: Tally): void {
  for (const entry of Object.keys(part.ledger) as (keyof Ledger)[])
    total.ledger[entry] = (total.ledger[entry] ?? 0) + (part.ledger[entry] ?? 0);
  total.flagged += part.flagged;
  total.formulas += part.formulas;
  for (const [key, group] of part.problems) {
    const known = total.problems.get(key) ?? { ...group, count: 0, rejected: 0, examples: [] };
    total.problems.set(key, {
      ...known,
      count: known.count + group.count,
      rejected: known.rejected + group.rejected,
      examples: [...known.examples, ...group.examples].slice(0, MOST_EXAMPLES),
    });
  }
  for (const [reason, lines] of part.setAside) {
    const known = total.setAside.get(reason);
    total.setAside.set(reason, { ...(known ?? lines), count: (known?.count ?? 0) + lines.count });
  }
  part.totals.forEach((sum, at) => {
    total.totals[at] = sum === null ? null : Sum.from(total.totals[at] ?? '0').add(sum.toString());
  });
}
