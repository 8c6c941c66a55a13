import type { RefusalData } from '../../core/base/refusal';
import type { Progress } from '../../core/execute/environment';
import type { HeaderDifference, Recipe } from '../../core/recipe/recipe';
import type { ViewFilter } from '../../core/workspace/pages';
import type { ViewCounts, ViewName } from '../../core/workspace/views';
import type { Snapshot } from '../../core/workspace/workspace';
import type { OpenFile } from '../../worker/engine';

/** A stored recipe that was made for files like the open one. */
export interface Offer {
  label: string;
  recipe: Recipe;
  difference: HeaderDifference;
}

export interface Message {
  tone: 'success' | 'warning' | 'error';
  text: string;
}

export interface SessionState {
  files: OpenFile[];
  /** Several files are cleaned one by one into a zip, and not merged. */
  isSeparate: boolean;
  recipe: Recipe;
  past: Recipe[];
  future: Recipe[];
  /** The latest answer of the worker, with the recipe that it answers. */
  snapshot?: Snapshot & { recipe: Recipe };
  /** They grow while the file is being checked. */
  counts?: ViewCounts;
  checking?: Progress;
  downloading?: Progress;
  /** Why the files cannot be read under the recipe. */
  refusal?: RefusalData;
  message?: Message;
  offers: Offer[];
  /** Counts the second files that were attached, so that their forms load again. */
  attachments: number;
}

export type Panel = 'columns' | 'problems' | 'steps' | 'output';
export type DialogName = 'cuts' | 'mapping' | 'types' | 'names' | 'saveRecipe' | 'recipes';

/** A place for the grid to go to: a line of a file, or a row of the view from 1. */
export type Target = ({ file: number; line: number } | { row: number }) & {
  column?: string;
  edits?: boolean;
};

/** What the user is looking at. None of it reaches the recipe or the download. */
export interface Navigation {
  view: ViewName | 'output';
  filter: ViewFilter;
  target?: Target;
  /** The file whose findings are shown. */
  file: number;
  panel: Panel;
  /** The column whose details are open. */
  column?: string;
  /** The rule or step whose form is open. */
  stage?: { section: 'rules' | 'steps'; index: number };
  dialog?: DialogName;
}

export const FIRST_NAVIGATION: Navigation = {
  view: 'cleaned',
  filter: {},
  target: undefined,
  file: 0,
  panel: 'columns',
  column: undefined,
  stage: undefined,
  dialog: undefined,
};
