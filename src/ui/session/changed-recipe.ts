import { type Recipe, toRecipe } from '../../core/recipe/recipe';

/**
 * The edited recipe, checked; or the same one if nothing has changed. Edits and removed rows can be
 * many and cannot be invalid, so they pass unchecked, and the steps of undo share them.
 */
export function changedRecipe(recipe: Recipe, edit: (recipe: Recipe) => Recipe): Recipe {
  const edited = edit(recipe);
  const bare = edited.files.map((file) => ({ ...file, edits: undefined, removed: undefined }));
  const checked = toRecipe(JSON.parse(JSON.stringify({ ...edited, files: bare })));
  const files = checked.files.map((file, at) => {
    const { edits, removed } = edited.files[at] ?? {};
    return { ...file, edits, removed };
  });
  const next = { ...checked, files };
  return JSON.stringify(next) === JSON.stringify(recipe) ? recipe : next;
}
