import { type Recipe, toRecipe } from '../../core/recipe/recipe';

/** The edited recipe, checked. What has not changed is shared, so that undo holds many edits only once. */
export function changedRecipe(recipe: Recipe, edit: (recipe: Recipe) => Recipe): Recipe {
  const edited = edit(recipe);
  const keepsFiles = edited.files === recipe.files;
  const checked = toRecipe(
    JSON.parse(JSON.stringify(keepsFiles ? { ...edited, files: [] } : edited)),
  );
  const next = keepsFiles ? { ...checked, files: recipe.files } : checked;
  return JSON.stringify(next) === JSON.stringify(recipe) ? recipe : next;
}
