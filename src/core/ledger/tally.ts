import { type Column, type Fate, isNumberType, type Problem, type Row } from '../base/table';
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

export function tallyRow(tally: Tally, row: Row, columns: readonly Column[]): void {
  const { file, line, fate, cells } = row;

  if (row.isAdded) tally.ledger.added = (tally.ledger.added ?? 0) + 1;
  tally.ledger[fate ?? 'written']++;
  if (fate === 'setAside') {
    const known = tally.setAside.get(row.reason ?? '');
    if (known) known.count++;
    else tally.setAside.set(row.reason ?? '', { count: 1, file, line });
  }
  if (row.problems) tally.flagged++;
  for (const { text, ...kind } of row.problems ?? []) {
    const key = problemKey(kind);
    const group = tally.problems.get(key) ?? { ...kind, count: 0, rejected: 0, examples: [] };
    if (group.count++ === 0) tally.problems.set(key, group);
    if (fate === 'rejected') group.rejected++;
    if (group.examples.length < MOST_EXAMPLES) group.examples.push({ file, line, text, fate });
  }
  if (fate) return;
  for (let at = 0; at < cells.length; at++) {
    const cell = cells[at] ?? '';
    if (
      typeof cell !== 'string'
        ? looksLikeFormula(cell.text)
        : columns[at]?.type === 'text' && looksLikeFormula(cell)
    ) {
      tally.formulas++;
    }
  }
}

/** The exact sum of each number column over the rows that are written. */
export function totalsOf(rows: readonly Row[], columns: readonly Column[]): Tally['totals'] {
  return columns.map(({ type }, at) => {
    if (!isNumberType(type)) return null;
    const total = new Sum();
    for (const { fate, cells } of rows) {
      const cell = cells[at];
      if (!fate && typeof cell === 'string' && cell !== '') total.add(cell);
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
