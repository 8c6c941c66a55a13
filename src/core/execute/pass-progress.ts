import { type Ledger, rowsUnderWay } from '../ledger/ledger';

/** Of a sort's time, about this part comes after the last row has been read. */
const MERGING_SHARE = 0.3;

/** How far a pass is: by its input, less what the rows that a step holds back will still take. */
export class PassProgress {
  private inputRead = 0;
  private heldBack: number;
  private reported = 0;

  constructor(
    private readonly report: (fraction: number) => void,
    needsAllRows: boolean,
  ) {
    this.heldBack = Number(needsAllRows);
  }

  onInput(fraction: number): void {
    this.inputRead = fraction;
    this.update();
  }

  onLedger(ledger: Ledger): void {
    this.heldBack = Math.max(0, rowsUnderWay(ledger) / Math.max(1, ledger.read));
    this.update();
  }

  private update(): void {
    this.reported = Math.max(this.reported, this.inputRead * (1 - MERGING_SHARE * this.heldBack));
    this.report(this.reported);
  }
}
