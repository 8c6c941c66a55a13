import { listOf, quoted } from '../base/phrases';
import { stepNameOf } from '../base/table';
import type { Pipeline } from '../plan/pipeline';
import { isTemplate } from '../recipe/target';

/** What the target does to the columns, in plain words. */
export function targetChanges({ plan, reshaped, columns }: Pipeline): string[] {
  if (!plan.target) return [];
  const sources = new Set(columns.filter(({ isFixed }) => !isFixed).map(stepNameOf));
  const leftOut = reshaped.flatMap(({ name }) => (sources.has(name) ? [] : quoted(name)));
  return [
    isTemplate(plan.target) &&
      `The columns become ${listOf(columns.map(({ name }) => quoted(name)))}`,
    leftOut.length > 0 && `${listOf(leftOut)} ${leftOut.length > 1 ? 'are' : 'is'} left out`,
  ].flatMap((change) => change || []);
}
