import { REPLACEMENT } from '../../read/code-pages';
import { decodeSample } from '../../read/transcode';
import {
  CJK_MODELS,
  type CjkModel,
  COMMON_SYMBOLS,
  FINAL_LETTERS,
  LATIN_ALPHABETS,
  ONE_LETTER_WORDS,
  OTHER_ALPHABETS,
} from './languages';

/** Rough negative log-probabilities, so that costs compare across encodings and scripts. */
const COST = {
  undecodable: 20,
  commonSymbol: 4,
  rareSymbol: 11,
  symbolInWord: 6,
  foreignLetter: 10,

  /** A name may come whole from another language than the text around it. */
  foreignWord: 2,
  /** As the ř of Bjřrn, where another code page has a vowel. */
  consonantCluster: 3,
  capital: 1,
  capitalInWord: 6,
  mixedScripts: 7,
  accentsInARow: 1.2,
  loneLetter: 4,
  misplacedFinal: 7,
  frequentCharacter: 5,
  everydayCharacter: 7.5,
  rareCharacter: 13,
  kana: 4.5,
  halfWidthKana: 5,
};

const LETTER = /[\p{L}\p{M}]/u;
const LATIN = /[\p{Script=Latin}\u0300-\u036f]/u;

const isAscii = (character: string): boolean => character < '\x80';
const isLetter = (character: string): boolean =>
  LETTER.test(character) && !'ºªµ'.includes(character);
const isDigit = (character: string): boolean => character >= '0' && character <= '9';
const isUpper = (character: string): boolean => character !== character.toLowerCase();
const isLower = (character: string): boolean =>
  character !== character.toUpperCase() && character !== 'ß';

const isConsonant = (character: string): boolean =>
  /^[b-df-hj-np-tv-xz]/.test(character.toLowerCase().normalize('NFD'));

/** The cost of a character outside ASCII from its neighbours alone, whatever the language. */
function contextCost(earlier: string, before: string, character: string, after: string): number {
  if (character === REPLACEMENT) return COST.undecodable;
  if (!isLetter(character)) {
    const isCommon =
      COMMON_SYMBOLS.includes(character) ||
      (isDigit(before) && '‰¾¢'.includes(character)) ||
      /[\u3000-\u301f\u30fb\uff01-\uff5e]/.test(character);
    const mayJoin = '’–—´·\u00a0'.includes(character) || character > '\u3000';
    const mayOpen = '“„«»‘°¿¡µ£€'.includes(character);
    const splitsWord = isLetter(after) && !mayJoin && (isLetter(before) || !mayOpen);
    return (isCommon ? COST.commonSymbol : COST.rareSymbol) + (splitsWord ? COST.symbolInWord : 0);
  }
  let cost = 0;
  if (isUpper(character)) cost += isLower(before) ? COST.capitalInWord : COST.capital;
  if (isUpper(character) && isUpper(before) && isLower(after)) cost += COST.capitalInWord;
  if (isLower(character) && isAscii(after) && isUpper(after)) cost += COST.capitalInWord;
  if (isLower(character) && isUpper(before) && isUpper(earlier)) cost += COST.capitalInWord / 2;
  if (isConsonant(character) && [before, after].every(isConsonant)) cost += COST.consonantCluster;
  if (FINAL_LETTERS.includes(character) && isLetter(after)) cost += COST.misplacedFinal;
  if (!isLetter(before) && !isLetter(after) && character < '\u3000') {
    // What touches a number is a sign, as in £12 or 17’942, far more often than a word.
    const isWord =
      ONE_LETTER_WORDS.includes(character.toLowerCase()) && !isDigit(before) && !isDigit(after);
    cost += isWord ? 1 : COST.loneLetter;
  }
  if (!LATIN.test(character)) {
    // A product name may join Latin letters to CJK ones; no word joins two alphabets.
    const near = isLetter(before) && character < '\u3000' ? earlier + before : before;
    if (/[a-z]/i.test(near + after)) cost += COST.mixedScripts;
  } else if (!isAscii(before) && isLetter(before)) {
    cost += COST.accentsInARow * (isAscii(earlier) ? 1 : 4);
  }
  return cost;
}

