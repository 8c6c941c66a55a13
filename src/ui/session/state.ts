import type { RefusalData } from '../../core/base/refusal';
import type { Progress } from '../../core/execute/environment';
import type { Summary } from '../../core/explain/summary';
import type { HeaderDifference, Recipe } from '../../core/recipe/recipe';
import type { Template } from '../../core/recipe/template';
import type { StepSettings } from '../../core/steps/stages';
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

/** How many of the rows that are written have nothing in each column. */
export interface EmptyCounts {
  /** What they were counted for. They stay in sight until the next are. */
  summary: Summary;
  rows: number;
  byColumn: Map<string, number>;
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
  empty?: EmptyCounts;
  checking?: Progress;
  downloading?: Progress;
  /** Why the files cannot be read under the recipe. */
  refusal?: RefusalData;
  message?: Message;
  offers: Offer[];
  /** Counts the second files that were attached, so that their forms load again. */
  attachments: number;
}

export const NO_FILES: Omit<SessionState, 'recipe' | 'attachments'> = {
  files: [],
  isSeparate: false,
  past: [],
  future: [],
  offers: [],
  snapshot: undefined,
  empty: undefined,
  message: undefined,
};

/** Whether the grid and the ledger show every row under the present recipe. */
export function isChecked({ snapshot, recipe }: SessionState): boolean {
  return snapshot?.recipe === recipe && snapshot.summary.isComplete;
}

export type Panel = 'columns' | 'problems' | 'steps' | 'output';
export type DialogName =
  | 'cuts'
  | 'mapping'
  | 'types'
  | 'names'
  | 'saveRecipe'
  | 'recipes'
  | 'step'
  | 'rename'
  | 'values'
  | 'similar'
  | 'fixAll'
  | 'incoming';

/** A place for the grid to go to: a line of a file, a row of the view from 1, or the next or last problem. */
export type Target = ({ file: number; line: number } | { row: number } | { problem: 1 | -1 }) & {
  column?: string;
  edits?: boolean;
  /** The row is only brought into sight: the selection and the focus stay. */
  isGlance?: boolean;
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
  /** What the dialog is about. */
  subject: {
    template?: Template;
    column?: string;
    text?: string;
    step?: StepSettings;
    files?: File[];
  };
  /** The keys of the notices that the user has hidden. */
  dismissed: string[];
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
  subject: {},
  dismissed: [],
};
