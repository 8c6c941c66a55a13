import { hasBytesAt, QUOTE } from '../../base/bytes';
import { type BlockEvidence, noteWordyRecord } from '../../inspect/block-evidence';
import { findForm, observe } from '../../inspect/columns/evidence';
import { COMMENT, tellingCell } from '../../read/asides';
import { codecFor } from '../../read/codec';
import type { Reading } from '../../read/reading';
import { Kind, KIND_MASK } from '../../values/kind';
import { cleanText } from '../../values/text';
import type { BatchBuilder } from '../batch-builder';
import { ByteClassifier } from './classifier';
import { Emitter, type EmitterSetup } from './emitter';
import { Flag, LaneRecord } from './lane-record';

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
 * other, which the general path takes. A property test holds the two to the same results.
 */
export class Lane {
  private readonly record: LaneRecord;
  private readonly classifier: ByteClassifier;
  private readonly emitter: Emitter | undefined;
  private readonly telltales: Telltale[];
  private readonly kinds: Uint8Array;

  /** Without `output` it only surveys. */
  constructor(
    private readonly reading: Reading,
    output?: Omit<EmitterSetup, 'upperHalf'>,
  ) {
    const { layout, dialect } = reading;
    const codec = codecFor(reading.encoding);
    this.record = new LaneRecord(codec, dialect, layout.width, output?.style.delimiter ?? QUOTE);
    this.classifier = new ByteClassifier(this.record);
    this.emitter =
      output &&
      new Emitter(this.record, this.classifier, { ...output, upperHalf: codec.upperHalf });
    this.kinds = new Uint8Array(layout.width);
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
    const { record, emitter } = this;
    const { tokenizer } = record;
    const surplus = Number(this.reading.layout.trailingDelimiter);
    record.open(bytes);
    while (cursor.at < bytes.length && cursor.line < stopLine) {
      if (!record.read(cursor.at, surplus) || !this.isOrdinary(bytes)) return;
      if (survey) this.survey(survey, cursor.line);
      if (emitter && rows) {
        rows.add(cursor.line, cursor.at, tokenizer.textEnd);
        emitter.emit(rows, survey !== undefined);
      }
      cursor.at = tokenizer.end;
      cursor.line += tokenizer.lines;
      cursor.records++;
    }
  }

  /** It is not blank, and repeats no header. */
  private isOrdinary(bytes: Uint8Array): boolean {
    const { record } = this;
    const { flags } = record;
    const { starts, ends } = record.cells;
    const { width } = this.reading.layout;

    let filled = 0;
    while (filled < width && (flags[filled] === 0 || flags[filled]! & Flag.odd)) filled++;
    if (filled === width) return false;
    for (const { cell, text, bytes: wanted, isPrefix } of this.telltales) {
      if (flags[cell]! & (Flag.odd | Flag.textual)) {
        const own = cleanText(record.textOf(cell));
        if (isPrefix ? own.startsWith(text) : own === text) return false;
      } else if (
        (isPrefix || ends[cell]! - starts[cell]! === wanted.length) &&
        hasBytesAt(bytes, starts[cell]!, wanted)
      ) {
        return false;
      }
    }
    return true;
  }

  private survey(survey: BlockEvidence, line: number): void {
    const { kinds, classifier, record } = this;
    const { evidence } = survey;
    let hasValue = false;
    for (let column = 0; column < kinds.length; column++) {
      const found = classifier.classify(column);
      const form = findForm(evidence[column]!, found, record.shapes[column]?.tag ?? '');
      if (form) form.count++;
      // The first cell of each form is decoded, because it becomes the example.
      const kind = form ? found & KIND_MASK : observe(evidence, column, record.textOf(column));
      kinds[column] = kind;
      if (kind > Kind.nullWord) hasValue = true;
    }
    if (!hasValue) noteWordyRecord(survey, this.reading.layout, line, kinds);
  }
}
