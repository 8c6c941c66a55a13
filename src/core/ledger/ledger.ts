import { formatCount } from '../base/phrases';
import { Refusal } from '../base/refusal';

/**
 * read + added = written + rejected + filtered + setAside. The header is no record. `read` is counted where
 * blocks are split into records, and the others where rows leave the last step.
 */
export interface Ledger {
  read: number;
  /** Rows that a step made beyond those that it got, as a count of no rows is. Absent where there are none. */
  added?: number;
  written: number;
  rejected: number;
  filtered: number;
  setAside: number;
}

export function emptyLedger(): Ledger {
  return { read: 0, written: 0, rejected: 0, filtered: 0, setAside: 0 };
}

export function describeLedger(ledger: Ledger): string {
  const { read, added, written, rejected, filtered, setAside } = ledger;
  const parts = { written, rejected, 'filtered out': filtered, 'set aside': setAside };
  const terms = Object.entries(parts).map(([label, count]) => `${formatCount(count)} ${label}`);
  const made = added ? ` + ${formatCount(added)} added by a step` : '';
  return `${formatCount(read)} read${made} = ${terms.join(' + ')}`;
}

/** Rinse's own counts disagree. No output may come of it. */
export function miscount(what: string): Refusal {
  return new Refusal(
    'bug',
    `Internal error: ${what}. Do not use any output of this run. Your file is untouched; please report this.`,
  );
}

/** How many of the rows that were read or added have no fate yet. */
export function rowsUnderWay({ read, added = 0, ...fates }: Ledger): number {
  return read + added - fates.written - fates.rejected - fates.filtered - fates.setAside;
}

export function imbalance(ledger: Ledger): Refusal {
  return miscount(`the ledger does not add up (${describeLedger(ledger).replace('=', '≠')})`);
}
