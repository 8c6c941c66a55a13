import { LIMITS } from '../base/limits';
import { listOf, quoted } from '../base/phrases';
import type { Notice } from '../base/table';
import {
  type ColumnSettings,
  DEFAULT_MAPPING,
  type MappingSettings,
} from '../steps/convert/settings';
import { nearestName, repeatedNames, uniqueNames } from '../steps/names';
import { cleanText, nameKey } from '../values/text';

/** Pairs the columns of one or more files with the columns of the result. */

export interface SourceHeader {
  file: string;
  /** Cleaned and unique. */
  names: string[];
  /** As the file or the user spells them. */
  spellings: string[];
}

export interface Target {
  settings: ColumnSettings;
  /** The recipe names it. Other targets come from columns that it does not mention. */
  isListed: boolean;
  /** For each file, the places of the columns that feed it. */
  sources: number[][];
}

const UNIT_SIGNS = /[\p{Sc}%‰°#]/gu;

/** Punctuation does not tell names apart, but the signs in `Price ($)` and `Price (€)` do. */
function haveOtherUnits(a: string, b: string): boolean {
  const [first, second] = [a, b].map((name) => name.match(UNIT_SIGNS)?.join(''));
  return first !== undefined && second !== undefined && first !== second;
}

/** The order of the first file that has each column. One that no file has comes last. */
function inFileOrder(targets: readonly Target[]): Target[] {
  const placeOf = ({ sources }: Target): number => {
    const file = sources.findIndex((own) => own.length > 0);
    return file < 0 ? Number.MAX_SAFE_INTEGER : file * LIMITS.columns + (sources[file]?.[0] ?? 0);
  };
  return targets.toSorted((a, b) => placeOf(a) - placeOf(b));
}

/** Hands out a header's columns: by exact name, or loosely among those not yet taken. */
class Claims {
  readonly taken = new Set<number>();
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

function matchHeader(header: SourceHeader, targets: readonly Target[]): number[][] {
  const claims = new Claims(header.names);
  const sources = targets.map((): number[] => []);
  function match(namesOf: (target: Target, at: number) => string[], share: boolean): void {
    const wanted = targets.flatMap((target, at) =>
      namesOf(target, at).map((name) => ({ name, at })),
    );
    const names = wanted.map(({ name }) => name);
    claims.claim(names, share).forEach((index, place) => {
      if (index !== undefined) sources[wanted[place]?.at ?? 0]?.push(index);
    });
  }
  match(({ settings }) => settings.from ?? [], true);
  match(
    ({ settings }, at) =>
      sources[at]?.length || settings.from?.length === 0 ? [] : [settings.name],
    false,
  );
  return sources;
}

/** Listed columns come first, in the recipe's order, and the others follow as the files have them. */
export function mapColumns(
  headers: readonly SourceHeader[],
  listed: readonly ColumnSettings[],
  mapping: MappingSettings,
): Target[] {
  const targets = listed.map((settings): Target => ({ settings, isListed: true, sources: [] }));
  const drop = mapping.unmapped === 'drop' ? { drop: true } : {};
  headers.forEach((header, file) => {
    const matched = matchHeader(header, targets);
    targets.forEach((target, at) => target.sources.push(matched[at] ?? []));
    const taken = new Set(matched.flat());
    header.names.forEach((name, index) => {
      if (taken.has(index)) return;
      const sources = [...headers.slice(0, file).map(() => []), [index]];
      targets.push({ settings: { name, ...drop }, isListed: false, sources });
    });
  });
  // A listed column may have taken the name of one that is only passed through.
  const names = uniqueNames(targets.map(({ settings }) => settings.name));
  targets.forEach(({ settings, isListed }, at) => {
    const name = names[at] ?? settings.name;
    if (!isListed && name !== settings.name)
      Object.assign(settings, { name, from: [settings.name] });
  });
  return mapping.partial ? inFileOrder(targets) : targets;
}

function columnList(names: readonly string[]): string {
  return `${names.length > 1 ? 'columns' : 'column'} ${listOf(names.map(quoted), 8)}`;
}

/** How one file's header differs from what the recipe, or the other files, lead one to expect. */
export function checkHeader(
  headers: readonly SourceHeader[],
  file: number,
  targets: readonly Target[],
  mapping: MappingSettings,
): Notice[] {
  const header = headers[file];
  if (!header) return [];
  const levels = {
    ...DEFAULT_MAPPING,
    ...(mapping.partial && { unexpected: 'ignore' as const }),
    ...mapping,
  };
  const notices: Notice[] = [];
  function report(level: Notice['level'] | 'ignore', names: string[], message: string): void {
    if (level !== 'ignore' && names.length > 0)
      notices.push({ level, message, file: header?.file, isAboutHeader: true });
  }
  const namesOf = (some: Target[]): string[] => some.map(({ settings }) => settings.name);
  const isHere = (target: Target): boolean => (target.sources[file]?.length ?? 0) > 0;
  const isAnywhere = (target: Target): boolean => target.sources.some((own) => own.length > 0);

  const extra = targets
    .filter((target) => !target.isListed)
    .flatMap(({ sources }) => (sources[file] ?? []).map((index) => header.names[index] ?? ''));
  const absent = targets.filter(
    (target) => !isHere(target) && !target.settings.drop && target.settings.from?.length !== 0,
  );
  const missing = namesOf(absent.filter((target) => !isAnywhere(target)));
  const near = missing.slice(0, 8).flatMap((name) => {
    const match = nearestName(name, extra);
    return match ? [` Is ${quoted(match)} meant for ${quoted(name)}?`] : [];
  });
  report(
    levels.missing,
    missing,
    `The file lacks the ${columnList(missing)}.${near.join('')} Map a column to it, or take it out of the recipe.`,
  );
  const elsewhere = namesOf(absent.filter(isAnywhere));
  report(
    mapping.missing ?? 'warning',
    elsewhere,
    `The file lacks the ${columnList(elsewhere)}, which another file has. Its rows are empty there.`,
  );

  const listed = targets.filter((target) => target.isListed);
  if (listed.length > 0) {
    const fate = levels.unmapped === 'drop' ? 'dropped' : 'kept';
    report(
      levels.unexpected,
      extra,
      `The recipe does not know the ${columnList(extra)}, ${extra.length > 1 ? 'which are' : 'which is'} ${fate}.`,
    );
  }
  const repeats = repeatedNames(header.spellings.map(cleanText)).filter((name) => name !== '');
  report(levels.duplicate, repeats, `The header has the ${columnList(repeats)} more than once.`);
  const present = listed.filter(isHere);
  const placeOf = (target?: Target): number => target?.sources[file]?.[0] ?? -1;
  const moved = namesOf(present.filter((target, at) => placeOf(target) < placeOf(present[at - 1])));
  report(
    levels.reordered,
    moved,
    `The file has the ${columnList(moved)} earlier than the recipe does.`,
  );
  return notices;
}
