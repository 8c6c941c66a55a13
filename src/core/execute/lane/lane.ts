import { hasBytesAt, QUOTE } from '../../base/bytes';
import { type BlockEvidence, noteWordyRecord } from '../../inspect/block-evidence';
import { observe } from '../../inspect/columns/evidence';
import { codecFor } from '../../read/codec';
import type { Reading } from '../../read/reading';
import { Kind, KIND_COUNT, KIND_MASK } from '../../values/kind';
import { cleanText } from '../../values/text';
import type { ByteWriter } from './byte-writer';
import { CellIndex, Flag } from './cell-index';
import { ByteClassifier, UNKNOWN } from './classifier';
import { Emitter, type EmitterSetup } from './emitter';

/** Where a lane is in a block. The general path moves it on past each record that it takes over. */
export interface Cursor {
  at: number;
  line: number;
  /** Records that the lane has finished, and the cells in them that look like formulas. */
  records: number;
  formulas: number;
  /** The record at the cursor has been surveyed already. */
  isSurveyed: boolean;
  /** Is told of each record that the lane finishes. `next` is past its line end. */
  onRecord?: (line: number, start: number, next: number) => void;
}

/** One telling cell of a header or title that the file may repeat. */
interface Echo {
  cell: number;
  text: string;
  bytes: Uint8Array;
}

/** Delimiters that no canonical number or date holds. */
export function isLaneDelimiter(delimiter: string | null): delimiter is string {
  return delimiter?.length === 1 && ',;\t|'.includes(delimiter);
}

export function fitsLane({ dialect, layout, mendGarbled }: Reading): boolean {
  const isPlain =
    !dialect.backslash && !dialect.padded && !dialect.wrapped && dialect.quote === '"';
  return isPlain && !mendGarbled && isLaneDelimiter(dialect.delimiter) && layout.width > 1;
}

/**
 * The fast way through a block: it surveys and writes ordinary records on bytes, and stops at any
 * other, which the general path takes. A property test holds the two to the same results.
 */
export class Lane {
  private readonly index: CellIndex;
  private readonly classifier: ByteClassifier;
  private readonly emitter: Emitter | undefined;
  private readonly echoes: Echo[];
  private readonly kinds: Uint8Array;

  /** Without `output` it only surveys. */
  constructor(
    private readonly reading: Reading,
    output?: Omit<EmitterSetup, 'upperHalf'>,
  ) {
    const { layout, dialect } = reading;
    const codec = codecFor(reading.encoding);
    const [delimiter, outputDelimiter] = [dialect.delimiter, output?.delimiter].map((text) =>
      text?.charCodeAt(0),
    );
    const mostCells = layout.width + Number(layout.trailingDelimiter);
    this.index = new CellIndex(codec, delimiter ?? 0, QUOTE, mostCells, outputDelimiter ?? QUOTE);
    this.classifier = new ByteClassifier(this.index);
    this.emitter = output && new Emitter(this.index, { ...output, upperHalf: codec.upperHalf });
    this.kinds = new Uint8Array(layout.width);
    this.echoes = layout.echoes.flatMap(({ cells }) => {
      const cell = cells.findIndex((text) => text !== '');
      const text = cells[cell];
      return text === undefined || cell >= layout.width
        ? []
        : [{ cell, text, bytes: codec.encode(text) }];
    });
  }

  /** Moves the cursor up to `stopLine`, or to the first record that needs the general path. */
  run(
    bytes: Uint8Array,
    cursor: Cursor,
    stopLine: number,
    survey?: BlockEvidence,
    writer?: ByteWriter,
  ): void {
    const { index, emitter } = this;
    index.open(bytes);
    cursor.isSurveyed = false;
    while (cursor.at < index.last && cursor.line < stopLine) {
      const next = index.read(cursor.at);
      if (next < 0 || !this.isOrdinary(bytes)) return;
      if (survey) this.survey(survey, cursor.line);
      if (emitter) {
        if (!emitter.emit(writer)) {
          cursor.isSurveyed = true;
          return;
        }
        cursor.formulas += emitter.formulas;
      }
      cursor.onRecord?.(cursor.line, cursor.at, next);
      cursor.at = next;
      cursor.line += index.lines;
      cursor.records++;
    }
  }

  /** It has the table's width, is not blank, and repeats no header. */
  private isOrdinary(bytes: Uint8Array): boolean {
    const { index } = this;
    const { flags, starts, ends } = index;
    const { width } = this.reading.layout;
    if (index.cells < width || (index.cells > width && flags[width] !== 0)) return false;
    let filled = 0;
    while (filled < width && (flags[filled] === 0 || flags[filled]! & Flag.odd)) filled++;
    if (filled === width) return false;
    for (const echo of this.echoes) {
      const { cell } = echo;
      if (flags[cell]! & (Flag.odd | Flag.escaped)) {
        if (cleanText(index.textOf(cell)) === echo.text) return false;
      } else if (
        ends[cell]! - starts[cell]! === echo.bytes.length &&
        hasBytesAt(bytes, starts[cell]!, echo.bytes)
      ) {
        return false;
      }
    }
    return true;
  }

  private survey(survey: BlockEvidence, line: number): void {
    const { kinds, classifier } = this;
    const { counts, traits } = survey.evidence;
    let hasValue = false;
    for (let column = 0; column < kinds.length; column++) {
      const found = classifier.classify(column);
      let kind = found & KIND_MASK;
      // The first cell of each kind is decoded, because it becomes the example.
      if (found === UNKNOWN || counts[column * KIND_COUNT + kind] === 0) {
        kind = observe(survey.evidence, column, this.index.textOf(column));
      } else {
        counts[column * KIND_COUNT + kind]!++;
        traits[column]! |= found & ~KIND_MASK;
      }
      kinds[column] = kind;
      if (kind > Kind.nullWord) hasValue = true;
    }
    if (!hasValue) noteWordyRecord(survey, this.reading.layout, line, kinds);
  }
}
