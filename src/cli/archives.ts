import type { Scratch } from '../core/base/ports';
import { Refusal } from '../core/base/refusal';
import { listMembers } from '../core/read/formats/archive';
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

/** An archive holds more than the table that is read, so no output may take its place. */
export async function assertKeepsArchives(replaced: readonly string[]): Promise<void> {
  for (const input of replaced) {
    const archive = await archiveOf(input);
    if (archive === undefined) continue;
    throw new Refusal(
      'settings',
      `This would replace the archive ${archive}, and lose the files in it. Write elsewhere, with -o or --out-dir.`,
    );
  }
}
