import { Refusal } from '../core/base/refusal';
import { identityOf, placeOf } from './places';
import { archiveOf, STDIN } from './source';

/** A file that a run uses, and what messages call it, such as "the recipe". */
export interface Use {
  role: string;
  path: string;
  /** For an output: the input that it is made from. */
  input?: string;
}

/** Of the file that reading this path reads. */
export async function sourceIdentity(path: string): Promise<string | undefined> {
  if (path === STDIN) return identityOf({ descriptor: 0 });
  return identityOf(await placeOf((await archiveOf(path)) ?? path));
}

interface Claim extends Use {
  /** It is written through a descriptor, which adds to the file and replaces nothing. */
  isStream: boolean;
}

/** Every file that a run reads or writes, so that nothing is written over another of them. */
export class Claims {
  private readonly claims = new Map<string, Claim[]>();

  async read(use: Use): Promise<void> {
    this.add(await sourceIdentity(use.path), { ...use, isStream: false });
  }

  /** Claims the path, and returns the earlier uses that writing it would destroy or mix with. */
  async write(use: Use): Promise<Use[]> {
    const place = await placeOf(use.path);
    const claim = { ...use, isStream: 'descriptor' in place };
    const onFile = this.add(await identityOf(place), claim);
    if (!('descriptor' in place)) return onFile;
    // Two descriptors may share a file, as after `> log 2>&1`.
    const onStream = this.add(`descriptor ${place.descriptor}`, claim);
    return [...onFile.filter(({ isStream }) => !isStream), ...onStream];
  }

  private add(key: string | undefined, claim: Claim): Claim[] {
    if (key === undefined) return [];
    const earlier = this.claims.get(key) ?? [];
    this.claims.set(key, [...earlier, claim]);
    return earlier;
  }
}

export function clashRefusal(writer: Use, victim: Use): Refusal {
  const message =
    writer.path === '-' && victim.path === '-'
      ? `Standard output cannot take both ${victim.role} and ${writer.role}. Name a file for one of them.`
      : `Writing ${writer.role} would overwrite ${victim.role}, ${victim.path}. Choose another path.`;
  return new Refusal('settings', message);
}
