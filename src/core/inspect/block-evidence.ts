import { FIELDS_DIRECTIVE, REPEATED_HEADER } from '../read/asides';
import { mendGarbled } from '../read/garbled';
import type { Layout, Reading } from '../read/reading';
import type { SourceRecord } from '../read/records';
import type { PlacedRow } from '../read/row-reader';
import { Kind } from '../values/kind';
import { Shape, shapeOf, VALUE_SHAPES } from '../values/shape';
import { emptyEvidence, type Evidence, observe } from './columns/evidence';

/** What one block adds to the knowledge of its file. */
export interface BlockEvidence {
  evidence: Evidence;
  /** The lines that repeat the header, or name the columns anew. */
  headers: number[];
  /** The lines of records that may start another table. */
  landmarks: number[];
  /** A line has the zero bytes of UTF-16, in a file that is read otherwise. */
  hasWideText: boolean;
}

export function emptyBlockEvidence(layout: Layout): BlockEvidence {
  return { evidence: emptyEvidence(layout.width), headers: [], landmarks: [], hasWideText: false };
}

const WIDE_TEXT = /[^\0]\0[^\0]\0/;
const TYPED_SHAPES = Shape.number | Shape.date | Shape.boolean;

/** For a record without any value: notes it if it has words where the table has values. */
export function noteWordyRecord(
  survey: BlockEvidence,
  layout: Layout,
  line: number,
  kinds: ArrayLike<number>,
): void {
  const contrasts = layout.valueShapes.some(
    (shape, column) => shape & TYPED_SHAPES && kinds[column] === Kind.text,
  );
  if (contrasts) survey.landmarks.push(line);
}

/** Adds what one record shows, once it has been placed. */
export function surveyRecord(
  survey: BlockEvidence,
  { layout, mendGarbled: mends }: Reading,
  { line, cells: written }: SourceRecord,
  { row, unedited: cells }: PlacedRow,
): void {
  if (written.some((cell) => WIDE_TEXT.test(cell))) survey.hasWideText = true;
  if (row.fate === 'setAside') {
    if (row.reason === REPEATED_HEADER || FIELDS_DIRECTIVE.test(written[0] ?? ''))
      survey.headers.push(line);
    return;
  }
  const isUneven = written.length !== layout.width + Number(layout.trailingDelimiter);
  if (isUneven && written.length > 1 && written.every((cell) => !(shapeOf(cell) & VALUE_SHAPES)))
    survey.landmarks.push(line);
  const kinds = cells?.map((cell, column) =>
    observe(survey.evidence, column, mends ? mendGarbled(cell) : cell),
  );
  if (kinds?.every((kind) => kind <= Kind.nullWord)) noteWordyRecord(survey, layout, line, kinds);
}
