import { plural } from '../../core/base/phrases';
import { recipeToSave } from '../../core/explain/summary';
import type { FileSettings } from '../../core/read/settings';
import { formatRecipe, hasChoices, type Recipe, withoutCellData } from '../../core/recipe/recipe';
import type { Snapshot } from '../../core/workspace/workspace';
import { forgetDraft, loadDrafts, storeDraft } from './browser-store';
import type { Message, SessionState } from './state';
import { readable } from './stored-recipes';
import { tabStore } from './tab-store';

/** The work on some files is kept at every change, and comes back when they are opened again. */

export function countOf(files: readonly FileSettings[], key: 'edits' | 'removed'): number {
  return files.reduce((sum, file) => sum + (file[key]?.length ?? 0), 0);
}

/** What the recipe says about these files. */
export function ownFiles({ files }: Recipe, fingerprints: readonly string[]): FileSettings[] {
  return files.filter(({ fingerprint }) => fingerprints.includes(fingerprint));
}

function union<Item>(keyOf: (item: Item) => string | number, ...lists: (Item[] | undefined)[]) {
  const byKey = new Map(
    lists.flatMap((list = []) => list.map((item) => [keyOf(item), item] as const)),
  );
  return byKey.size > 0 ? [...byKey.values()] : undefined;
}

/** The recipe with these files' edits and removed rows as well. Of two edits of a cell, the file's wins. */
export function withHandwork(recipe: Recipe, handwork: readonly FileSettings[]): Recipe {
  const files = new Map(recipe.files.map((file) => [file.fingerprint, file]));
  for (const own of handwork) {
    const known = files.get(own.fingerprint);
    files.set(own.fingerprint, {
      ...own,
      ...known,
      edits: union(({ line, cell }) => `${line} ${cell}`, known?.edits, own.edits),
      removed: union(({ line }) => line, known?.removed, own.removed),
    });
  }
  return { ...recipe, files: [...files.values()] };
}

/** Whether two recipes differ at most in edits and removed rows. */
function hasSameSettings(a: Recipe, b: Recipe): boolean {
  const settingsOf = ({ files, ...others }: Recipe): string =>
    JSON.stringify([
      others,
      files.flatMap(({ fingerprint, read, keepLines }) =>
        (read ?? keepLines) ? [[fingerprint, read, keepLines]] : [],
      ),
    ]);
  return settingsOf(a) === settingsOf(b);
}

/**
 * Whether the rows in the grid should stay until the next check ends. After a sort, a preview would
 * put the file's first rows in their place, and the user who is editing would lose theirs.
 */
export function outlastsEdits({ snapshot, recipe }: SessionState): boolean {
  if (!snapshot?.summary.isComplete || snapshot.areRowsIndependent) return false;
  return snapshot.recipe !== recipe && hasSameSettings(snapshot.recipe, recipe);
}

export function keepWork(recipe: Recipe, { summary, fingerprints }: Snapshot): void {
  tabStore.recipes.set(String(fingerprints), recipe);
  for (const fingerprint of fingerprints) {
    tabStore.files.delete(fingerprint);
    tabStore.files.set(fingerprint, ownFiles(recipe, [fingerprint])[0]);
  }
  if (!hasChoices(recipe)) {
    forgetDraft(fingerprints);
    return;
  }
  const { guessed } = recipeToSave(recipe, summary);
  storeDraft({
    fileName: summary.files[0]?.name ?? '',
    fingerprints,
    recipe: formatRecipe(withoutCellData({ ...recipe, guessed })),
    edits: countOf(ownFiles(recipe, fingerprints), 'edits'),
  });
}

function describeReturn(hasSettings: boolean, edits: number, lost: number): Message {
  if (edits === 0 && lost > 0)
    return {
      tone: 'warning',
      text: `Your earlier settings are back, but not your ${plural(lost, 'edited cell')}: edits stay in the tab where they were made.`,
    };
  const what = [hasSettings && 'settings', edits > 0 && plural(edits, 'edited cell')].filter(
    Boolean,
  );
  const verb = !hasSettings && edits === 1 ? 'is' : 'are';
  return {
    tone: 'success',
    text: `Your ${what.join(' and ') || 'changes to single rows'} from before ${verb} back. To start without, press Undo.`,
  };
}

/** The recipe with what was kept for these files. Undefined if that adds nothing. */
export function withKeptWork(
  recipe: Recipe,
  { fingerprints }: Snapshot,
): { recipe: Recipe; message: Message } | undefined {
  const key = String(fingerprints);
  const inTab = tabStore.recipes.get(key);
  const draft = inTab ? undefined : loadDrafts().find((own) => String(own.fingerprints) === key);
  const kept = hasChoices(recipe) ? undefined : (inTab ?? readable(draft?.recipe));
  // A file may have been worked on since, among other files.
  const base = kept
    ? { ...kept, files: kept.files.filter(({ fingerprint }) => !tabStore.files.has(fingerprint)) }
    : recipe;
  const handwork = fingerprints.flatMap((fingerprint) => {
    const own = tabStore.files.get(fingerprint);
    return own && !base.files.includes(own) ? own : [];
  });
  const restored = withHandwork(base, handwork);
  if (!hasChoices(restored) || (!kept && handwork.length === 0)) return undefined;
  const lost = kept ? (draft?.edits ?? 0) : 0;
  const hasSettings = kept !== undefined && hasChoices({ ...kept, files: [] });
  return {
    recipe: restored,
    message: describeReturn(hasSettings, countOf(handwork, 'edits'), lost),
  };
}

/** The handwork on a file of the same name as an open one, but with other contents, bound to the open one. */
export function earlierHandwork(
  recipe: Recipe,
  { summary, fingerprints }: Snapshot,
): FileSettings[] {
  const hasHandwork = (file: FileSettings | undefined): file is FileSettings =>
    Boolean(file?.edits?.length) || Boolean(file?.removed?.length);
  const others = [...tabStore.files.values(), ...recipe.files]
    .filter(hasHandwork)
    .filter(({ fingerprint }) => !fingerprints.includes(fingerprint));
  return fingerprints.flatMap((fingerprint, at) => {
    const earlier = others.findLast(({ name }) => name === summary.files[at]?.name);
    if (!earlier || ownFiles(recipe, [fingerprint]).some(hasHandwork)) return [];
    const { name, edits, removed } = earlier;
    return { name, fingerprint, edits, removed };
  });
}
