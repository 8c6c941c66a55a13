/**
 * What Rinse keeps in the browser. Recipes are stored as the text of a recipe file, so that they
 * open in later releases the way files do.
 */

/** The first release kept one draft under this very key. Now the files' fingerprints follow it. */
const DRAFT_PREFIX = 'rinse.draft';
/** Months of work for most, and a small part of the storage that saved recipes share. */
const MOST_DRAFTS = 20;
const RECIPE_PREFIX = 'rinse.recipe.';

/** The recipe in progress, and the files that it was being made for. */
export interface Draft {
  fileName: string;
  fingerprints: string[];
  recipe: string;
  /** How many edited cells were left out of it. */
  edits?: number;
  /** When it was stored, in milliseconds. */
  time?: number;
}

/** Storage can be switched off or full. */
function guarded<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

/**
 * A draft is stored twice: for every tab, and for this one alone. So after a reload each of two
 * tabs on the same file has its own again.
 */
const STORAGES = [() => sessionStorage, () => localStorage];

/** The latest first. */
function draftsIn(storage: () => Storage): { key: string; draft: Draft }[] {
  return (guarded(() => Object.entries<string>(storage())) ?? [])
    .flatMap(([key, text]) => {
      const draft = key.startsWith(DRAFT_PREFIX)
        ? guarded(() => JSON.parse(text) as Partial<Draft> | null)
        : undefined;
      const isDraft = typeof draft?.fileName === 'string' && typeof draft.recipe === 'string';
      return isDraft ? { key, draft: draft as Draft } : [];
    })
    .sort((a, b) => (b.draft.time ?? 0) - (a.draft.time ?? 0));
}

/** One for each set of files: this tab's own first, and of those the latest. */
export function loadDrafts(): Draft[] {
  const all = STORAGES.flatMap(draftsIn).map(({ draft }) => draft);
  const keys = all.map(({ fingerprints }) => String(fingerprints));
  return all.filter((_, at) => keys.indexOf(keys[at] ?? '') === at);
}

export function storeDraft(draft: Draft): void {
  const text = JSON.stringify({ ...draft, time: Date.now() });
  for (const storage of STORAGES) {
    guarded(() => storage().setItem(`${DRAFT_PREFIX}.${String(draft.fingerprints)}`, text));
    for (const { key } of draftsIn(storage).slice(MOST_DRAFTS)) storage().removeItem(key);
  }
}

/** Without fingerprints, every draft. */
export function forgetDraft(fingerprints?: readonly string[]): void {
  for (const storage of STORAGES)
    for (const { key, draft } of draftsIn(storage))
      if (!fingerprints || String(draft.fingerprints) === String(fingerprints))
        storage().removeItem(key);
}

export function storedRecipes(): { name: string; text: string }[] {
  const entries = guarded(() => Object.entries<string>(localStorage)) ?? [];
  return entries
    .filter(([key]) => key.startsWith(RECIPE_PREFIX))
    .map(([key, text]) => ({ name: key.slice(RECIPE_PREFIX.length), text }))
    .sort((a, b) => a.name.localeCompare(b.name));
}

/** Returns whether it could be stored. */
export function storeRecipe(name: string, text: string): boolean {
  return (
    guarded(() => {
      localStorage.setItem(RECIPE_PREFIX + name, text);
      return true;
    }) ?? false
  );
}

export function forgetRecipe(name: string): void {
  guarded(() => localStorage.removeItem(RECIPE_PREFIX + name));
}
