import { type BlockSurvey, emptySurvey } from '../detect/block-survey';
import { fitsLane, Lane } from '../lane/lane';
import type { Block } from '../read/framer';
import { type ReadPlan, RowReader } from './row-reader';
import { walkBlock } from './walk-block';

/** Returns a function that surveys blocks of one file, and cleans nothing. */
export function blockSurveyor(plan: ReadPlan, usesLane: boolean): (block: Block) => BlockSurvey {
  const reader = new RowReader(plan, 0);
  const lane =
    usesLane && fitsLane(plan.reading) && !plan.mendGarbled ? new Lane(plan.reading) : undefined;
  return (block) => {
    const survey = emptySurvey(plan.reading.layout);
    walkBlock(block, { reader, lane, survey });
    return survey;
  };
}
