import type { RE2JS } from 're2js';
import { quoted } from '../base/phrases';
import { messageOf, Refusal } from '../base/refusal';
import { framed, framedPattern, tokensOf, unframed } from './pattern-syntax';

export interface Pattern {
  groups: number;
  /** Whether it matches the whole text. */
  matches(text: string): boolean;
  /** `replacement` may use $1 to $9. */
  replaceAll(text: string, replacement: string): string;
}

const NOT_ASCII = /\P{ASCII}/u;

/** Users' patterns run in RE2, whose time is linear in the text whatever the pattern. */
export async function compilePattern(pattern: string, ignoreCase = false): Promise<Pattern> {
  const { RE2JS: Engine } = await import('re2js');
  function compile(source: string, flags = 0): RE2JS {
    try {
      return Engine.compile(source, flags | (ignoreCase ? Engine.CASE_INSENSITIVE : 0));
    } catch (error) {
      const cause = messageOf(error).replace('error parsing regexp: ', '');
      throw new Refusal(
        'settings',
        `The pattern ${quoted(pattern)} is not valid: ${cause}. Patterns have no lookahead, lookbehind or backreference.`,
      );
    }
  }

  // As written first, so that a refusal quotes the user's own text.
  compile(pattern);
  const tokens = tokensOf(pattern);
  const plain = compile(tokens.map(({ source }) => source).join(''));
  const hasBoundary = tokens.some(({ source }) => source === '\\b' || source === '\\B');
  const inFrames = hasBoundary ? compile(framedPattern(tokens), Engine.LOOKBEHINDS) : undefined;
  return {
    groups: plain.groupCount(),
    matches: (text) =>
      inFrames && NOT_ASCII.test(text) ? inFrames.matches(framed(text)) : plain.matches(text),
    replaceAll: (text, replacement) =>
      inFrames && NOT_ASCII.test(text)
        ? unframed(inFrames.matcher(framed(text)).replaceAll(replacement))
        : plain.matcher(text).replaceAll(replacement),
  };
}
