import { quoted } from '../../base/phrases';
import { Refusal } from '../../base/refusal';
import { repeatedNames } from '../../steps/names';
import { nameKey } from '../../values/text';
import { renameSources } from '../follow';
import { mentionedBy } from '../mentions';
import type { Recipe } from '../recipe';
import { renameColumns } from '../rename';
import { isTemplate } from '../target';
import { arrange } from './arrange';
import { type Layout, type ResultColumn, resultColumns } from './list';

function mentionsOf({ rules, steps }: Recipe): (name: string) => boolean {
  return mentionedBy([...rules, ...steps]);
}

/**
 * The renamings that can be made where the column comes from, so that formulas and problems use the
 * name that the user sees. Where a step might notice, the target renames the column instead.
 */
function atSource(
  { recipe, reshaped }: Layout,
  columns: readonly ResultColumn[],
  names: ReadonlyMap<string, string>,
): Map<string, string> {
  if (isTemplate(recipe.target)) return new Map();
  const declared = new Set([
    ...recipe.columns.map(({ name }) => name),
    ...recipe.steps.flatMap((step) => {
      if ('name' in step) return step.name;
      if (step.kind === 'unpivot') return [step.names, step.values];
      return 'into' in step ? step.into : [];
    }),
  ]);
  // These names become cells of the result, which a new name would change.
  for (const step of recipe.steps)
    if (step.kind === 'unpivot') for (const name of step.columns) declared.delete(name);
  const isMentioned = mentionsOf(recipe);
  const isStillMentioned = mentionsOf(renameColumns(recipe, names));
  // A step may name its columns after those that it reads, as a sum does.
  const derived = reshaped.map(({ name }) => name).filter((name) => !declared.has(name));
  const others = new Set([...declared, ...derived]);
  const isSafe = (name: string, fresh: string): boolean =>
    declared.has(name) &&
    !others.has(fresh) &&
    !(isMentioned(name) && derived.some((own) => own.includes(name))) &&
    (nameKey(name) === nameKey(fresh) || !(isStillMentioned(name) || isMentioned(fresh)));
  return new Map(
    columns.flatMap(({ name, source }): [string, string][] => {
      const fresh = names.get(name);
      return fresh !== undefined && name === source && isSafe(name, fresh) ? [[name, fresh]] : [];
    }),
  );
}

/** Renames columns of the result. Their settings and the steps that use them stay in force. */
export function renameResult(layout: Layout, names: ReadonlyMap<string, string>): Layout {
  const renamed = (name: string): string => names.get(name) ?? name;
  const all = resultColumns(layout);
  const before = all.filter(({ name, isSpare }) => !isSpare || names.has(name));
  const [repeat] = repeatedNames(before.map(({ name }) => renamed(name)));
  if (repeat !== undefined)
    throw new Refusal(
      'settings',
      `There is a column ${quoted(repeat)} already. Choose another name.`,
    );

  const early = atSource(layout, before, names);
  const followed = (name: string): string => early.get(name) ?? name;
  const { output } = layout.recipe;
  const recipe = {
    ...renameSources(layout.recipe, early),
    output: { ...output, quoteColumns: output.quoteColumns?.map(renamed) },
  };
  const reshaped = layout.reshaped.map((column) => ({ ...column, name: followed(column.name) }));
  const columns = before.map((column): ResultColumn => {
    const name = renamed(column.name);
    const source = column.source === undefined ? undefined : followed(column.source);
    return name === column.name
      ? { ...column, source }
      : { ...column, name, source, heading: undefined, isSpare: undefined };
  });
  return arrange({ recipe, reshaped }, columns);
}
