import { mkdir, stat } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { Refusal } from '../core/base/refusal';
import { outputNameOf } from '../core/write/output-name';
import type { OutputSettings } from '../core/write';
import type { CleanFlags } from './flags';
import { withPath } from './io-error';
import { STDIN } from './source';

/** Some inputs, and the file that their output goes to; none for standard output. */
export interface Errand {
  inputs: string[];
  output?: string;
  /** Why it cannot be done. The other errands go on. */
  obstacle?: string;
}

export async function isSameFile(a: string, b: string): Promise<boolean> {
  const [first, second] = await Promise.all(
    [a, b].map((path) => stat(path).catch(() => undefined)),
  );
  if (!first || !second) return a !== STDIN && resolve(a) === resolve(b);
  return first.isFile() && first.dev === second.dev && first.ino === second.ino;
}

/** A report must never replace an input, the output or another report. */
async function assertSeparate(inputs: readonly string[], flags: CleanFlags): Promise<void> {
  const written = Object.entries({
    '--rejects': flags.rejects,
    '--report': flags.report,
    '--save-recipe': flags.saveRecipe,
  });
  const taken = [...inputs, ...(flags.output === undefined ? [] : [flags.output])];
  for (const [flag, path] of written) {
    if (path === undefined) continue;
    for (const other of taken) {
      if (await isSameFile(path, other))
        throw new Refusal('settings', `${flag} would overwrite ${other}. Choose another path.`);
    }
    taken.push(path);
  }
}

export async function planErrands(
  inputs: string[],
  flags: CleanFlags,
  output: OutputSettings,
): Promise<Errand[]> {
  const { outDir, inPlace, check } = flags;
  if (inputs.filter((path) => path === STDIN).length > 1)
    throw new Refusal('settings', 'Standard input can be read only once.');
  await assertSeparate(inputs, flags);
  if (check) return inputs.map((input) => ({ inputs: [input] }));
  if (outDir === undefined && !inPlace) return [{ inputs, output: flags.output }];
  if (inputs.includes(STDIN))
    throw new Refusal('settings', 'Standard input has no name to write under. Use -o FILE.');
  if (outDir === undefined) {
    return inputs.map((input) => {
      const name = outputNameOf(input, output);
      const obstacle = input.endsWith(name)
        ? undefined
        : `The output is of another format, and belongs in ${name}. Use -o or --out-dir.`;
      return { inputs: [input], output: input, obstacle };
    });
  }
  if (!flags.dryRun) await withPath('write', outDir, () => mkdir(outDir, { recursive: true }));
  const owners = new Map(inputs.map((input) => [resolve(input), input]));
  return inputs.map((input) => {
    const path = join(outDir, outputNameOf(input, output));
    const owner = owners.get(resolve(path)) ?? input;
    owners.set(resolve(path), owner);
    const obstacle =
      owner === input
        ? undefined
        : `Its output, ${path}, is taken by ${owner}. Rename one of the two.`;
    return { inputs: [input], output: path, obstacle };
  });
}
