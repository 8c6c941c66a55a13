import { replaceNames } from '../../core/recipe/rename';
import type { StageSettings, StepSettings } from '../../core/steps/stages';
import { editStages } from './edits';
import type { Session } from './session';

/** The steps that the grid's menus add and find again. */

/** Adds a step at the end, and leaves the side panel as it is. */
export function addStep(session: Session, step: StepSettings): void {
  editStages(session, 'steps', (steps) => [...steps, step]);
}

/** Opens the step's own form over the grid, with a preview. The step is added once the user agrees. */
export function askForStep(session: Session, step: StepSettings): void {
  session.navigation.set({ dialog: 'step', subject: { step } });
}

/** Find and replace in all text, or in one column. It starts from what the search field holds. */
export function askToReplace(session: Session, column?: string): void {
  const { search } = session.navigation.state.filter;
  askForStep(session, {
    kind: 'replace',
    column,
    find: search ?? '',
    with: '',
    ignoreCase: search ? true : undefined,
  });
}

/** These do the same to a row wherever it stands, so a sort before them can go. */
const HEEDLESS_OF_ORDER = new Set<StageSettings['kind']>([
  'filter',
  'select',
  'compute',
  'replace',
  'replaceValues',
  'tidy',
  'toDate',
  'email',
  'phone',
  'split',
  'splitName',
  'splitUnit',
  'join',
  'signedAmount',
  'lookup',
]);

/** The place of the sort that gives the result its order, or -1. */
function finalSort(steps: readonly StageSettings[]): number {
  const index = steps.findLastIndex(({ kind, off }) => !off && !HEEDLESS_OF_ORDER.has(kind));
  return steps[index]?.kind === 'sort' ? index : -1;
}

/** Undefined unless the result is in the order of this column. */
export function sortOn(
  steps: readonly StageSettings[],
  name: string,
): { index: number; descending: boolean } | undefined {
  const index = finalSort(steps);
  const step = steps[index];
  const key = step?.kind === 'sort' ? step.by.find(({ column }) => column === name) : undefined;
  return key && { index, descending: key.descending ?? false };
}

/** A new sort takes the place of the one that it would undo. */
export function withSort(
  steps: readonly StageSettings[],
  column: string,
  descending: boolean,
): StageSettings[] {
  const index = finalSort(steps);
  return [
    ...steps.filter((_, at) => at !== index),
    { kind: 'sort', by: [{ column, descending: descending || undefined }] },
  ];
}

export function namesIn(expression: string): string[] {
  const names = new Set<string>();
  replaceNames(expression, (name) => void names.add(name));
  return [...names].filter((name) => !/^(?:and|or|not|true|false|null)$/i.test(name));
}

/** The places of the filters that look at this column and no other. */
export function filtersOn(steps: readonly StageSettings[], name: string): number[] {
  return steps.flatMap((step, at) =>
    step.kind === 'filter' && !step.off && namesIn(step.expression).join('\n') === name ? at : [],
  );
}
