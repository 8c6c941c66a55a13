import { quoted } from '../../core/base/phrases';
import { recipeToSave } from '../../core/explain/summary';
import {
  formatRecipe,
  hasChoices,
  isMadeFor,
  parseRecipe,
  type Recipe,
  withoutCellData,
} from '../../core/recipe/recipe';
import type { Snapshot } from '../../core/workspace/workspace';
import { forgetDraft, loadDraft, storeDraft, storedRecipes } from './browser-store';
import type { Offer } from './state';

/** One that cannot be read is left in place: the list of saved recipes shows why. */
function readable(text: string | undefined): Recipe | undefined {
  try {
    return parseRecipe(text ?? '');
  } catch {
    return undefined;
  }
}

function isDraftOf({ fingerprints }: Snapshot): boolean {
  return String(loadDraft()?.fingerprints) === String(fingerprints);
}

export function keepDraft(recipe: Recipe, snapshot: Snapshot): void {
  const { summary, fingerprints } = snapshot;
  if (hasChoices(recipe)) {
    const text = formatRecipe(
      withoutCellData({ ...recipe, guessed: recipeToSave(recipe, summary).guessed }),
    );
    storeDraft({ fileName: summary.files[0]?.name ?? '', fingerprints, recipe: text });
  } else if (isDraftOf(snapshot)) {
    forgetDraft();
  }
}

/** The recipe that was in progress for these very files. */
export function draftFor(snapshot: Snapshot): Recipe | undefined {
  return isDraftOf(snapshot) ? readable(loadDraft()?.recipe) : undefined;
}

/** The saved recipes that were made for this header; failing those, the one last in progress. */
export function offersFor({ summary }: Snapshot): Offer[] {
  function offer(label: string, text: string | undefined): Offer[] {
    const recipe = readable(text);
    return recipe && isMadeFor(recipe, summary.files[0]?.names ?? []) ? [{ label, recipe }] : [];
  }
  const saved = storedRecipes().flatMap(({ name, text }) => offer(`Use ${quoted(name)}`, text));
  return saved.length > 0 ? saved : offer('Use my last settings', loadDraft()?.recipe);
}
