import type { Notice } from '../base/table';
import type { Reasoning } from '../plan/reasoning';
import type { Tally } from './tally';

/** What a job ends with. */
export interface JobResult {
  reasoning: Reasoning;
  tally: Tally;
  /** What the rules and steps had to say. */
  notices: Notice[];
  /** False for a preview of files that are longer than their samples. */
  isComplete: boolean;
}
