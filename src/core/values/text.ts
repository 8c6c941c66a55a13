const INVISIBLE = /[\u200b\ufeff]/g;
/** Loggers fill a field to its width with NUL bytes. */
const NUL_PADDING = /^[\0\s]+|(?<![\0\s])[\0\s]+$/g;
const EXCEL_WRAPPED = /^="([^"]*)"$/;

/** Trims, removes zero-width spaces and stray BOMs, and unwraps Excel's `="007"`. */
export function cleanText(text: string): string {
  const visible = text.search(INVISIBLE) < 0 ? text : text.replace(INVISIBLE, '');
  const trimmed = visible.includes('\0') ? visible.replace(NUL_PADDING, '') : visible.trim();
  if (!trimmed.startsWith('="')) return trimmed;
  return EXCEL_WRAPPED.exec(trimmed)?.[1]?.trim() ?? trimmed;
}

const NOT_ASCII = /[^ -~]/;
const UNACCENTED: Record<string, string> = { ß: 'ss', ø: 'o', ł: 'l', đ: 'd', ı: 'i', æ: 'ae' };

/** Lower case without accents. */
export function foldCase(text: string): string {
  if (!NOT_ASCII.test(text)) return text.toLowerCase();
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[\u0300-\u036f]/g, '')
    .replace(/[ßøłđıæ]/g, (letter) => UNACCENTED[letter] ?? letter);
}

export function wordsOf(text: string): string[] {
  return text.match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
}

/** Equal for names that differ only in case, spacing, accents or punctuation. */
export function nameKey(name: string): string {
  return wordsOf(foldCase(name)).join('') || name;
}

export const LETTER_CASES = ['upper', 'lower', 'title'] as const;
export type LetterCase = (typeof LETTER_CASES)[number];

/** Equal for texts that differ only in case or spacing. */
export function looseText(text: string): string {
  return text.normalize('NFC').toLowerCase().replace(/\s+/g, '');
}

/** The first letter of a word, and the one after the `O'`, `D'`, `L'` or `Mc` of a name. */
const CAPITALS =
  /(?<![\p{L}\p{M}\p{N}'’])\p{L}|(?<=(?<![\p{L}\p{M}\p{N}])(?:[odl]['’]|mc))\p{L}(?=\p{L}{2})/gu;

export function changeCase(text: string, letterCase: LetterCase): string {
  if (letterCase === 'upper') return text.toUpperCase();
  const lower = text.toLowerCase();
  if (letterCase === 'lower') return lower;
  return lower.replace(CAPITALS, (letter) => letter.toUpperCase());
}

/** Words that mean "no value" in number, date and boolean columns, in lower case. */
const NULL_WORDS: ReadonlySet<string> = new Set(
  'null (null) <null> nil none na n/a #n/a #nv n.a. k.a. nan nat \\n - -- --- – — .'.split(' '),
);

/** The date that ERPs and databases write for none: `00.00.0000`, `0000-00-00 00:00:00`. */
const ZERO_DATE =
  /^(?:00([./-])00\1(?:00)?00|0000([./-])00\2(?:00))(?:[ T]00:00(?::00(?:\.0+)?)?)?$/;

export function isNullWord(text: string): boolean {
  if (text.length <= 6) return NULL_WORDS.has(text.toLowerCase());
  return text.startsWith('00') && ZERO_DATE.test(text);
}

/** A spreadsheet may run a cell that starts so. */
export function looksLikeFormula(text: string): boolean {
  return text !== '' && '=+-@\t\r'.includes(text.charAt(0));
}
