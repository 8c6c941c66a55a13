import type { Recipe } from '../../core/recipe/recipe';

/** The first line of the open files that is edited or removed otherwise in one recipe than in the other. */
export function changedLine(
  recipes: readonly [Recipe, Recipe],
  fingerprints: readonly string[],
): { file: number; line: number } | undefined {
  for (const [file, fingerprint] of fingerprints.entries()) {
    // The steps of undo share the entries that they have in common.
    const unshared = new Set<{ line: number }>();
    for (const { files } of recipes) {
      const { edits = [], removed = [] } =
        files.find((own) => own.fingerprint === fingerprint) ?? {};
      for (const entry of [...edits, ...removed]) if (!unshared.delete(entry)) unshared.add(entry);
    }
    const line = [...unshared].reduce((least, entry) => Math.min(least, entry.line), Infinity);
    if (unshared.size > 0) return { file, line };
  }
  return undefined;
}
