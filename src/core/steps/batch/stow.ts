import { ByteWriter, IntList, viewOf } from '../../base/byte-writer';
import { fromUtf8 } from '../../base/bytes';
import type { Problem } from '../../base/table';
import { Batch } from './batch';
import { type LineStyle, TableWriter } from './cell-table';
import type { LinePrinter } from './print';
import { vectorsOf } from './vector';

/**
 * A live row by itself, as bytes, for steps that take rows out of their batches. After the header
 * come its printed line, its raw record and its problems as JSON.
 */
const Header = { line: 0, file: 8, printedEnd: 12, rawEnd: 16, hasOddCells: 20, size: 21 } as const;

export class Stower {
  private readonly printer: LinePrinter;
  private readonly rawView: DataView | undefined;

  constructor(private readonly batch: Batch) {
    this.printer = batch.printer();
    this.rawView = batch.facts.raw && viewOf(batch.facts.raw.bytes);
  }

  /** About how many bytes so many rows take. */
  roomFor(rows: number): number {
    const raw = (this.batch.facts.raw?.bytes.length ?? 0) / Math.max(1, this.batch.size);
    return this.printer.roomFor(rows) + Math.ceil(rows * (Header.size + raw));
  }

  stow(row: number, out: ByteWriter): void {
    const { files, lines, problems, raw } = this.batch.facts;
    const start = out.size;
    out.reserve(Header.size);
    out.size += Header.size;
    this.printer.print(row, out);
    const printedEnd = out.size - start;
    if (raw && this.rawView) out.copy(this.rawView, raw.starts[row]!, raw.ends[row]!);
    const { view } = out;
    view.setFloat64(start + Header.line, lines[row]!, true);
    view.setInt32(start + Header.file, files[row]!, true);
    view.setInt32(start + Header.printedEnd, printedEnd, true);
    view.setInt32(start + Header.rawEnd, out.size - start, true);
    view.setUint8(start + Header.hasOddCells, this.printer.hasOddCells ? 1 : 0);
    if (problems.size > 0 && problems.has(row)) out.writeText(JSON.stringify(problems.get(row)));
  }
}

/** Makes a batch of stowed rows. */
export class Unstower {
  private readonly table: TableWriter;
  private readonly files = new IntList();
  private readonly lines: number[] = [];
  private readonly problems = new Map<number, Problem[]>();
  private readonly raw = new ByteWriter(0);
  private readonly rawStarts = new IntList();

  /** `bytes` is the room to start with. */
  constructor(
    private readonly style: LineStyle,
    width: number,
    private readonly bytes = 0,
  ) {
    this.table = new TableWriter(style, width, { rows: 0, bytes, notesCells: false });
    this.rawStarts.push(0);
  }

  add(from: DataView, start: number, end: number): void {
    const { table, raw } = this;
    const printedEnd = start + from.getInt32(start + Header.printedEnd, true);
    const rawEnd = start + from.getInt32(start + Header.rawEnd, true);
    if (rawEnd < end) {
      const json = fromUtf8(new Uint8Array(from.buffer, from.byteOffset + rawEnd, end - rawEnd));
      this.problems.set(this.lines.length, JSON.parse(json) as Problem[]);
    }
    this.lines.push(from.getFloat64(start + Header.line, true));
    this.files.push(from.getInt32(start + Header.file, true));
    if (from.getUint8(start + Header.hasOddCells)) table.hasOddCells = true;
    table.addLine(from, start + Header.size, printedEnd);
    if (printedEnd < rawEnd) {
      if (raw.size === 0) raw.reserve((this.bytes * (rawEnd - printedEnd)) / (end - start));
      raw.copy(from, printedEnd, rawEnd);
    }
    this.rawStarts.push(raw.size);
  }

  finish(): Batch {
    const bounds = this.rawStarts.toArray();
    const raw = { bytes: this.raw.toBytes(), starts: bounds.slice(0, -1), ends: bounds.slice(1) };
    const facts = {
      files: this.files.toArray(),
      lines: new Float64Array(this.lines),
      exitOf: new Int32Array(this.lines.length),
      exits: [],
      problems: this.problems,
      raw: raw.bytes.length > 0 ? raw : undefined,
      added: 0,
    };
    return new Batch(vectorsOf(this.table.finish()), facts, this.style);
  }
}
