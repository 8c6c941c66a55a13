import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { Refusal } from '../core/base/refusal';
import type { Recipe } from '../core/recipe/recipe';
import type { OutputSettings } from '../core/write';
import { outputNameOf, withDelimiterOf } from '../core/write/output-name';
import { assertKeepsArchives } from './archives';
import { Claims, clashRefusal, sourceIdentity, type Use } from './clashes';
import type { CleanFlags } from './flags';
import { withPath } from './io-error';
import { placeOf, STDOUT } from './places';
import { secondFilePaths } from './second-files';
import { STDIN } from './source';

/** Some inputs, and where their output goes. */
export interface Errand {
  inputs: string[];
  /** None where the output is only compared with the input. */
  output?: string;
  /** The recipe's, with the delimiter that the output's name asks for. */
  settings: OutputSettings;
  /** The inputs that the output takes the place of. */
  replaces: string[];
  /** Why it cannot be done. The other errands go on. */
  obstacle?: string;
}

const INPUT = 'the input';
const OUTPUT = 'the output';
const RECIPE = 'the recipe';
const SAVED_RECIPE = 'the saved recipe';

function usesOf(paths: Record<string, string | undefined>): Use[] {
  return Object.entries(paths).flatMap(([role, path]) =>
    path === undefined ? [] : { role, path },
  );
}

/** A file that is named twice, under any spelling, is cleaned once. */
async function distinct(inputs: readonly string[]): Promise<string[]> {
  const byPlace = new Map<string, string>();
  for (const input of inputs) {
    const place = JSON.stringify(await placeOf(input));
    if (!byPlace.has(place)) byPlace.set(place, input);
  }
  return [...byPlace.values()];
}

async function errandsOf(
  inputs: string[],
  flags: CleanFlags,
  saved: OutputSettings,
): Promise<Errand[]> {
  const { outDir, inPlace, check, output = STDOUT } = flags;
  const named = (name: string): Pick<Errand, 'settings' | 'replaces'> => ({
    settings: flags.outDelimiter === undefined ? withDelimiterOf(name, saved) : saved,
    replaces: [],
  });
  if (check) return inputs.map((input) => ({ inputs: [input], ...named(input) }));
  if (outDir === undefined && !inPlace) return [{ inputs, output, ...named(output) }];
  if (inputs.includes(STDIN))
    throw new Refusal('settings', 'Standard input has no name to write under. Use -o FILE.');
  return (await distinct(inputs)).map((input) => {
    const errand = { inputs: [input], ...named(input) };
    const name = outputNameOf(input, errand.settings);
    if (outDir !== undefined) return { ...errand, output: join(outDir, name) };
    const obstacle = input.endsWith(name)
      ? undefined
      : `The output is of another format, and belongs in ${name}. Use -o or --out-dir.`;
    return { ...errand, output: input, obstacle };
  });
}

/** An output may replace its own inputs, and no other file of the run. */
async function claimOutputs(errands: Errand[], claims: Claims, flags: CleanFlags): Promise<void> {
  for (const errand of errands) {
    const { inputs, output } = errand;
    if (output === undefined || errand.obstacle || (flags.dryRun && output === STDOUT)) continue;
    const writer = { role: OUTPUT, path: output, input: inputs[0] };
    const isFile = 'file' in (await placeOf(output));
    for (const victim of await claims.write(writer)) {
      if (victim.role === INPUT && isFile && inputs.includes(victim.path)) {
        errand.replaces.push(victim.path);
      } else if (errands.length > 1 && [INPUT, OUTPUT].includes(victim.role)) {
        errand.obstacle ??= `Its output, ${output}, is taken by ${victim.input ?? victim.path}. Rename one of the two.`;
      } else {
        throw clashRefusal(writer, victim);
      }
    }
  }
}

export async function planErrands(
  inputs: string[],
  flags: CleanFlags,
  recipe: Recipe,
): Promise<Errand[]> {
  if (inputs.filter((path) => path === STDIN).length > 1)
    throw new Refusal('settings', 'Standard input can be read only once.');
  const errands = await errandsOf(inputs, flags, recipe.output);

  const claims = new Claims();
  for (const path of errands.flatMap((errand) => errand.inputs))
    await claims.read({ role: INPUT, path });
  const settingsFiles = usesOf({
    [RECIPE]: flags.recipe,
    'the schema': flags.schema,
    'the mapping': flags.map,
    'the template': flags.template,
  });
  for (const use of settingsFiles) await claims.read(use);
  // A file may look values up in itself, and still be cleaned in place.
  const own = errands.length === 1 ? await Promise.all(inputs.map(sourceIdentity)) : [];
  for (const path of secondFilePaths(recipe, flags))
    if (!own.includes(await sourceIdentity(path)))
      await claims.read({ role: 'a second file', path });

  await claimOutputs(errands, claims, flags);
  await assertKeepsArchives(flags.inPlace ? inputs : errands.flatMap(({ replaces }) => replaces));
  const written = usesOf({
    'the rejects': flags.rejects,
    'the report': flags.report,
    [SAVED_RECIPE]: flags.saveRecipe,
  });
  for (const writer of written) {
    // Saving over the recipe in use is how it is brought up to date.
    const victim = (await claims.write(writer)).find(
      ({ role }) => writer.role !== SAVED_RECIPE || role !== RECIPE,
    );
    if (victim) throw clashRefusal(writer, victim);
  }

  const { outDir } = flags;
  if (outDir !== undefined && !flags.dryRun)
    await withPath('write', outDir, () => mkdir(outDir, { recursive: true }));
  return errands;
}
