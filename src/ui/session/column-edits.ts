import { quoted } from '../../core/base/phrases';
import type { Column } from '../../core/base/table';
import type { Summary } from '../../core/explain/summary';
import type { Recipe } from '../../core/recipe/recipe';
import { renameColumns } from '../../core/recipe/rename';
import { nameInExpression } from '../../core/steps/expression/syntax';
import type { StageSettings } from '../../core/steps/stages';
import { editColumn, editColumns, editStages, rename } from './edits';
import type { Session } from './session';

/**
 * Changes to the result's columns, whether the file or a step has given them. Where the list of
 * columns cannot make the change without breaking a step, a last step makes it.
 */

function withSelection(steps: readonly StageSettings[], columns: string[]): StageSettings[] {
  const last = steps.at(-1);
  const others = last?.kind === 'select' && !last.off ? steps.slice(0, -1) : steps;
  return [...others, { kind: 'select', columns }];
}

function isNamedByStage(recipe: Recipe, name: string): boolean {
  const stagesOf = ({ rules, steps }: Recipe): string => JSON.stringify([rules, steps]);
  return stagesOf(renameColumns(recipe, new Map([[name, `${name}.`]]))) !== stagesOf(recipe);
}

/** `names` are all the result's columns, in their new order. */
export function arrangeColumns(
  session: Session,
  { output, mapped }: Summary,
  names: string[],
): void {
  const followsList =
    output.length === mapped.length &&
    output.every(({ origin }, at) => origin === at) &&
    !session.state.recipe.steps.some(({ kind }) => kind === 'select');
  if (!followsList) {
    editStages(session, 'steps', (steps) => withSelection(steps, names));
    return;
  }
  editColumns(session, (all) => [
    ...names.flatMap((name) => all.find((own) => own.name === name) ?? []),
    ...all.filter(({ drop }) => drop),
  ]);
}

export function removeColumn(
  session: Session,
  { output }: Summary,
  { name, origin }: Column,
): void {
  if (origin !== undefined && !isNamedByStage(session.state.recipe, name)) {
    editColumn(session, name, { drop: true });
    return;
  }
  const others = output.flatMap((column) => (column.name === name ? [] : column.name));
  editStages(session, 'steps', (steps) => withSelection(steps, others));
}

export function renameColumn(
  session: Session,
  summary: Summary,
  name: string,
  fresh: string,
): void {
  const { output, mapped } = summary;
  if (fresh === name) return;
  if (output.some((column) => column.name === fresh)) {
    session.say('error', `There is a column ${quoted(fresh)} already. Choose another name.`);
    return;
  }
  const width = session.widths.get(name);
  if (width !== undefined) session.widths.set(fresh, width);
  const isNamedInRecipe =
    mapped.some((column) => column.name === name && column.origin !== undefined) ||
    session.state.recipe.steps.some(
      (step) =>
        (step.kind === 'compute' && step.name === name) ||
        (step.kind === 'split' && step.into.includes(name)),
    );
  if (isNamedInRecipe) {
    rename(session, new Map([[name, fresh]]));
    return;
  }
  const names = output.map((column) => (column.name === name ? fresh : column.name));
  editStages(session, 'steps', (steps) => [
    ...steps,
    { kind: 'compute', name: fresh, expression: nameInExpression(name) },
    { kind: 'select', columns: names },
  ]);
}
