import * as z from 'zod';
import { Refusal } from '../base/refusal';
import { COLUMN_TYPES } from '../base/table';
import { fileSettings, readSettings, rememberedColumn } from '../read/settings';
import { columnSettings, mappingSettings } from '../steps/convert/settings';
import { ruleSettings, stepSettings } from '../steps/stages';
import { nameKey } from '../values/text';
import { outputSettings } from '../write';
import { namedList, parseJson, validate } from './json-file';
import { targetSettings } from './target';

const RECIPE_VERSION = 1;

/** What was guessed when the recipe was saved. It is assumed wherever a later file cannot tell. */
const guessed = z.strictObject({
  header: z.array(z.string()),
  read: readSettings,
  types: z.array(z.tuple([z.string(), z.enum(COLUMN_TYPES)])),
  /** By the file's own names. */
  columns: z.array(z.tuple([z.string(), rememberedColumn])).optional(),
});

const recipeSchema = z.strictObject({
  /** For editors. Rinse never opens it. */
  $schema: z.string().optional(),
  version: z.literal(RECIPE_VERSION),
  name: z.string().optional(),
  read: readSettings.default({}),
  keepText: z.boolean().optional(),
  columns: namedList(columnSettings).default([]),
  mapping: mappingSettings.default({}),
  rules: z.array(ruleSettings).default([]),
  steps: z.array(stepSettings).default([]),
  target: targetSettings.optional(),
  output: outputSettings.default({}),
  strict: z.boolean().optional(),
  files: z.array(fileSettings).default([]),
  guessed: guessed.optional(),
});

/** The one description of a job. It holds the user's choices; whatever it leaves out is guessed. */
export type Recipe = z.infer<typeof recipeSchema>;

/** As a file may have it, with any section left out. */
export type WrittenRecipe = z.input<typeof recipeSchema>;

export function recipeJsonSchema(): object {
  return { ...z.toJSONSchema(recipeSchema, { io: 'input', target: 'draft-7' }), title: 'Recipe' };
}

/** The files that its rules and steps read. */
export function secondFileNames({ rules, steps }: Recipe): string[] {
  return [...rules, ...steps].flatMap((stage) => ('file' in stage ? stage.file : []));
}

export function toRecipe(value: unknown): Recipe {
  const version = z.object({ version: z.int() }).safeParse(value).data?.version;
  if (version !== undefined && version > RECIPE_VERSION) {
    throw new Refusal(
      'settings',
      `The recipe has a fault at version. It is version ${version}, from a newer Rinse; this one reads up to version ${RECIPE_VERSION}. Update Rinse.`,
    );
  }
  return validate(recipeSchema, value, 'recipe');
}

export function emptyRecipe(): Recipe {
  return toRecipe({ version: RECIPE_VERSION });
}

export function parseRecipe(text: string): Recipe {
  return toRecipe(parseJson(text, 'recipe'));
}

function isUnset(value: unknown): boolean {
  return value === undefined || (typeof value === 'object' && JSON.stringify(value).length === 2);
}

/** Whether the user has chosen anything. */
export function hasChoices(recipe: Recipe): boolean {
  return Object.entries(recipe).some(
    ([key, value]) => !['$schema', 'version', 'name', 'guessed'].includes(key) && !isUnset(value),
  );
}

/** Readable JSON, with one line for each column, rule and step. */
export function formatRecipe(recipe: Recipe): string {
  // A line break never stands inside a JSON string, so these patterns match only the layout.
  const inline = (value: unknown): string =>
    JSON.stringify(value, null, 1)
      .replace(/(?<=\[)\n *|\n *(?=\])/g, '')
      .replace(/\n */g, ' ');
  const list = (items: readonly unknown[], indent: string): string =>
    `[\n${items.map((item) => `${indent}  ${inline(item)}`).join(',\n')}\n${indent}]`;
  function section(entries: object, indent: string): string {
    const lines = Object.entries(entries)
      .filter(([, value]) => !isUnset(value))
      .map(([key, value]: [string, object]) => {
        const inner = `${indent}  `;
        if (key === 'target') return `${inner}"${key}": ${section(value, inner)}`;
        return `${inner}"${key}": ${Array.isArray(value) ? list(value, inner) : inline(value)}`;
      });
    return `{\n${lines.join(',\n')}\n${indent}}`;
  }
  return `${section(toRecipe(recipe), '')}\n`;
}

/** For storing without being asked: edits hold text that the user typed into cells. */
export function withoutCellData(recipe: Recipe): Recipe {
  return { ...recipe, files: recipe.files.map((file) => ({ ...file, edits: undefined })) };
}

/** A recipe suits a file if so large a part of both their columns are the same. */
const SUITING_SHARE = 0.6;

export interface HeaderDifference {
  /** The recipe's file had them, and this one has not. */
  missing: string[];
  added: string[];
}

/** How the header differs from the one that the recipe was made for. Undefined if that was another kind of file. */
export function differenceFrom(
  recipe: Recipe,
  header: readonly string[],
): HeaderDifference | undefined {
  const known = recipe.guessed?.header ?? [];
  const notIn = (names: readonly string[], others: readonly string[]): string[] => {
    const keys = new Set(others.map(nameKey));
    return names.filter((name) => !keys.has(nameKey(name)));
  };
  const [missing, added] = [notIn(known, header), notIn(header, known)];
  const shared = known.length - missing.length;
  // Files without a header have nothing in common but their width.
  const isUnnamed = header.every((name) => /^column_\d+$/.test(name));
  const needed = (isUnnamed ? 1 : SUITING_SHARE) * Math.max(known.length, header.length);
  return shared > 0 && shared >= needed ? { missing, added } : undefined;
}
