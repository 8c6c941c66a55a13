import * as z from 'zod';
import { LIMITS } from '../base/limits';
import { HEADER_LEVELS } from '../steps/convert/settings';
import { NameClaims } from '../steps/name-claims';
import { uniqueNames } from '../steps/names';
import { namedList } from './json-file';

/** The columns that the result must have. They are fitted after the last step. */

const targetColumn = z
  .strictObject({
    name: z.string().min(1),
    /** The header cell, where that is blank or a repeat and so cannot be a name. */
    heading: z.string().optional(),
    /** The column that fills it. Without this and `value`, the one of its own name does, if any. */
    from: z.string().min(1).optional(),
    /** The text of every row. An empty one leaves the column empty on purpose. */
    value: z.string({ error: 'Write the value as text, such as "0"' }).optional(),
    drop: z.boolean().optional(),
  })
  .refine(({ from, value }) => from === undefined || value === undefined, {
    error: 'A column takes "from" or "value", but not both. Take one out',
  });

export const targetSettings = z
  .strictObject({
    columns: namedList(targetColumn).max(LIMITS.columns),
    /** With `keep`, the target only arranges what is there: it asks for no column and bars none. */
    others: z.enum(['keep', 'drop']).optional(),
    /** What it is if a column without `from` or `value` finds none of its name. */
    missing: z.enum(HEADER_LEVELS).optional(),
  })
  .refine(({ columns }) => columns.length > 0, { path: ['columns'], error: 'List a column' })
  .refine(({ columns, others }) => others === 'keep' || columns.some(({ drop }) => !drop), {
    path: ['columns'],
    error: 'Keep at least one column',
  });

export type TargetColumn = z.infer<typeof targetColumn>;
export type TargetSettings = z.infer<typeof targetSettings>;

/** A column of a target, and where it stands among the columns that the target gets. */
export interface Placed {
  column: TargetColumn;
  source?: number;
}

/** Whether the result has the target's columns and no others. */
export function isTemplate(target: TargetSettings | undefined): target is TargetSettings {
  return target !== undefined && target.others !== 'keep';
}

function withSources(columns: readonly TargetColumn[], names: readonly string[]): Placed[] {
  const byName = columns.filter(({ from, value }) => from === undefined && value === undefined);
  const found = new NameClaims(names).claim(
    byName.map(({ name }) => name),
    false,
  );
  const sources = new Map(byName.map((column, at) => [column, found[at]]));
  const chosen = columns.filter(({ from }) => from !== undefined);
  new NameClaims(names)
    .claim(
      chosen.map(({ from = '' }) => from),
      true,
    )
    .forEach((source, at) => chosen[at] && sources.set(chosen[at], source));
  return columns.map((column) => ({ column, source: sources.get(column) }));
}

/** A column that is not listed follows the one before it, and those after all listed ones come last. */
function withOthers(listed: readonly Placed[], names: readonly string[]): Placed[] {
  const taken = new Set(listed.map(({ source }) => source));
  const last = names.findLastIndex((_, source) => taken.has(source));
  const others = [...names.keys()].filter((source) => !taken.has(source));
  const free = uniqueNames([
    ...listed.map(({ column }) => column.name),
    ...others.map((source) => names[source] ?? ''),
  ]).slice(listed.length);
  const followers = new Map<number | undefined, Placed[]>();
  let leader = -1;
  others.forEach((source, at) => {
    if (taken.has(source - 1)) leader = source - 1;
    const group = followers.get(leader) ?? [];
    group.push({ column: { name: free[at] ?? '' }, source });
    followers.set(leader, group);
  });
  function take(source: number | undefined): Placed[] {
    const group = followers.get(source) ?? [];
    followers.delete(source);
    return group;
  }
  const trailing = take(last);
  return [
    ...take(-1),
    ...listed.flatMap((placed) => [placed, ...take(placed.source)]),
    ...trailing,
  ];
}

/** The target's columns, dropped ones too, on the columns of these names. Names match as in a mapping. */
export function placeTarget(
  target: TargetSettings | undefined,
  names: readonly string[],
): Placed[] {
  if (!target) return names.map((name, source) => ({ column: { name }, source }));
  const listed = withSources(target.columns, names);
  if (target.others !== 'keep') return listed;
  return withOthers(
    listed.filter(({ column, source }) => source !== undefined || column.value !== undefined),
    names,
  );
}

/** The target with only these of its columns, in this order. */
export function narrowedTo(target: TargetSettings, names: readonly string[]): TargetSettings {
  const places = new NameClaims(target.columns.map(({ name }) => name)).claim(names, true);
  const columns = names.map((name, at) => ({
    ...(target.columns[places[at] ?? -1] ?? { name, from: name }),
    drop: undefined,
  }));
  return { ...target, columns, others: undefined };
}
