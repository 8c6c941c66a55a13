import type { Layout } from '../read/reading';
import { Kind } from '../values/kind';
import { Shape, shapeOf, VALUE_SHAPES } from '../values/shape';
import { emptyEvidence, type Evidence, observe } from './evidence';

/** What one block adds to the knowledge of its file. */
export interface BlockSurvey {
  evidence: Evidence;
  /** The lines of records that may start another table, or repeat the header. */
  landmarks: number[];
}

export function emptySurvey(layout: Layout): BlockSurvey {
  return { evidence: emptyEvidence(layout.width), landmarks: [] };
}

const TYPED_SHAPES = Shape.number | Shape.date | Shape.boolean;

/** For a record without any value: notes it if it has words where the table has values. */
export function noteWordyRecord(
  survey: BlockSurvey,
  layout: Layout,
  line: number,
  kinds: ArrayLike<number>,
): void {
  const contrasts = layout.valueShapes.some(
    (shape, column) => shape & TYPED_SHAPES && kinds[column] === Kind.text,
  );
  if (contrasts) survey.landmarks.push(line);
}

export function noteUnevenRecord(
  survey: BlockSurvey,
  line: number,
  cells: readonly string[],
): void {
  if (cells.length > 1 && cells.every((cell) => (shapeOf(cell) & VALUE_SHAPES) === 0))
    survey.landmarks.push(line);
}

/** `cells` have the table's width. */
export function surveyRecord(
  survey: BlockSurvey,
  layout: Layout,
  line: number,
  cells: readonly string[],
): void {
  const kinds = cells.map((cell, column) => observe(survey.evidence, column, cell));
  if (kinds.every((kind) => kind <= Kind.nullWord)) noteWordyRecord(survey, layout, line, kinds);
}
