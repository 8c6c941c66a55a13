import { Refusal } from '../base/refusal';
import type { InputFile } from '../read/input-file';
import type { FileSettings } from '../read/settings';
import type { Recipe } from '../recipe/recipe';

/** What the recipe says about this very file. */
export async function ownSettingsOf(
  file: InputFile,
  recipe: Recipe,
): Promise<FileSettings | undefined> {
  const fingerprint = recipe.files.length > 0 ? await file.fingerprint() : undefined;
  return recipe.files.find((settings) => settings.fingerprint === fingerprint);
}

/** The files, with an archive's tables and a workbook's merged sheets each as a file of its own. */
export async function tablesOf(files: readonly InputFile[], recipe: Recipe): Promise<InputFile[]> {
  async function named<T>(file: InputFile, isOneOfSeveral: boolean, work: () => Promise<T>) {
    try {
      return await work();
    } catch (error) {
      throw isOneOfSeveral && error instanceof Refusal ? error.within(file.source.name) : error;
    }
  }
  const members: InputFile[] = [];
  for (const file of files)
    members.push(...(await named(file, files.length > 1, () => file.members())));
  const tables: InputFile[] = [];
  for (const file of members) {
    const sheets = async (): Promise<InputFile[]> =>
      file.sheets({ ...recipe.read, ...(await ownSettingsOf(file, recipe))?.read });
    tables.push(...(await named(file, members.length > 1, sheets)));
  }
  return tables;
}
