import type { StageSettings } from '../steps/stages';
import { nameKey } from '../values/text';
import { replaceNames } from './rename';

/**
 * Tells whether a rule or step may name a column. It knows no kind of step, so any text in the
 * settings counts: it errs towards yes.
 */
export function mentionedBy(stages: readonly StageSettings[]): (name: string) => boolean {
  const keys = new Set<string>();
  const add = (name: string): undefined => void keys.add(nameKey(name));
  JSON.stringify(stages, (key, value: unknown) => {
    if (typeof value !== 'string' || key === 'kind') return value;
    if (key === 'expression') replaceNames(value, add);
    else add(value);
    return value;
  });
  return (name) => keys.has(nameKey(name));
}
