import { LIMITS } from '../base/limits';
import { listOf, quoted } from '../base/phrases';
import type { Notice } from '../base/table';
import {
  type ColumnSettings,
  DEFAULT_MAPPING,
  type MappingSettings,
} from '../steps/convert/settings';
import { NameClaims } from '../steps/name-claims';
import { nearestName, repeatedNames, uniqueNames } from '../steps/names';
import { cleanText } from '../values/text';

/** Pairs the columns of one or more files with those that the rules and steps get. */

export interface SourceHeader {
  file: string;
  /** Cleaned and unique. */
  names: string[];
  /** As the file or the user spells them. */
  spellings: string[];
}

export interface MappedColumn {
  settings: ColumnSettings;
  /** The recipe names it. The others are the files' columns that it does not mention. */
  isListed: boolean;
  /** For each file, the places of the columns that feed it. */
  sources: number[][];
}

/** The order of the first file that has each column. One that no file has comes last. */
function inFileOrder(columns: readonly MappedColumn[]): MappedColumn[] {
  const placeOf = ({ sources }: MappedColumn): number => {
    const file = sources.findIndex((own) => own.length > 0);
    return file < 0 ? Number.MAX_SAFE_INTEGER : file * LIMITS.columns + (sources[file]?.[0] ?? 0);
  };
  return columns.toSorted((a, b) => placeOf(a) - placeOf(b));
}

function matchHeader(header: SourceHeader, columns: readonly MappedColumn[]): number[][] {
  const claims = new NameClaims(header.names);
  const sources = columns.map((): number[] => []);
  function match(namesOf: (column: MappedColumn, at: number) => string[], share: boolean): void {
    const wanted = columns.flatMap((column, at) =>
      namesOf(column, at).map((name) => ({ name, at })),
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
): MappedColumn[] {
  const columns = listed.map((settings): MappedColumn => ({
    settings,
    isListed: true,
    sources: [],
  }));
  const drop = mapping.unmapped === 'drop' ? { drop: true } : {};
  headers.forEach((header, file) => {
    const matched = matchHeader(header, columns);
    columns.forEach((column, at) => column.sources.push(matched[at] ?? []));
    const taken = new Set(matched.flat());
    header.names.forEach((name, index) => {
      if (taken.has(index)) return;
      const sources = [...headers.slice(0, file).map(() => []), [index]];
      columns.push({ settings: { name, ...drop }, isListed: false, sources });
    });
  });
  // A listed column may have taken the name of one that is only passed through.
  const names = uniqueNames(columns.map(({ settings }) => settings.name));
  columns.forEach(({ settings, isListed }, at) => {
    const name = names[at] ?? settings.name;
    if (!isListed && name !== settings.name)
      Object.assign(settings, { name, from: [settings.name] });
  });
  return mapping.partial ? inFileOrder(columns) : columns;
}

export function columnList(names: readonly string[], most = 8): string {
  return `${names.length > 1 ? 'columns' : 'column'} ${listOf(names.map(quoted), most)}`;
}

/**
 * How one file's header differs from what the recipe, or the other files, lead one to expect.
 * `unused` names the columns that neither a rule, a step nor the result needs.
 */
export function checkHeader(
  headers: readonly SourceHeader[],
  file: number,
  columns: readonly MappedColumn[],
  mapping: MappingSettings,
  unused: ReadonlySet<string>,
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
  const namesOf = (some: MappedColumn[]): string[] => some.map(({ settings }) => settings.name);
  const isHere = (column: MappedColumn): boolean => (column.sources[file]?.length ?? 0) > 0;
  const isAnywhere = (column: MappedColumn): boolean =>
    column.sources.some((own) => own.length > 0);

  const extra = columns
    .filter((column) => !column.isListed)
    .flatMap(({ sources }) => (sources[file] ?? []).map((index) => header.names[index] ?? ''));
  const needsSource = ({ settings }: MappedColumn): boolean =>
    !settings.drop &&
    !settings.default &&
    settings.from?.length !== 0 &&
    !unused.has(settings.name);
  const absent = columns.filter((column) => !isHere(column) && needsSource(column));
  const missing = namesOf(absent.filter((column) => !isAnywhere(column)));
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

  const listed = columns.filter((column) => column.isListed);
  if (listed.length > 0) {
    const isLeftOut = extra.every((name) => unused.has(name));
    const fate = levels.unmapped === 'drop' || isLeftOut ? 'dropped' : 'kept';
    report(
      isLeftOut ? (mapping.unexpected ?? 'ignore') : levels.unexpected,
      extra,
      `The recipe does not know the ${columnList(extra)}, ${extra.length > 1 ? 'which are' : 'which is'} ${fate}.`,
    );
  }
  const repeats = repeatedNames(header.spellings.map(cleanText)).filter((name) => name !== '');
  report(levels.duplicate, repeats, `The header has the ${columnList(repeats)} more than once.`);
  const present = listed.filter(isHere);
  const placeOf = (column?: MappedColumn): number => column?.sources[file]?.[0] ?? -1;
  const moved = namesOf(present.filter((column, at) => placeOf(column) < placeOf(present[at - 1])));
  report(
    levels.reordered,
    moved,
    `The file has the ${columnList(moved)} earlier than the recipe does.`,
  );
  return notices;
}
