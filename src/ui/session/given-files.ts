import type { OpenFile } from '../../worker/engine';
import type { Bridge } from './bridge';

/** What a file is that the user hands over: a recipe, a table, or an archive of tables. */

async function isRecipeFile(file: File): Promise<boolean> {
  if (!/\.json$/i.test(file.name)) return false;
  const head = await file
    .slice(0, 100)
    .text()
    .catch(() => '');
  return /^\s*\{\s*"version"\s*:\s*\d+\s*[,}]/.test(head);
}

export async function sortedFiles(
  given: readonly File[],
): Promise<{ tables: File[]; recipeFile?: File }> {
  const isRecipe = await Promise.all(given.map(isRecipeFile));
  return {
    tables: given.filter((_, at) => !isRecipe[at]),
    recipeFile: given.find((_, at) => isRecipe[at]),
  };
}

export function asOpenFile(given: File | OpenFile): OpenFile {
  return given instanceof File ? { name: given.name, size: given.size, file: given } : given;
}

/** The files with each zip archive's tables in its place. Undefined if none is an archive. */
export async function withArchivesOpened(
  files: readonly OpenFile[],
  bridge: Bridge,
): Promise<OpenFile[] | undefined> {
  async function opened(given: OpenFile): Promise<OpenFile[]> {
    const { file } = given;
    if (given.member) return [given];
    // An archive that cannot be listed stays, and reading it says why.
    const members = await bridge.ask((engine) => engine.membersOf(file)).catch(() => undefined);
    return (
      members?.map((member) => ({ name: member.name, size: member.entry.size, file, member })) ?? [
        given,
      ]
    );
  }
  const tables = (await Promise.all(files.map(opened))).flat();
  return tables.some((table, at) => table !== files[at]) ? tables : undefined;
}
