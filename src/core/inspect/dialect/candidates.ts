import { fromUtf8, toUtf8 } from '../../base/bytes';
import { isRule } from '../../read/asides';
import { type Dialect, plainDialect } from '../../read/reading';
import type { ReadSettings } from '../../read/settings';
import { unwrapLine } from '../../read/tokenizer/splitter';
import { findCulture } from '../../values/culture';
import { Share, share } from '../statistics';
import { findAlignment } from './aligned';
import { Credit, isRemarkLine, ONE_COLUMN, USUAL_DELIMITERS } from './fit';

/** The dialects that a text gives any reason to try. */

export interface DialectCandidate {
  dialect: Dialect;
  /** How likely it is before any record is split: a factor of its score. */
  prior: number;
}

const KNOWN_DELIMITERS = [...USUAL_DELIMITERS.split(''), ' ', ':'];
/** Characters that are part of values too often to be tried. */
const NEVER_DELIMITERS =
  /[\p{L}\p{M}\p{N}\p{Sc}\0\r\n"'’.\-_/\\()[\]{}<>%+\ufeff\ufffd\u00a0\u200b-\u200f]/u;
const MOST_RARE_DELIMITERS = 4;
/** The signs of which programs make a delimiter that no value will hold: `||`, `~|~`, `::`. */
const SIGN_RUN = /[|~^:;,#@!*=<>&$%\t¦§]{2,4}/g;
const FRAMES = '|│║┃';
const ESCAPE = /\\([^])/g;

/** A pipe also joins the parts of one cell. */
function priorOf(delimiter: string): number {
  if (delimiter === '|') return Credit.usual;
  return USUAL_DELIMITERS.includes(delimiter) ? Credit.full : Credit.unusual;
}

function rareDelimiters(lines: readonly string[]): string[] {
  const linesWith = new Map<string, number>();
  for (const character of lines.flatMap((line) => [...new Set(line)]))
    linesWith.set(character, (linesWith.get(character) ?? 0) + 1);
  const isOnMostLines = (count: number): boolean =>
    count >= Share.nearlyAll * lines.length && lines.length > 1;
  return [...linesWith]
    .filter(
      ([sign, count]) =>
        isOnMostLines(count) && !KNOWN_DELIMITERS.includes(sign) && !NEVER_DELIMITERS.test(sign),
    )
    .map(([sign]) => sign)
    .slice(0, MOST_RARE_DELIMITERS);
}

/** A run of signs that stands equally often on nearly every line, and whose signs the first line has nowhere else. */
function longDelimiter(lines: readonly string[]): string | undefined {
  const [first = ''] = lines;
  const [run] = (first.match(SIGN_RUN) ?? []).sort((a, b) => a.length - b.length);
  // Two commas are an empty cell.
  if (run === undefined || lines.length < 2 || /^[,;\t]+$/.test(run)) return undefined;
  const cells = first.split(run);
  const isAlone = !cells.some((cell) => Array.from(run).some((sign) => cell.includes(sign)));
  const isEven =
    share(lines, (line) => line.split(run).length === cells.length) >= Share.allButSlips;
  return isAlone && isEven && cells.filter((cell) => cell !== '').length > 1 ? run : undefined;
}

/**
 * Whether lines that are one quoted cell hold whole records. A column of "Smith, John" does not:
 * its header has no delimiter, or every delimiter is followed by a space as in prose.
 */
function wrapsRecords(lines: readonly string[], delimiter: string): boolean {
  if (!USUAL_DELIMITERS.includes(delimiter) || !lines[0]?.includes(delimiter)) return false;
  const inner = lines
    .map((line) => fromUtf8(unwrapLine(toUtf8(line)) ?? new Uint8Array(0)))
    .filter((line) => line.includes(delimiter));
  const holdsQuotes = inner.some(
    (line) => line.includes(`${delimiter}"`) || line.includes(`"${delimiter}`),
  );
  const isProse = inner.every((line) => !line.replaceAll(`${delimiter} `, '').includes(delimiter));
  return (
    holdsQuotes ||
    (inner.length >= Share.allButSlips * lines.length && !isProse && lines.length > 1)
  );
}

function isFramed(lines: readonly string[], delimiter: string): boolean {
  const split = lines.filter((line) => line.includes(delimiter)).map((line) => line.trim());
  return (
    FRAMES.includes(delimiter) &&
    share(split, (line) => line.startsWith(delimiter) && line.endsWith(delimiter)) >=
      Share.allButSlips
  );
}

/** A cell is `\N`, or a line ends in an escape, and no backslash is anything but an escape. */
function isDump(text: string, delimiter: string): boolean {
  const escaped = Array.from(text.matchAll(ESCAPE), ([, character = '']) => character);
  if (!escaped.every((character) => `\\Nnrt0"'\r\n${delimiter}`.includes(character))) return false;
  const hasNull = text.split(/[\r\n]/).some((line) => line.split(delimiter).includes('\\N'));
  return hasNull && (delimiter === '\t' || escaped.some((character) => character !== 'N'));
}

/** The line end of the records, if line breaks of another kind stand among them. */
function recordEndOf(text: string): Dialect['recordEnd'] {
  const [first] = /\r\n|\n|\r/.exec(text) ?? [];
  if (first === '\r\n') return /(?<!\r)\n|\r(?!\n|$)/.test(text) ? first : undefined;
  return first === '\n' && /\r(?!\n|$)/.test(text) ? first : undefined;
}

/** The ways of quoting and escaping to try with one delimiter. Of two that fit alike, the earlier wins. */
function variantsOf(
  text: string,
  lines: readonly string[],
  delimiter: string | null,
  chosen: ReadSettings,
): Dialect[] {
  const hasSingleQuotes = /(?:^|[^\p{L}\p{N}])'[^\r\n]*'/mu.test(text);
  const quotes = chosen.quote !== undefined ? [chosen.quote] : hasSingleQuotes ? ['"', "'"] : ['"'];
  return quotes.flatMap((quote) => {
    const plain: Dialect = {
      ...plainDialect(delimiter, quote),
      backslash: chosen.backslash ?? false,
    };
    if (delimiter !== null && isFramed(lines, delimiter)) plain.framed = true;
    if (delimiter !== null && chosen.backslash !== false && isDump(text, delimiter))
      return { ...plain, backslash: true, letterEscapes: true };
    const variants = [plain];
    const escapes = [quote, delimiter, '\n', '\r'].some(
      (mark) => mark !== null && text.includes(`\\${mark}`),
    );
    if (escapes && chosen.backslash === undefined) variants.push({ ...plain, backslash: true });
    if (delimiter === null) return variants;
    if (delimiter === ' ' && /^ | {2}/m.test(text)) variants.push({ ...plain, padded: true });
    const recordEnd = recordEndOf(text);
    if (recordEnd) variants.push({ ...plain, recordEnd });
    if (
      chosen.quote === undefined &&
      quote === '"' &&
      /^"/m.test(text) &&
      wrapsRecords(lines, delimiter)
    )
      variants.unshift({ ...plain, wrapped: true });
    return variants;
  });
}

export function alignedDialect(cuts: number[], areDetected: boolean): Dialect {
  return { ...plainDialect(' ', null), cuts, padded: areDetected };
}

/** `allLines` are the text's first lines. `given` is the delimiter that the user or the file has named. */
export function candidatesFor(
  text: string,
  allLines: readonly string[],
  chosen: ReadSettings,
  given: string | null | undefined,
): DialectCandidate[] {
  const filled = allLines.filter((line) => line !== '' && !isRule([line]));
  const uncommented = filled.filter((line) => !isRemarkLine(line));
  const lines = uncommented.length > 1 ? uncommented : filled;
  const listSeparator = findCulture(chosen.culture)?.delimiter;
  const withDelimiter = (delimiter: string | null, prior: number): DialectCandidate[] =>
    variantsOf(text, lines, delimiter, chosen).map((dialect) => ({
      dialect,
      // A culture brings its list separator, unless that plainly does not split the file.
      prior:
        (dialect.framed ? Credit.full : prior) / (delimiter === listSeparator ? ONE_COLUMN : 1),
    }));
  if (given !== undefined) return withDelimiter(given, Credit.full);

  const long = longDelimiter(lines);
  const singles = [
    ...KNOWN_DELIMITERS.filter((sign) => text.includes(sign)),
    ...rareDelimiters(lines),
  ];
  const alignment = findAlignment(allLines);
  const aligned = (prior: number) =>
    alignment
      ? [
          {
            dialect: {
              ...alignedDialect(alignment.cuts, true),
              isWideAware: alignment.isWideAware,
            },
            prior,
          },
        ]
      : [];
  return [
    ...(alignment?.isRuled ? aligned(Credit.full) : []),
    ...(long === undefined ? [] : withDelimiter(long, Credit.full)),
    ...singles
      .filter((sign) => !long?.includes(sign))
      .flatMap((sign) => withDelimiter(sign, priorOf(sign))),
    ...(alignment?.isRuled ? [] : aligned(Credit.unusual)),
    ...withDelimiter(null, Credit.full),
  ];
}
