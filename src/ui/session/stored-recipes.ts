import { quoted } from '../../core/base/phrases';
import { recipeToSave } from '../../core/explain/summary';
import {
  differenceFrom,
  formatRecipe,
  hasChoices,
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

const MOST_OFFERS = 3;

/** The saved recipes that were made for a header like this, the closest first; failing those, the one last in progress. */
export function offersFor({ summary }: Snapshot): Offer[] {
  function offer(label: string, text: string | undefined): Offer[] {
    const recipe = readable(text);
    const difference = recipe && differenceFrom(recipe, summary.files[0]?.names ?? []);
    return recipe && difference ? [{ label, recipe, difference }] : [];
  }
  const saved = storedRecipes().flatMap(({ name, text }) => offer(`Use ${quoted(name)}`, text));
  const size = ({ difference: { missing, added } }: Offer): number => missing.length + added.length;
  return saved.length > 0
    ? saved.sort((a, b) => size(a) - size(b)).slice(0, MOST_OFFERS)
    : offer('Use my last settings', loadDraft()?.recipe);
}
