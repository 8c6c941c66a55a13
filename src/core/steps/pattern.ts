import type { RE2JS } from 're2js';
import { quoted } from '../base/phrases';
import { messageOf, Refusal } from '../base/refusal';

/** Users' patterns run in RE2, whose time is linear in the text whatever the pattern. */
export async function compilePattern(pattern: string, ignoreCase = false): Promise<RE2JS> {
  const { RE2JS: Engine } = await import('re2js');
  try {
    return Engine.compile(pattern, ignoreCase ? Engine.CASE_INSENSITIVE : 0);
  } catch (error) {
    const cause = messageOf(error).replace('error parsing regexp: ', '');
    throw new Refusal(
      'settings',
      `The pattern ${quoted(pattern)} is not valid: ${cause}. Patterns have no lookahead, lookbehind or backreference.`,
    );
  }
}
