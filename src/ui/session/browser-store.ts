/**
 * What Rinse keeps in the browser. Recipes are stored as the text of a recipe file, so that they
 * open in later releases the way files do.
 */

const DRAFT_KEY = 'rinse.draft';
const RECIPE_PREFIX = 'rinse.recipe.';

/** The recipe in progress, and the files that it was being made for. */
export interface Draft {
  fileName: string;
  fingerprints: string[];
  recipe: string;
}

/** Storage can be switched off or full. */
function guarded<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

export function loadDraft(): Draft | undefined {
  return guarded(() => {
    const draft = JSON.parse(localStorage.getItem(DRAFT_KEY) ?? '') as Partial<Draft>;
    return typeof draft.fileName === 'string' && typeof draft.recipe === 'string'
      ? (draft as Draft)
      : undefined;
  });
}

export function storeDraft(draft: Draft): void {
  guarded(() => localStorage.setItem(DRAFT_KEY, JSON.stringify(draft)));
}

export function forgetDraft(): void {
  guarded(() => localStorage.removeItem(DRAFT_KEY));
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
