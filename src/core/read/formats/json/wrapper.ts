import { listOf, quoted } from '../../../base/phrases';
import { Refusal } from '../../../base/refusal';
import { WHOLE_OBJECT } from '../format';
import { jsonFault, type JsonCursor } from './cursor';
import { wrappedItems } from './walk';

/** The one object that a file consists of. */
export interface Wrapper {
  /** How many objects each of its arrays holds, by path. */
  lists: Map<string, number>;
  /** The first paths of all its values. */
  paths: string[];
}

/** An object with more arrays than this is keyed by data, and wraps no one table. */
const MOST_LISTS = 1000;
/** Enough to show in a notice what is not read. */
const MOST_PATHS = 1000;

/** Undefined unless the file is a single object. */
export async function surveyWrapper(cursor: JsonCursor): Promise<Wrapper | undefined> {
  if (!(await cursor.skip('{'))) return undefined;
  const { lists, paths }: Wrapper = { lists: new Map(), paths: [] };
  for await (const found of wrappedItems(cursor)) {
    const { path } = found;
    if (found.kind === 'item') {
      if (found.text.startsWith('{')) lists.set(path, (lists.get(path) ?? 0) + 1);
      continue;
    }
    if (paths.length < MOST_PATHS) paths.push(path);
    if (found.kind !== 'list') continue;
    if (lists.has(path)) throw jsonFault(cursor.line, `has the name ${quoted(path)} twice`);
    if (lists.set(path, 0).size > MOST_LISTS) return undefined;
  }
  return (await cursor.peek()) === '' ? { lists, paths } : undefined;
}

export function listsOfObjects({ lists }: Wrapper): string[] {
  return [...lists].filter(([, objects]) => objects > 0).map(([path]) => path);
}

/** The list that was asked for, or else the longest. Undefined if the object is itself the record. */
export function chooseList(wrapper: Wrapper, wanted: string | undefined): string | undefined {
  const { lists } = wrapper;
  const candidates = listsOfObjects(wrapper);
  if (wanted === WHOLE_OBJECT) return undefined;
  if (wanted === undefined)
    return candidates.sort((a, b) => (lists.get(b) ?? 0) - (lists.get(a) ?? 0))[0];
  if (lists.has(wanted)) return wanted;
  const choices = [...candidates.map(quoted), `${quoted(WHOLE_OBJECT)} for the whole object`];
  throw new Refusal(
    'settings',
    `The JSON has no list ${quoted(wanted)} to take the records from. Choose ${listOf(choices, 10, 'or')}.`,
  );
}
