import * as z from 'zod';
import { RULES } from './rules';
import type { StageDefinition } from './stage';
import { STEPS } from './reshape';

function unionOf<Definition extends { schema: z.ZodObject }>(
  definitions: Record<string, Definition>,
) {
  type Schema = Definition['schema'];
  const schemas = Object.values(definitions).map(({ schema }): Schema => schema);
  return z.discriminatedUnion('kind', schemas as [Schema, ...Schema[]]);
}

export const ruleSettings = unionOf(RULES);
export const stepSettings = unionOf(STEPS);

export type RuleSettings = z.infer<typeof ruleSettings>;
export type StepSettings = z.infer<typeof stepSettings>;
export type StageSettings = RuleSettings | StepSettings;

const DEFINITIONS = { ...RULES, ...STEPS };

export function definitionOf(kind: StageSettings['kind']): StageDefinition {
  return DEFINITIONS[kind];
}
