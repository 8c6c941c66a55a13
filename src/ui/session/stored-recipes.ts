import { quoted } from '../../core/base/phrases';
import { differenceFrom, parseRecipe, type Recipe } from '../../core/recipe/recipe';
import type { Snapshot } from '../../core/workspace/workspace';
import { loadDrafts, storedRecipes } from './browser-store';
import type { Offer } from './state';

/** One that cannot be read is left in place: the list of saved recipes shows why. */
export function readable(text: string | undefined): Recipe | undefined {
  try {
    return parseRecipe(text ?? '');
  } catch {
    return undefined;
  }
}

const MOST_OFFERS = 3;

/** The saved recipes that were made for a header like this, the closest first; failing those, the last such one in progress. */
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
    : loadDrafts()
        .flatMap(({ recipe }) => offer('Use my last settings', recipe))
        .slice(0, 1);
}
