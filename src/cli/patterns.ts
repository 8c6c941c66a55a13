import { existsSync } from 'node:fs';
import { isAbsolute } from 'node:path';

const WILDCARDS = /([*?]+)/;
const IS_WINDOWS = process.platform === 'win32';

async function matchesOf(path: string): Promise<string[]> {
  const { escapePath, glob } = await import('tinyglobby');
  // Brackets and braces are common in file names, so only the two wildcards keep their meaning.
  const pattern = (IS_WINDOWS ? path.replaceAll('\\', '/') : path)
    .split(WILDCARDS)
    .map((part) => (WILDCARDS.test(part) ? part : escapePath(part)))
    .join('');
  const matches = await glob(pattern, {
    absolute: isAbsolute(path),
    expandDirectories: false,
    caseSensitiveMatch: !IS_WINDOWS,
  });
  return matches.sort();
}

/**
 * Expands `*` and `?` for shells that do not, as on Windows. A file that has the very name is
 * taken as it is, and a pattern without a match stays, so that reading it says what is wrong.
 */
export async function expandPatterns(paths: readonly string[]): Promise<string[]> {
  const expanded: string[][] = [];
  for (const path of paths) {
    const matches = WILDCARDS.test(path) && !existsSync(path) ? await matchesOf(path) : [];
    expanded.push(matches.length > 0 ? matches : [path]);
  }
  return expanded.flat();
}
