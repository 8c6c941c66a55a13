import { createContext } from 'react';
import type { Recipe } from '../../core/recipe/recipe';
import type { StepSettings } from '../../core/steps/stages';
import type { Trial } from '../../core/workspace/trial';
import { type Answer, useAnswer, useSessionState } from '../session/context';

export interface StageInput {
  /** The steps before the one whose form this is. */
  steps: StepSettings[];
  /** The step is not in the recipe yet. */
  isDraft?: boolean;
}

export const StageInputContext = createContext<StageInput>({ steps: [] });

/** The first rows under the recipe, with these steps in place of its own. */
export function useTrial(steps: Recipe['steps']): Answer<Trial> {
  const recipe = useSessionState('recipe');
  return useAnswer(JSON.stringify(steps), (bridge, watch) =>
    bridge.run(watch, (engine, task) => engine.tryRecipe(task, { ...recipe, steps })),
  );
}
