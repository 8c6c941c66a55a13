import { concatBytes, fromUtf8, hasBytesAt, LF, UTF8_BOM } from '../../base/bytes';
import { decide, verdictOf } from '../../base/doubt';
import { excerpt, plural } from '../../base/phrases';
import { REPLACEMENT } from '../../read/code-pages';
import { AND_UTF8, findEncoding, MIXED_ENCODING } from '../../read/encodings';
import { hasMixedLines } from '../../read/mixed-lines';
import { decodeSample } from '../../read/transcode';
import { auditUtf8 } from '../../read/utf8';
import { implausibility } from './plausibility';

export interface EncodingCandidate {
  encoding: string;
  /** Some of the user's own words, read in this encoding. */
  words: string;
}

export interface EncodingGuess {
  encoding: string;
  evidence: string;
  /** Other readings that are nearly as plausible. If there are any, the user is asked. */
  rivals: string[];
}

const BOMS: [encoding: string, bytes: readonly number[]][] = [
  ['utf-8', UTF8_BOM],
  ['utf-32le', [0xff, 0xfe, 0, 0]],
  ['utf-32be', [0, 0, 0xfe, 0xff]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
  ['utf-7', [0x2b, 0x2f, 0x76, 0x38]],
];

/** How much rarer than Windows-1252 each legacy encoding is, as a cost. */
const RARITY: Record<string, number> = {
  'windows-1252': 0,
  'windows-1250': 1.5,
  'windows-1251': 1,
  shift_jis: 1,
  gb18030: 1,
  'euc-kr': 1.5,
  big5: 2,
  'windows-1254': 3,
  'windows-1253': 3,
  'windows-1255': 3,
  'windows-1256': 3,
  cp850: 3,
  macintosh: 3.5,
  'iso-8859-2': 3.5,
  'euc-jp': 3.5,
  'windows-1257': 4,
  'iso-8859-15': 4,
  cp866: 4,
  'koi8-r': 4,
  'windows-874': 4,
  cp437: 4.5,
  'koi8-u': 5,
  'iso-8859-7': 5,
  'windows-1258': 6,
  cp852: 6,
  'iso-8859-5': 6,
  'iso-8859-13': 7,
  'iso-8859-6': 7,
  'iso-8859-4': 8,
  'iso-8859-16': 8,
};
/** chardet knows letter sequences, which tells Czech from French where single letters do not. */
const CHARDET_BONUS = 1.5;
/** From fewer words, chardet's answer is chance. */
const ENOUGH_WORDS = 5;
/** Nor do letter frequencies say much about a name or two, so their costs count for less. */
const TRUST_IN_FEW_WORDS = 0.8;
/** A question shows so many other spellings. */
const MOST_RIVALS = 3;
/** Each well-formed UTF-8 sequence is unlikely to be an accident. */
const UTF8_STRAY_COST = 5;

function zeroPattern(head: Uint8Array): string | undefined {
  const sample = head.subarray(0, 4096);
  const zeros = [0, 1, 2, 3].map((place) => {
    const own = sample.filter((_, at) => at % 4 === place);
    return own.filter((byte) => byte === 0).length / Math.max(1, own.length);
  });
  const [first = 0, second = 0, third = 0, fourth = 0] = zeros;
  if (fourth === 1 && third > 0.7 && first < 0.3) return 'utf-32le';
  if (first === 1 && second > 0.7 && fourth < 0.3) return 'utf-32be';
  // Even in Chinese text, the delimiters, digits and line ends have a zero byte.
  if (Math.min(second, fourth) > 0.04 && second + fourth > 4 * (first + third)) return 'utf-16le';
  if (Math.min(first, third) > 0.04 && first + third > 4 * (second + fourth)) return 'utf-16be';
  return undefined;
}

/** Runs such as `+ACI-` or `+APY-`, which must outnumber the plus signs that are not UTF-7. */
async function looksLikeUtf7(head: Uint8Array): Promise<boolean> {
  const text = fromUtf8(head.subarray(0, 16_384));
  if (/[^\t\r\n -~]/.test(text)) return false;
  const runs = text.match(/\+[A-Za-z\d+/]*-?/g)?.filter((run) => run !== '+-') ?? [];
  let telling = 0;
  for (const run of runs.slice(0, 50)) {
    const decoded = await decodeSample(
      'utf-7',
      Uint8Array.from(`${run} `, (c) => c.charCodeAt(0)),
    );
    if (decoded.includes(REPLACEMENT) || run.length < 4) return false;
    if (/^\+(?:A[A-Za-z]|[BIM][A-Q])/.test(run)) telling++;
  }
  // Every encoder shifts the backslash and the tilde; most shift quotes as well.
  return (telling > 1 || /\+A[A-Za-z\d+/]{2,}-/.test(text)) && !/[\\~]/.test(text);
}

export const MIXED_GUESS: EncodingGuess = {
  encoding: MIXED_ENCODING,
  evidence: 'Some lines have the zero bytes of UTF-16, and others have none.',
  rivals: [],
};

/** An encoding that the first bytes settle, whatever follows. */
export async function sniffEncoding(head: Uint8Array): Promise<EncodingGuess | undefined> {
  const marked = BOMS.find(([, bytes]) => hasBytesAt(head, 0, bytes))?.[0];
  const mayBeMixed = !marked || marked === 'utf-8' || marked === 'utf-16le';
  if (mayBeMixed && hasMixedLines(head)) return MIXED_GUESS;
  if (marked) {
    return { encoding: marked, evidence: 'The file starts with its byte-order mark.', rivals: [] };
  }
  const wide = zeroPattern(head);
  if (wide)
    return {
      encoding: wide,
      evidence: 'Zero bytes fall in the pattern of this encoding.',
      rivals: [],
    };
  if (!(await looksLikeUtf7(head))) return undefined;
  return {
    encoding: 'utf-7',
    evidence: 'The text holds UTF-7 sequences such as +ACI-.',
    rivals: [],
  };
}

/** A few of the words that hold characters outside ASCII, first those that other readings lack. */
export function tellingWords(text: string, otherReadings: readonly string[] = []): string {
  const words = new Set(text.split(/[ \t\r\n,;|"]+/).filter((word) => /[^ -~]/.test(word)));
  const sharers = (word: string): number =>
    otherReadings.filter((other) => other.includes(word)).length;
  const ranked = [...words].slice(0, 200).sort((a, b) => sharers(a) - sharers(b));
  return excerpt(ranked.slice(0, 4).join(', '), 48);
}

function hasWordsEnough(nonAscii: Uint8Array): boolean {
  const words = new Set(
    new TextDecoder('latin1').decode(nonAscii).match(/[A-Za-z]*[^\0-~][^\0-@]*/g),
  );
  // A word in another script has many bytes to go by.
  return [...words].join('').replace(/[\0-~]/g, '').length >= ENOUGH_WORDS;
}

/** Legacy encodings, the most plausible first, without those that read the same as a likelier one. */
export async function rankEncodings(
  nonAscii: Uint8Array,
): Promise<{ encoding: string; text: string; cost: number }[]> {
  const { analyse } = await import('chardet');
  const hint = hasWordsEnough(nonAscii) ? analyse(nonAscii)[0]?.name.toLowerCase() : undefined;
  const hinted = hint && hint in RARITY ? await decodeSample(hint, nonAscii) : undefined;
  const { sequences, strays } = auditUtf8(nonAscii);
  const rarities = Object.entries(RARITY);
  if (sequences > 0) rarities.unshift(['utf-8', strays.length * UTF8_STRAY_COST]);
  const ranked: { encoding: string; text: string; cost: number }[] = [];
  for (const [encoding, rarity] of rarities) {
    const text = await decodeSample(encoding, nonAscii);
    if (ranked.some((other) => other.text === text)) continue;
    const bonus = text === hinted ? CHARDET_BONUS : 0;
    ranked.push({ encoding, text, cost: rarity - bonus + (await implausibility(text, encoding)) });
  }
  return ranked.sort((a, b) => a.cost - b.cost);
}

/** One line of another encoding is a slip, which is flagged. So many are a part of the file. */
const MIXED_LINES = 2;
/** Among so many lines, one may be valid UTF-8 by chance. */
const CHANCE_LINES = 30;

/** The stretches of text that are valid UTF-8, and the others. */
function partsByUtf8(nonAscii: Uint8Array): { valid: number; others: Uint8Array[] } {
  const others: Uint8Array[] = [];
  let valid = 0;
  for (let start = 0; start < nonAscii.length;) {
    const end = nonAscii.indexOf(LF, start) + 1 || nonAscii.length;
    const stretch = nonAscii.subarray(start, end);
    if (auditUtf8(stretch).strays.length > 0) others.push(stretch);
    else valid++;
    start = end;
  }
  return { valid, others };
}

/** A code page whose file goes on in UTF-8. Text in a single-byte page is hardly ever valid UTF-8 by chance. */
async function guessMixed(nonAscii: Uint8Array): Promise<EncodingGuess | undefined> {
  const { valid, others } = partsByUtf8(nonAscii);
  if (others.length < MIXED_LINES || valid < Math.min(MIXED_LINES, others.length / CHANCE_LINES))
    return undefined;
  const { encoding, rivals } = await guessEncoding(concatBytes(others));
  const isPage = (id: string): boolean => findEncoding(id)?.family === 'single-byte';
  if (!isPage(encoding)) return undefined;
  return {
    encoding: encoding + AND_UTF8,
    evidence:
      'Some lines are valid UTF-8, and the words of the others read best in this code page.',
    rivals: rivals.filter(isPage).map((rival) => rival + AND_UTF8),
  };
}

/** Decides between UTF-8 and the legacy encodings, from the file's bytes outside ASCII. */
export async function guessEncoding(nonAscii: Uint8Array): Promise<EncodingGuess> {
  const { sequences, strays } = auditUtf8(nonAscii);
  const utf8 = (evidence: string): EncodingGuess => ({ encoding: 'utf-8', evidence, rivals: [] });
  const mostlyUtf8 = utf8(`The text is UTF-8 but for ${plural(strays.length, 'stray byte')}.`);
  if (strays.length === 0) {
    return sequences === 0
      ? utf8('Every character is plain ASCII, which is UTF-8 too.')
      : utf8(`The text is valid UTF-8: ${tellingWords(fromUtf8(nonAscii))}.`);
  }
  const mixed = await guessMixed(nonAscii);
  if (mixed) return mixed;
  if (sequences >= 2 * strays.length + 2) return mostlyUtf8;
  const trust = hasWordsEnough(nonAscii) ? 1 : TRUST_IN_FEW_WORDS;
  const [first, ...others] = (await rankEncodings(nonAscii)).map((reading) => ({
    reading,
    support: -trust * reading.cost,
  }));
  if (!first) return mostlyUtf8;
  const { reading: best, rivals } = decide(verdictOf(first, ...others));
  if (best.encoding === 'utf-8') return mostlyUtf8;
  return {
    encoding: best.encoding,
    evidence: `The text is not UTF-8, and its words read best this way: ${tellingWords(best.text)}.`,
    rivals: rivals.slice(0, MOST_RIVALS).map(({ encoding }) => encoding),
  };
}
