import type { FileSettings } from '../../core/read/settings';
import type { Recipe } from '../../core/recipe/recipe';

/**
 * What Rinse keeps in memory for as long as the tab lives, also after a file is closed. Edits hold
 * the user's data, so they go into no storage unasked.
 */
export const tabStore = {
  /** By the fingerprints of the files that were open together. */
  recipes: new Map<string, Recipe>(),
  /** By fingerprint, the latest last. Undefined where the user has taken everything back. */
  files: new Map<string, FileSettings | undefined>(),
  /** The second files of rules and steps, by the names that those know them by. */
  attached: new Map<string, File>(),
};

export function tabHoldsEdits(): boolean {
  return [...tabStore.files.values()].some((settings) => settings?.edits?.length);
}

export function forgetTab(): void {
  for (const kept of Object.values(tabStore)) kept.clear();
}
