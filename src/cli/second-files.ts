import { existsSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { type Recipe, secondFileNames } from '../core/recipe/recipe';
import type { ReadFlags } from './flags';

/** Where the file is that a rule or step names: as given by --with, beside the recipe, or here. */
export function findSecondFile(name: string, flags: ReadFlags): string | undefined {
  const named = flags.with?.find((path) => basename(path) === basename(name));
  return named ?? [resolve(dirname(flags.recipe ?? '.'), name), name].find(existsSync);
}

export function secondFilePaths(recipe: Recipe, flags: ReadFlags): string[] {
  const named = secondFileNames(recipe).flatMap((name) => findSecondFile(name, flags) ?? []);
  return [...named, ...(flags.with ?? [])];
}
