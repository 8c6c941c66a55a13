import { jsonFault, type JsonCursor } from './cursor';

/** Finds the values that may be records, as text: `JSON.parse` would round their numbers. */

export interface Item {
  text: string;
  line: number;
}

/** What a wrapping object holds: the start of a list, an item of that list, or another value. */
export type Wrapped = { path: string } & ({ kind: 'list' | 'other' } | ({ kind: 'item' } & Item));

/** Objects that are nested deeper are not looked into. No wrapper or column name goes so far. */
export const MOST_DEPTH = 32;

export function parsed({ text, line }: Item): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw jsonFault(
      line,
      `has ${text.startsWith('{') ? 'an object' : 'a value'} that is not valid`,
    );
  }
}

async function nextItem(cursor: JsonCursor): Promise<Item> {
  await cursor.peek();
  const { line } = cursor;
  return { text: await cursor.value(), line };
}

/** The items of the array that the cursor has entered. */
async function* itemsOf(cursor: JsonCursor): AsyncGenerator<Item> {
  while (!(await cursor.skip(']'))) yield await nextItem(cursor);
}

/** The items of an array, or the values of JSON Lines. */
export async function* topItems(cursor: JsonCursor): AsyncGenerator<Item> {
  for (let next = await cursor.peek(); next !== ''; next = await cursor.peek()) {
    if (await cursor.skip('[')) yield* itemsOf(cursor);
    else if (next === '{') yield await nextItem(cursor);
    else throw jsonFault(cursor.line, 'has a value that is not an object');
  }
}

/** Walks the object that the cursor has entered, and the objects within it. */
export async function* wrappedItems(cursor: JsonCursor): AsyncGenerator<Wrapped> {
  const prefixes = [''];
  for (let prefix = prefixes.at(-1); prefix !== undefined; prefix = prefixes.at(-1)) {
    if (await cursor.skip('}')) {
      prefixes.pop();
      continue;
    }
    const name = parsed(await nextItem(cursor));
    if (typeof name !== 'string' || !(await cursor.skip(':')))
      throw jsonFault(cursor.line, 'has an object that is not valid');
    const path = prefix + name;
    if (prefixes.length < MOST_DEPTH && (await cursor.skip('{'))) {
      prefixes.push(`${path}.`);
    } else if (await cursor.skip('[')) {
      yield { kind: 'list', path };
      while (!(await cursor.skip(']'))) yield { kind: 'item', path, ...(await nextItem(cursor)) };
    } else {
      parsed(await nextItem(cursor));
      yield { kind: 'other', path };
    }
  }
}