function alphabetCost(alphabet: string, letters: string): number {
  // Zipf's law over the alphabet's ranks.
  const weight = (rank: number): number => 1 / (rank + 4);
  let total = 0;
  for (let rank = 0; rank < alphabet.length; rank++) total += weight(rank);

  let cost = 0;
  for (const letter of letters) {
    const rank = Math.max(alphabet.indexOf(letter), alphabet.indexOf(letter.toLowerCase()));
    cost += rank < 0 ? COST.foreignLetter : Math.log(total / weight(rank));
  }
  return cost;
}

const everydayCharacters = new Map<string, Set<string>>();

async function everydayIn(encoding: string, { everydayLeads }: CjkModel): Promise<Set<string>> {
  const known = everydayCharacters.get(encoding);
  if (known) return known;
  const firstTrail = encoding === 'big5' || encoding === 'shift_jis' ? 0x40 : 0xa1;
  const bytes: number[] = [];
  for (let lead = everydayLeads[0]; lead <= everydayLeads[1]; lead++) {
    for (let trail = firstTrail; trail < 0xff; trail++) bytes.push(lead, trail);
  }
  const characters = new Set(await decodeSample(encoding, Uint8Array.from(bytes)));
  everydayCharacters.set(encoding, characters);
  return characters;
}

async function cjkCost(
  encoding: string,
  model: CjkModel,
  letters: Map<string, number>,
): Promise<number> {
  const everyday = await everydayIn(encoding, model);
  const isJapanese = encoding === 'shift_jis' || encoding === 'euc-jp';
  function costOf(letter: string): number {
    if (isJapanese && /[\u3041-\u30fe]/.test(letter)) return COST.kana;
    if (isJapanese && /[\uff66-\uff9f]/.test(letter)) return COST.halfWidthKana;
    if (model.frequent.includes(letter)) return COST.frequentCharacter;
    return everyday.has(letter) ? COST.everydayCharacter : COST.rareCharacter;
  }
  return [...letters].reduce((cost, [letter, count]) => cost + count * costOf(letter), 0);
}

/** How unlike real words the text's characters outside ASCII are. Lower is better. */
export async function implausibility(text: string, encoding: string): Promise<number> {
  const letters = new Map<string, number>();
  let cost = 0;
  for (const { 0: character, index } of text.matchAll(/[\u0080-\uffff]/g)) {
    const [earlier = ' ', before = ' ', after = ' '] = [
      text[index - 2],
      text[index - 1],
      text[index + 1],
    ];
    cost += contextCost(earlier, before, character, after);
    if (isLetter(character)) letters.set(character, (letters.get(character) ?? 0) + 1);
  }
  const model = CJK_MODELS[encoding];
  if (model) return cost + (await cjkCost(encoding, model, letters));
  const alphabets = [...Object.values(LATIN_ALPHABETS), ...Object.values(OTHER_ALPHABETS)];
  const words = new Map<string, number>();
  for (const [word] of text.matchAll(/[\p{L}\p{M}]+/gu)) {
    const own = Array.from(word)
      .filter((letter) => letters.has(letter))
      .join('');
    if (own !== '') words.set(own, (words.get(own) ?? 0) + 1);
  }
  const totals = alphabets.map(() => 0);
  for (const [word, count] of words) {
    const costs = alphabets.map((alphabet) => alphabetCost(alphabet, word));
    // Only languages of one script lend each other names.
    const borrowed = LATIN.test(word)
      ? Math.min(...costs) + COST.foreignWord * word.length
      : Infinity;
    costs.forEach((own, at) => (totals[at] = (totals[at] ?? 0) + count * Math.min(own, borrowed)));
  }
  return cost + Math.min(...totals);
}
