import { excerpt, plural } from '../../core/base/phrases';
import type { Recipe } from '../../core/recipe/recipe';
import { definitionOf } from '../../core/steps/stages';

/** What the user's own work does to the download, in the manner of the summary's changes. */
export function recipeChanges(recipe: Recipe, fingerprints: readonly string[]): string[] {
  const own = recipe.files.filter(({ fingerprint }) => fingerprints.includes(fingerprint));
  const count = (key: 'edits' | 'removed'): number =>
    own.reduce((sum, file) => sum + (file[key]?.length ?? 0), 0);
  const dropped = recipe.columns.filter(({ drop }) => drop).length;
  return [
    count('edits') > 0 && `${plural(count('edits'), 'cell is', 'cells are')} edited`,
    count('removed') > 0 && `${plural(count('removed'), 'row is', 'rows are')} removed`,
    dropped > 0 && `${plural(dropped, 'column is', 'columns are')} removed`,
    ...recipe.steps.map((step) => {
      const definition = definitionOf(step.kind);
      return !step.off && `${definition.label}: ${excerpt(definition.describe(step))}`;
    }),
  ].flatMap((change) => change || []);
}
