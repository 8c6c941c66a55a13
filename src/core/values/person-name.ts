import { nameKey } from './text';

/** A person's name in its parts, by the customs of Western Europe and the Americas. */
export interface PersonName {
  title: string;
  first: string;
  /** With its particles and what follows it: `van der Berg`, `King Jr.` */
  last: string;
}

function among(words: string): (word: string) => boolean {
  const keys = new Set(words.split(' '));
  return (word) => keys.has(nameKey(word));
}

export const isTitle = among(
  'mr mrs ms miss mx dr prof rev sir dame herr frau mme mlle sra srta dott dhr mevr',
);
const isSuffix = among('jr sr ii iii iv phd md esq');
const isParticle = among(
  'van von vom zu zur der den ten ter de del della di da das dos du la le st bin ibn al el',
);

const wordsIn = (text: string): string[] => text.split(/\s+/).filter(Boolean);

/** Takes words off the start while they pass the test, but leaves one. */
function takeWhile(words: string[], test: (word: string) => boolean): string[] {
  const end = words.findIndex((word) => !test(word));
  return words.splice(0, end < 0 ? words.length - 1 : end);
}

/** Reads `Ann Lee` and `Lee, Ann`. Undefined for what is not one person's name. */
export function splitPersonName(text: string): PersonName | undefined {
  const reversed = wordsIn(text.replaceAll(',', ', ')).reverse();
  const suffixes = takeWhile(reversed, isSuffix).reverse();
  const bare = reversed.reverse().join(' ').replace(/,$/, '');
  const [before = '', after, ...more] = bare.split(',');
  if (more.length > 0 || /[&/@\d]| and /.test(bare)) return undefined;
  const words = wordsIn(after ?? before);
  const titles = takeWhile(words, isTitle);
  // One word alone is a first name, unless a title stands before it.
  const least = titles.length > 0 && words.length === 1 ? 0 : 1;
  const start = words.findIndex(
    (word, at) => at >= least && (isParticle(word) || at === words.length - 1),
  );
  const family = after === undefined ? words.splice(start < 0 ? least : start) : wordsIn(before);
  return {
    title: titles.join(' '),
    first: words.join(' '),
    last: [...family, ...suffixes].join(' '),
  };
}
