import type { Scratch } from '../core/base/ports';
import { Refusal } from '../core/base/refusal';
import { listMembers } from '../core/read/formats/archive';
import { isSameFile } from './destinations';
import type { CleanFlags } from './flags';
import { archiveOf, isFile, openSource, STDIN } from './source';

/** A table in a zip archive has a path of its own, such as `orders.zip/march.csv`. */

/** The paths, with those of each zip archive's tables in its place. */
export async function tablePaths(paths: readonly string[], scratch: Scratch): Promise<string[]> {
  const tables: string[] = [];
  for (const path of paths) {
    // An archive that cannot be listed stays, and reading it says why.
    const members =
      path !== STDIN && (await isFile(path))
        ? await openSource(path, scratch)
            .then(listMembers)
            .catch(() => undefined)
        : undefined;
    tables.push(...(members?.map(({ name }) => name) ?? [path]));
  }
  return tables;
}

/** Nothing that a run writes may take the place of an archive that it reads. */
export async function assertKeepsArchives(
  inputs: readonly string[],
  { inPlace, output, rejects, report, saveRecipe }: CleanFlags,
): Promise<void> {
  for (const archive of new Set(await Promise.all(inputs.map(archiveOf)))) {
    if (archive === undefined) continue;
    const written = [output, rejects, report, saveRecipe].filter((path) => path !== undefined);
    const clashes = await Promise.all(written.map((path) => isSameFile(path, archive)));
    if (!inPlace && !clashes.includes(true)) continue;
    throw new Refusal(
      'settings',
      `This would replace the archive ${archive}, and lose the files in it. Write elsewhere, with -o or --out-dir.`,
    );
  }
}
