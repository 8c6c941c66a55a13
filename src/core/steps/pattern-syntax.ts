/** RE2's `\w`, `\d`, `\s` and `\b` know only ASCII. These rewritings make them know every script. */

/** What each shorthand stands for, written so that it can stand inside a class. */
const SHORTHANDS = new Map([
  ['\\w', '\\p{L}\\p{M}\\p{Nd}\\p{Pc}'],
  ['\\W', '\\p{C}\\p{Z}\\p{S}\\p{Nl}\\p{No}\\p{Pd}\\p{Ps}\\p{Pe}\\p{Pi}\\p{Pf}\\p{Po}'],
  ['\\d', '\\p{Nd}'],
  ['\\D', '\\P{Nd}'],
  ['\\s', '\\p{White_Space}'],
  ['\\S', '\\P{White_Space}'],
]);
const WORD_CHARACTER = /[\p{L}\p{M}\p{Nd}\p{Pc}]/u;

const QUOTATION = /\\Q(?<quoted>.*?)(?:\\E|$)/su;
const CLASS = /(?<set>\[\^?\]?(?:\[:\^?[a-z]+:\]|\\.|[^\\\]])*\])/su;
/** Groups, flags, repetitions and assertions: all that matches no character by itself. */
const STRUCTURE =
  /(?<structure>\((?:\?(?:P?<\w+>|[\w-]*[:)]))?|\{\d+(?:,\d*)?\}|[)|*+?^$]|\\[AzbB])/u;
const CHARACTER = /\\[pPx]\{[^}]*\}|\\[pP].|\\x..|\\[0-7]{1,3}|\\?./su;
const TOKEN = new RegExp(
  [QUOTATION, CLASS, STRUCTURE, CHARACTER].map(({ source }) => source).join('|'),
  'gsu',
);

export interface PatternToken {
  source: string;
  /** It matches one character. */
  isAtom: boolean;
}

const atom = (source: string): PatternToken => ({ source, isAtom: true });

/** The parts of a valid pattern, with its shorthands for classes spelled out. */
export function tokensOf(pattern: string): PatternToken[] {
  return Array.from(pattern.matchAll(TOKEN)).flatMap(({ 0: source, groups = {} }) => {
    const { quoted, set, structure } = groups;
    if (quoted !== undefined)
      return Array.from(quoted, (own) => atom(`\\x{${(own.codePointAt(0) ?? 0).toString(16)}}`));
    if (structure) return { source, isAtom: false };
    if (set) return atom(set.replace(/\\./gsu, (escape) => SHORTHANDS.get(escape) ?? escape));
    const members = SHORTHANDS.get(source);
    return atom(members ? `[${members}]` : source);
  });
}

/** XML Schema's `[a-z-[aeiou]]`, which RE2 would take for something else without a word. */
export function subtractsClasses(pattern: string): boolean {
  return tokensOf(pattern).some(({ source }) =>
    /^\[.+-\[(?!:)/su.test(source.replace(/\\./gsu, '_')),
  );
}

/*
 * A word boundary cannot be spelled out without lookahead. So each character of the text is put in
 * a frame whose edges are ASCII and of its own kind: `ö` becomes `_`, a mark, `ö`, `_`. Between two
 * frames RE2's own `\b`, `^` and `$` then tell the truth, and the time stays linear.
 */

/** One of Unicode's noncharacters, which are reserved for such use. */
const MARK = '\ufdef';
const EDGE = '[_ \\n]';
const FRAME = new RegExp(`${EDGE}${MARK}(.)${EDGE}`, 'gsu');

export function framed(text: string): string {
  return text.replace(/./gsu, (character) => {
    const other = character === '\n' ? '\n' : ' ';
    const edge = WORD_CHARACTER.test(character) ? '_' : other;
    return edge + MARK + character + edge;
  });
}

/** What stands in no frame, as a replacement's own text does, is left as it is. */
export function unframed(text: string): string {
  return text.replace(FRAME, '$1');
}

/** The pattern for framed text. Its lookbehind lets a match start only between two frames. */
export function framedPattern(tokens: readonly PatternToken[]): string {
  const parts = tokens.map(({ source, isAtom }) =>
    isAtom ? `(?:${EDGE}${MARK}${source}${EDGE})` : source,
  );
  return `(?:\\A|(?<=${MARK}(?s:..)))(?:${parts.join('')})`;
}
