import * as z from 'zod';
import { Refusal } from '../../base/refusal';
import { compilePattern } from '../pattern';

/** Where a text is split. */
export const separatorSettings = {
  at: z.string(),
  /** `at` is a pattern. */
  pattern: z.boolean().optional(),
};

export interface Separator {
  /** The text in pieces, with the separator that was found between each two. */
  cut: (text: string) => string[];
  /** For a pattern with groups: their texts, or undefined if it does not match the whole. */
  groupsIn?: (text: string) => string[] | undefined;
  groups: number;
}

/** Unicode keeps it for a program's own use, so no text has it. */
const MARK = '\uffff';

export async function separatorOf(at: string, isPattern = false): Promise<Separator> {
  if (at === '') throw new Refusal('settings', 'Enter the text to split at.');
  if (!isPattern)
    return {
      groups: 0,
      cut: (text) =>
        text
          .split(at)
          .flatMap((piece) => [at, piece])
          .slice(1),
    };
  const { groups } = await compilePattern(at);
  const [anywhere, whole] = [await compilePattern(`(${at})`), await compilePattern(`^(?:${at})$`)];
  const each = Array.from({ length: groups }, (_, group) => `$${group + 1}`).join(MARK);
  return {
    groups,
    cut: (text) => anywhere.replaceAll(text, `${MARK}$1${MARK}`).split(MARK),
    groupsIn: (text) =>
      whole.matches(text) ? whole.replaceAll(text, each).split(MARK) : undefined,
  };
}
