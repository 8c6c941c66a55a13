import type { Column } from '../../core/base/table';
import { withColumns, withFileNames } from '../../core/recipe/follow';
import { applyMapping, type MappingPair } from '../../core/recipe/mapping-table';
import { mentionedBy } from '../../core/recipe/mentions';
import type { Recipe } from '../../core/recipe/recipe';
import { arrange } from '../../core/recipe/result/arrange';
import { type Layout, type ResultColumn, resultColumns } from '../../core/recipe/result/list';
import { renameResult } from '../../core/recipe/result/rename';
import { uniqueNames } from '../../core/steps/names';
import { moved } from '../controls/choices';
import { columnsOf, editReading } from './edits';
import type { Session } from './session';
import type { SessionState } from './state';

/** Changes to the result's columns, whether the file or a step has given them. None breaks a step. */

/** What an edit has done to the last step's columns, for a second edit before the worker answers. */
const foreseen = new WeakMap<Recipe, Column[]>();

export function layoutOf(state: Pick<SessionState, 'snapshot' | 'recipe'>): Layout {
  const { snapshot, recipe } = state;
  const expected = snapshot?.recipe === recipe ? undefined : foreseen.get(recipe);
  return {
    recipe: { ...recipe, columns: columnsOf(state).map(({ settings }) => settings) },
    reshaped: expected ?? snapshot?.summary.reshaped ?? [],
  };
}

/** One step of undo. */
export function editLayout(session: Session, edit: (layout: Layout) => Layout): void {
  let edited: Layout | undefined;
  const before = session.state.recipe;
  session.change(() => (edited = edit(layoutOf(session.state))).recipe);
  const { recipe } = session.state;
  if (edited && recipe !== before) foreseen.set(recipe, edited.reshaped);
}

export function editResult(
  session: Session,
  edit: (columns: ResultColumn[]) => ResultColumn[],
): void {
  editLayout(session, (layout) => arrange(layout, edit(resultColumns(layout))));
}

export function editResultColumn(
  session: Session,
  name: string,
  changes: Partial<ResultColumn>,
): void {
  editResult(session, (all) =>
    all.map((own) => (own.name === name ? { ...own, ...changes } : own)),
  );
}

/** Moves a column to where another is. The rest keep their order, also those that are left out. */
export function moveColumn(session: Session, name: string, other: string): void {
  editResult(session, (all) => {
    const from = all.findIndex((own) => own.name === name);
    const to = all.findIndex((own) => own.name === other);
    return from < 0 || to < 0 ? all : moved(all, from, to);
  });
}

export function renameResultColumns(session: Session, names: ReadonlyMap<string, string>): void {
  const changed = new Map([...names].filter(([name, fresh]) => name !== fresh));
  for (const [name, fresh] of changed) {
    const width = session.widths.get(name);
    if (width !== undefined) session.widths.set(fresh, width);
  }
  if (changed.size > 0) editLayout(session, (layout) => renameResult(layout, changed));
}

export function renameColumn(session: Session, name: string, text: string | undefined): void {
  if (text?.trim()) renameResultColumns(session, new Map([[name, text.trim()]]));
}

/** Sets which of the files' columns feed each of these. Steps on a column that goes into it follow it there. */
export function setFeeds(session: Session, feeds: ReadonlyMap<string, string[]>): void {
  session.change(() => {
    const { recipe } = layoutOf(session.state);
    const taken = new Set([...feeds.values()].flat());
    const columns = recipe.columns
      .filter(({ name, from }) => feeds.has(name) || from !== undefined || !taken.has(name))
      .map((own) => ({ ...own, from: feeds.get(own.name) ?? own.from }));
    return withColumns(recipe, columns);
  });
}

/** A column that the table drops and a step needs is left out after that step. */
export function applyMappingTable(session: Session, pairs: readonly MappingPair[]): void {
  session.change(() => {
    const before = layoutOf(session.state).recipe;
    const recipe = withColumns(before, applyMapping(before.columns, pairs));
    const isMentioned = mentionedBy([...recipe.rules, ...recipe.steps]);
    const needed = recipe.columns.filter(({ name, drop }) => drop && isMentioned(name));
    if (needed.length === 0) return recipe;
    const { target = { columns: [], others: 'keep' } } = recipe;
    const names = new Set(needed.map(({ name }) => name));
    const columns = [
      ...target.columns.filter(({ name }) => !names.has(name)),
      ...needed.map(({ name }) => ({ name, drop: true })),
    ];
    return {
      ...recipe,
      columns: recipe.columns.map((own) =>
        names.has(own.name) ? { ...own, drop: undefined } : own,
      ),
      target: { ...target, columns },
    };
  });
}

/** Names a file's own columns from left to right. */
export function nameFileColumns(session: Session, file: number, names: string[]): void {
  const [only, second] = session.state.snapshot?.summary.files ?? [];
  // Among several files, the recipe's columns still have the names of the others.
  if (!only || second) {
    editReading(session, file, { names });
    return;
  }
  const all = uniqueNames([...names, ...only.names.slice(names.length)]);
  const fresh = new Map(only.names.map((name, at) => [name, all[at] ?? name]));
  session.change(({ read }) => ({
    ...withFileNames(layoutOf(session.state).recipe, fresh),
    read: { ...read, names: [...names, ...(read.names?.slice(names.length) ?? [])] },
  }));
}
