import { hasBytesAt, QUOTE } from '../../base/bytes';
import type { BlockEvidence } from '../../inspect/block-evidence';
import { COMMENT, tellingCell } from '../../read/asides';
import { codecFor } from '../../read/codec';
import type { Reading } from '../../read/reading';
import { cleanText } from '../../values/text';
import type { BatchBuilder } from '../batch-builder';
import { ByteClassifier } from './classifier';
import { Emitter, type EmitterSetup } from './emitter';
import { Flag, FLAGS, RecordRun } from './record-run';
import { Surveyor } from './surveyor';

/** Where a lane is in a block. The general path moves it on past each record that it takes over. */
export interface Cursor {
  at: number;
  line: number;
  /** Records that the lane has finished. */
  records: number;
}

/** A cell by which a line may be one that is set aside. The general path decides whether it is. */
interface Telltale {
  cell: number;
  text: string;
  bytes: Uint8Array;
  /** The cell need only start with the text. */
  isPrefix: boolean;
}

/** Delimiters that no canonical number or date holds. */
export function isLaneDelimiter(delimiter: string | null): delimiter is string {
  return delimiter?.length === 1 && ',;\t|'.includes(delimiter);
}

export function fitsLane({ dialect, layout, mendGarbled }: Reading): boolean {
  const { backslash, padded, wrapped, framed, quote } = dialect;
  const isPlain = !backslash && !padded && !wrapped && !framed && quote === '"';
  return isPlain && !mendGarbled && isLaneDelimiter(dialect.delimiter) && layout.width > 1;
}

/**
 * The fast way through a block: it surveys and converts regular records on bytes, and stops at any
 * other, which the general path takes. It reads a run of records, and then works through them
 * column by column, since short loops over like cells are what a processor does best. Each
 * loop stops at a cell that is new to it, and leaves the learning to its caller: the runtime then
 * compiles it much sooner. A property test holds the two to the same results.
 */
export class Lane {
  private readonly records: RecordRun;
  private readonly classifier: ByteClassifier;
  private readonly emitter: Emitter | undefined;
  private readonly telltales: Telltale[];
  private readonly surveyor: Surveyor;
  /** By record of the run. */
  private readonly lines: Float64Array;

  /** Without `output` it only surveys. */
  constructor(
    private readonly reading: Reading,
    output?: Omit<EmitterSetup, 'upperHalf'>,
  ) {
    const { layout, dialect } = reading;
    const codec = codecFor(reading.encoding);
    const records = new RecordRun(codec, dialect, layout.width, output?.style.delimiter ?? QUOTE);
    this.records = records;
    this.classifier = new ByteClassifier(records);
    this.surveyor = new Surveyor(records, this.classifier, layout);
    this.emitter =
      output && new Emitter(records, this.classifier, { ...output, upperHalf: codec.upperHalf });
    this.lines = new Float64Array(records.capacity);
    const comments =
      layout.commentPrefix === null
        ? []
        : [{ cells: [layout.commentPrefix], reason: COMMENT, isPattern: true }];
    this.telltales = [...layout.echoes, ...comments].flatMap((echo) => {
      const { cell = layout.width, start: text = '' } = tellingCell(echo) ?? {};
      return cell < layout.width
        ? { cell, text, bytes: codec.encode(text), isPrefix: echo.isPattern ?? false }
        : [];
    });
  }

  /** Moves the cursor up to `stopLine`, or to the first record that needs the general path. */
  run(
    bytes: Uint8Array,
    cursor: Cursor,
    stopLine: number,
    survey?: BlockEvidence,
    rows?: BatchBuilder,
  ): void {
    const { records, emitter } = this;
    do {
      records.open(bytes);
      this.readRun(cursor, stopLine, rows);
      if (records.count === 0) return;
      if (survey) {
        for (let column = 0; column < records.width; column++) this.classifier.classify(column);
        this.surveyor.survey(survey, this.lines);
      }
      if (rows) emitter?.emit(rows, survey !== undefined);
    } while (records.count === records.capacity);
  }

  private readRun(cursor: Cursor, stopLine: number, rows: BatchBuilder | undefined): void {
    const { records, lines } = this;
    const { tokenizer, bytes, capacity } = records;
    const surplus = Number(this.reading.layout.trailingDelimiter);
    while (records.count < capacity && cursor.at < bytes.length && cursor.line < stopLine) {
      if (!records.read(cursor.at, surplus) || !this.isOrdinary(tokenizer.firstCell)) return;
      lines[records.count++] = cursor.line;
      rows?.add(cursor.line, cursor.at, tokenizer.textEnd);
      cursor.at = tokenizer.end;
      cursor.line += tokenizer.lines;
      cursor.records++;
    }
  }

  /** The record with this first cell is not blank, and repeats no header. */
  private isOrdinary(first: number): boolean {
    const { records, telltales } = this;
    const { starts, ends, marks } = records.cells;

    const end = first + records.width;
    let filled = first;
    while (filled < end && (!(marks[filled]! & FLAGS) || marks[filled]! & Flag.odd)) filled++;
    if (filled === end) return false;
    for (let at = 0; at < telltales.length; at++) {
      const { cell: column, text, bytes: wanted, isPrefix } = telltales[at]!;
      const cell = first + column;
      if (marks[cell]! & (Flag.odd | Flag.textual)) {
        const own = cleanText(records.textOf(cell));
        if (isPrefix ? own.startsWith(text) : own === text) return false;
      } else if (
        (isPrefix || ends[cell]! - starts[cell]! === wanted.length) &&
        hasBytesAt(records.bytes, starts[cell]!, wanted)
      ) {
        return false;
      }
    }
    return true;
  }
}
