import type { Problem, Row } from '../base/table';
import type { Block } from '../read/framer';
import { Batch } from '../steps/batch/batch';
import type { LineStyle, TableWriter } from '../steps/batch/cell-table';
import { type Exit, exitNumber } from '../steps/batch/row-facts';
import type { Vector } from '../steps/batch/vector';

/** Collects a block's rows, from the lane and the general path in turn. */
export class BatchBuilder {
  /** Text cells of live rows that look like formulas. */
  formulas = 0;
  size = 0;
  private readonly lines: Float64Array;
  private readonly starts: Int32Array;
  private readonly ends: Int32Array;
  private readonly exitOf: Int32Array;
  private readonly exits: Exit[] = [];
  private readonly problems = new Map<number, Problem[]>();

  /** The caller writes each row's cells to `table`, if there is one. */
  constructor(
    private readonly file: number,
    private readonly block: Block,
    readonly table: TableWriter | undefined,
  ) {
    this.lines = new Float64Array(block.records);
    this.starts = new Int32Array(block.records);
    this.ends = new Int32Array(block.records);
    this.exitOf = new Int32Array(block.records);
  }

  /** `start` and `end` are those of the record's text in the block. */
  add(line: number, start: number, end: number): void {
    const row = this.size++;
    this.lines[row] = line;
    this.starts[row] = start;
    this.ends[row] = end;
  }

  /** Gives a row the problems and the fate of this one. */
  judge(row: number, { fate, reason, problems }: Row, isUnsplit?: boolean): void {
    if (problems) this.problems.set(row, problems);
    if (fate) this.exitOf[row] = exitNumber(this.exits, fate, reason, isUnsplit);
  }

  finish(columns: Vector[], style: LineStyle): Batch {
    const { size, exits, problems } = this;
    const [starts, ends] = [this.starts.subarray(0, size), this.ends.subarray(0, size)];
    const facts = {
      files: new Int32Array(size).fill(this.file),
      lines: this.lines.subarray(0, size),
      exitOf: this.exitOf.subarray(0, size),
      exits,
      problems,
      raw: { bytes: this.block.bytes, starts, ends },
      added: 0,
    };
    return new Batch(columns, facts, style);
  }
}
