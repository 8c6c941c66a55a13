import { LIMITS, MiB } from '../../base/limits';
import { formatCount } from '../../base/phrases';
import { Refusal } from '../../base/refusal';

/** Streams the objects of a JSON array or of JSON Lines. `JSON.parse` alone would round numbers. */

export type FlatObject = Map<string, string>;

function refuse(line: number, cause: string): Refusal {
  return new Refusal(
    'input',
    `The JSON on line ${formatCount(line)} ${cause}. Rinse reads an array of objects, or one object a line.`,
  );
}

/** The index after the string that opens at `open`, or -1 if it does not end. */
function stringEnd(text: string, open: number): number {
  for (let at = open + 1; at < text.length; at++) {
    if (text[at] === '\\') at++;
    else if (text[at] === '"') return at + 1;
  }
  return -1;
}

/** The index of the comma or closing bracket that ends the value at `start`, or -1. */
function valueEnd(text: string, start: number): number {
  let depth = 0;
  for (let at = start; at < text.length; at++) {
    const character = text[at];
    if (character === '"') {
      at = stringEnd(text, at) - 1;
      if (at < 0) return -1;
    } else if (character === '{' || character === '[') {
      depth++;
    } else if (character === '}' || character === ']') {
      if (depth-- === 0) return at;
    } else if (character === ',' && depth === 0) {
      return at;
    }
  }
  return -1;
}

function objectEnd(text: string, open: number): number {
  let end = open;
  do end = valueEnd(text, end + 1);
  while (end >= 0 && text[end] === ',');
  return end < 0 ? -1 : end + 1;
}

/** A nested value is kept as its JSON text. */
function flatten(text: string, line: number): FlatObject {
  try {
    JSON.parse(text);
  } catch {
    throw refuse(line, 'has an object that is not valid');
  }
  const object: FlatObject = new Map();
  for (let at = text.indexOf('"'); at >= 0;) {
    const keyEnd = stringEnd(text, at);
    const start = text.indexOf(':', keyEnd) + 1;
    const end = valueEnd(text, start);
    const value = text.slice(start, end).trim();
    const key = JSON.parse(text.slice(at, keyEnd)) as string;
    if (object.has(key)) throw refuse(line, `has the name "${key}" twice in one object`);
    if (value.startsWith('"')) object.set(key, JSON.parse(value) as string);
    else object.set(key, value === 'null' ? '' : value);
    at = text.indexOf('"', end);
  }
  return object;
}

export async function* readObjects(texts: AsyncIterable<string>): AsyncGenerator<FlatObject[]> {
  let text = '';
  let line = 1;
  let inArray = false;
  for await (const more of texts) {
    text += more;
    const objects: FlatObject[] = [];
    let at = 0;
    while (at < text.length) {
      const character = text.charAt(at);
      if (character === '{') {
        const end = objectEnd(text, at);
        if (end < 0) break;
        const own = text.slice(at, end);
        objects.push(flatten(own, line));
        line += own.split('\n').length - 1;
        at = end;
        continue;
      }
      if (character === (inArray ? ']' : '[')) inArray = !inArray;
      else if (character === '\n') line++;
      else if (!/[\s,]/.test(character)) throw refuse(line, 'has a value that is not an object');
      at++;
    }
    text = text.slice(at);
    if (text.length > LIMITS.recordBytes) {
      throw refuse(line, `has an object longer than the limit of ${LIMITS.recordBytes / MiB} MiB`);
    }
    yield objects;
  }
  if (text !== '' || inArray) throw refuse(line, 'is cut short');
}
