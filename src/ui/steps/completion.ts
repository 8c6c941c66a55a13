import type { Column } from '../../core/base/table';
import { FUNCTIONS } from '../../core/steps/expression/functions';
import { nameInExpression } from '../../core/steps/expression/syntax';
import { foldCase } from '../../core/values/text';

/** A name that could stand where the caret is. It replaces the text from `start` to `end`. */
export interface Completion {
  label: string;
  text: string;
  start: number;
  end: number;
}

const MOST_COMPLETIONS = 6;

/** Text in quotes, a name in brackets, or a word; each may be unfinished. */
const PARTS = /"(?:\\.|[^"\\])*"?|'(?:\\.|[^'\\])*'?|\[(?:[^\]]|\]\])*\]?|[\p{L}\p{N}_.]+/gu;
const KEYWORDS = ['and', 'or', 'not', 'true', 'false', 'null'];

/** The columns and functions that begin as the word before the caret does, and then those that hold it. */
export function completionsAt(
  source: string,
  caret: number,
  columns: readonly Column[],
): Completion[] {
  const part = [...source.slice(0, caret).matchAll(PARTS)].at(-1);
  if (!part || part.index + part[0].length < caret || /^["'\d.]|\]$/.test(part[0])) return [];
  const isBracketed = part[0].startsWith('[');
  const typed = foldCase(part[0].slice(isBracketed ? 1 : 0));
  const rest =
    (isBracketed ? /^[^[\]]*\]/ : /^[\p{L}\p{N}_]*/u).exec(source.slice(caret))?.[0] ?? '';
  const names = columns.map(({ name }) => ({ name, label: name, text: nameInExpression(name) }));
  // A word that is whole already needs no list, and Enter should apply the formula.
  if (
    !isBracketed &&
    [...KEYWORDS, ...names.map(({ text }) => foldCase(text))].includes(typed + foldCase(rest))
  )
    return [];
  const calls = FUNCTIONS.map(({ usage }) => {
    const name = usage.slice(0, usage.indexOf('('));
    return { name, label: usage, text: `${name}(` };
  });
  const starts = ({ name }: { name: string }): boolean => foldCase(name).startsWith(typed);
  return [
    ...names.filter(starts),
    ...(isBracketed ? [] : calls.filter(starts)),
    ...names.filter((own) => !starts(own) && foldCase(own.name).includes(typed)),
  ]
    .slice(0, MOST_COMPLETIONS)
    .map(({ label, text }) => ({ label, text, start: part.index, end: caret + rest.length }));
}
