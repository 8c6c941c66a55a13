import { fstatSync, type BigIntStats } from 'node:fs';
import { readlink, realpath, stat } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';

/** Where a path really leads, so that two spellings of one file are known to be one. */

/** As a path to write to, it stands for standard output. */
export const STDOUT = '-';
const STDOUT_DESCRIPTOR = 1;

const STANDARD_STREAMS = ['/dev/stdin', '/dev/stdout', '/dev/stderr'];
const DESCRIPTOR_PATH = new RegExp(`^(?:/dev|/proc/${process.pid})/fd/(\\d+)$`);
/** As many as Linux follows before it reports a loop. */
const MOST_LINKS = 40;
/** Their disks take `A.csv` and `a.csv` for one name, unless set up otherwise. */
const IGNORES_CASE = process.platform === 'win32' || process.platform === 'darwin';

/** A file, which need not exist yet, or a descriptor that the shell opened for this process. */
export type Place = { file: string } | { descriptor: number };

async function realFolder(path: string): Promise<string> {
  const parent = dirname(path);
  return realpath(path).catch(async () =>
    parent === path ? resolve(path) : join(await realFolder(parent), basename(path)),
  );
}

/** Follows links one by one, because the last may lead to a descriptor, or to no file yet. */
export async function placeOf(path: string): Promise<Place> {
  if (path === STDOUT) return { descriptor: STDOUT_DESCRIPTOR };
  let file = path;
  for (let links = 0; links < MOST_LINKS; links++) {
    file = join(await realFolder(dirname(file)), basename(file));
    const descriptor = Number(DESCRIPTOR_PATH.exec(file)?.[1] ?? STANDARD_STREAMS.indexOf(file));
    if (descriptor >= 0) return { descriptor };
    const target = await readlink(file).catch(() => undefined);
    if (target === undefined) break;
    file = resolve(dirname(file), target);
  }
  return { file };
}

function identityOfStats(stats: BigIntStats): string | undefined {
  return stats.isFile() ? `${stats.dev}:${stats.ino}` : undefined;
}

/** Equal for places that are one file. A terminal, pipe or device has none, as it keeps nothing. */
export async function identityOf(place: Place): Promise<string | undefined> {
  try {
    if ('descriptor' in place)
      return identityOfStats(fstatSync(place.descriptor, { bigint: true }));
    return identityOfStats(await stat(place.file, { bigint: true }));
  } catch {
    if ('descriptor' in place) return undefined;
    return IGNORES_CASE ? place.file.toLowerCase() : place.file;
  }
}
