import { MiB } from '../core/base/limits';
import { memoryFirst } from '../core/base/memory';
import { quoted } from '../core/base/phrases';
import { Refusal } from '../core/base/refusal';
import { type Control, DEFAULT_TUNING } from '../core/execute/environment';
import { Job, type JobInput } from '../core/execute/job';

import { InputFile } from '../core/read/input-file';
import { emptyRecipe, secondFileNames, toRecipe } from '../core/recipe/recipe';
import { withoutFolders } from '../core/write/output-name';
import { fileSource } from '../worker/file-source';
import { takeMessages } from '../worker/take-messages';
import { blobScratch } from './blob-scratch';

/** Smaller scratch files are not worth the round trips of a blob. */
const HELD_BYTES = 16 * MiB;

export interface Request extends Control {
  recipe?: unknown;
  signal?: AbortSignal;
}

/** Checks what callers without types can get wrong. */
function asFiles(blobs: Blob | Iterable<Blob>): File[] {
  const list: unknown[] = Symbol.iterator in Object(blobs) ? [...(blobs as Blob[])] : [blobs];
  return list.map((blob, at) => {
    if (blob instanceof File) return blob;
    if (blob instanceof Blob) return new File([blob], `input ${at + 1}`);
    throw new Refusal(
      'input',
      'Rinse reads a Blob or a File. Wrap text or bytes in new Blob([…]).',
    );
  });
}

/** Opens a job on this thread. Files that the recipe names as second files are not merged. */
export async function withJob<T>(
  blobs: Blob | Iterable<Blob>,
  request: Request,
  work: (job: Job, input: JobInput) => Promise<T>,
): Promise<T> {
  request.signal?.throwIfAborted();
  const recipe = request.recipe === undefined ? emptyRecipe() : toRecipe(request.recipe);
  const scratch = memoryFirst(blobScratch, HELD_BYTES);
  const given = asFiles(blobs).map((file) => new InputFile(fileSource(file), scratch));
  const named = (name: string) => given.find(({ source }) => source.name === withoutFolders(name));
  const second = secondFileNames(recipe).map(named);
  // A file alone may look rows up in itself.
  const files = given.length > 1 ? given.filter((file) => !second.includes(file)) : given;
  if (files.length === 0)
    throw new Refusal('input', 'There is no file to read. Pass at least one.');

  function sideFile(name: string): Promise<InputFile> {
    const file = named(name);
    const message = `The recipe needs the file ${quoted(name)}. Pass a File of that name among the blobs.`;
    return file ? Promise.resolve(file) : Promise.reject(new Refusal('input', message));
  }
  const environment = { ...DEFAULT_TUNING, scratch, breathe: takeMessages };
  try {
    const input = { files, recipe, environment, sideFile };
    return await work(await Job.open(input, request), input);
  } catch (error) {
    request.signal?.throwIfAborted();
    throw error;
  } finally {
    await Promise.all(given.map((file) => file.close()));
  }
}
