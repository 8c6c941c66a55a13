import * as z from 'zod';
import { LIMITS, MiB } from '../base/limits';
import { quoted } from '../base/phrases';
import type { Source } from '../base/ports';
import { messageOf, Refusal } from '../base/refusal';

export function assertSettingsSize({ name, size }: Source): void {
  if (size <= LIMITS.settingsBytes) return;
  throw new Refusal(
    'limit',
    `${name} is larger than the limit of ${LIMITS.settingsBytes / MiB} MiB for a recipe, schema or mapping. Check that it is the right file.`,
  );
}

export async function readSettingsText(source: Source): Promise<string> {
  assertSettingsSize(source);
  const bytes = await source.read(0, source.size);
  // Windows PowerShell's > writes UTF-16.
  return new TextDecoder(bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf-16le' : 'utf-8').decode(
    bytes,
  );
}

/** `what` is how messages call the file: "recipe", "schema". */
export function parseJson(text: string, what: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const position = /position (\d+)/.exec(messageOf(error))?.[1];
    const place = position ? ` on line ${text.slice(0, Number(position)).split('\n').length}` : '';
    throw new Refusal(
      'settings',
      `The ${what} is not valid JSON${place}: ${messageOf(error)}. Correct it, or choose another file.`,
    );
  }
}

/** Refuses with the path of the first fault, such as `columns[2].type`. */
export function validate<Schema extends z.ZodType>(
  schema: Schema,
  value: unknown,
  what: string,
): z.infer<Schema> {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  const path = z.core.toDotPath(issue?.path ?? []) || 'the top level';
  throw new Refusal('settings', `The ${what} has a fault at ${path}. ${issue?.message ?? ''}.`);
}

/** A list in which no two items have the same name. */
export function namedList<Item extends z.ZodType<{ name: string }>>(item: Item) {
  return z.array(item).superRefine((list, context) => {
    const seen = new Set<string>();
    list.forEach(({ name }, at) => {
      if (seen.has(name))
        context.addIssue({
          code: 'custom',
          path: [at, 'name'],
          message: `The name ${quoted(name)} is used twice`,
        });
      seen.add(name);
    });
  });
}
