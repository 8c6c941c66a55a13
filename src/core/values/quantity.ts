import { splitNumber } from './number';

/** Numbers with a word beside them: a unit, or the side of an account. */

const NUMBER = String.raw`[-+−(]?[.,]?\d(?:[\d.,'’\s]{0,40}\d)?\)?`;
const UNIT_AFTER = new RegExp(String.raw`^(${NUMBER})\s*([\p{L}\p{Sc}°‰′″"'/].{0,19})$`, 'u');
/** Without the space, `T-03` would be minus three. */
const UNIT_BEFORE = new RegExp(String.raw`^([\p{L}\p{Sc}]{1,5}\.?)\s+(${NUMBER})$`, 'u');

/** The number as it is written, and its currency or unit, which may be empty. */
export function splitQuantity(text: string): { number: string; unit: string } | undefined {
  const parts = splitNumber(text);
  if (parts) {
    const unit = parts.percent ? '%' : parts.currency;
    return { number: parts.percent ? text.replace('%', '').trim() : text, unit };
  }
  const [, number, unit] = UNIT_AFTER.exec(text) ?? [];
  if (number && unit) return { number, unit };
  const [, before, after] = UNIT_BEFORE.exec(text) ?? [];
  return before && after ? { number: after, unit: before } : undefined;
}

export type Side = 'debit' | 'credit';

const SIDE_WORDS: Record<Side, string> = {
  debit: 'd dr db dbit debit debet débit débito s soll af out -',
  credit: 'c cr crdt credit crédit crédito kredit h haben bij in +',
};

/** Returns a function that tells which side a word names. A list that is given replaces that side's usual one. */
export function sideReader(own: Partial<Record<Side, readonly string[]>> = {}) {
  const sides = new Map<string, Side>();
  const keyOf = (word: string): string => word.toLowerCase().replace(/\.$/, '');
  for (const side of ['debit', 'credit'] as const)
    if (!own[side]) for (const word of SIDE_WORDS[side].split(' ')) sides.set(word, side);
  for (const side of ['debit', 'credit'] as const)
    for (const word of own[side] ?? []) sides.set(keyOf(word), side);
  return (word: string): Side | undefined => sides.get(keyOf(word));
}

/** A text without the word of letters at its end or start, and that word. */
export function splitWord(text: string): { rest: string; word: string } {
  const [, rest, word] = /^(.{0,60}[^\p{L}\s])\s*(\p{L}+\.?)$/u.exec(text) ?? [];
  if (rest && word) return { rest, word };
  const [, first = '', others = text] = /^(\p{L}+\.?)\s*(\P{L}.*)$/u.exec(text) ?? [];
  return { rest: others, word: first };
}
