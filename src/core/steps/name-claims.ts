import { nameKey } from '../values/text';

const UNIT_SIGNS = /[\p{Sc}%‰°#]/gu;

/** Punctuation does not tell names apart, but the signs in `Price ($)` and `Price (€)` do. */
export function haveOtherUnits(a: string, b: string): boolean {
  const [first, second] = [a, b].map((name) => name.match(UNIT_SIGNS)?.join(''));
  return first !== undefined && second !== undefined && first !== second;
}

/** Hands out a header's columns: by exact name, or loosely among those not yet taken. */
export class NameClaims {
  private readonly taken = new Set<number>();
  private readonly byName: Map<string, number>;
  private readonly byKey = new Map<string, number[]>();

  constructor(private readonly names: readonly string[]) {
    this.byName = new Map(names.map((name, index) => [name, index]));
    names.forEach((name, index) => {
      const key = nameKey(name);
      this.byKey.set(key, [...(this.byKey.get(key) ?? []).slice(0, 20), index]);
    });
  }

  /** All exact matches are made before any loose one. With `share`, an exact one may be taken. */
  claim(wanted: readonly string[], share: boolean): (number | undefined)[] {
    const take = (index: number | undefined): number | undefined => {
      if (index !== undefined) this.taken.add(index);
      return index;
    };
    const isFree = (index: number): boolean => !this.taken.has(index);
    const exact = wanted.map((name) => {
      const index = this.byName.get(name);
      return index !== undefined && (share || isFree(index)) ? take(index) : undefined;
    });
    const loose = (name: string): number | undefined =>
      this.byKey
        .get(nameKey(name))
        ?.find((index) => isFree(index) && !haveOtherUnits(name, this.names[index] ?? ''));
    return wanted.map((name, at) => exact[at] ?? take(loose(name)));
  }
}
