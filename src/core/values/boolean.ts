/** Accepted once the user sets the type. Only true and false are ever guessed. */
const TRUE_WORDS = 'true yes y 1 on t ja j wahr oui vrai si sí sì sim tak да 是'.split(' ');
const FALSE_WORDS = 'false no n 0 off f nein nee nej falsch non faux não nie нет 否'.split(' ');

export function isTrueOrFalse(text: string): boolean {
  return /^(?:true|false)$/i.test(text);
}

export function booleanReader(
  trueWords: readonly string[] = TRUE_WORDS,
  falseWords: readonly string[] = FALSE_WORDS,
): (text: string) => string | undefined {
  const values = new Map<string, string>();
  // The user's own words come last, so that they win over the other list's defaults.
  const lists = [[trueWords, 'true'] as const, [falseWords, 'false'] as const];
  for (const [words, value] of falseWords === FALSE_WORDS ? lists.reverse() : lists) {
    for (const word of words) values.set(word.toLowerCase(), value);
  }
  return (text) => values.get(text.toLowerCase());
}
