import { fromUtf8, toUtf8 } from '../../base/bytes';
import { KiB } from '../../base/limits';
import { formatCount, plural } from '../../base/phrases';
import { codecFor, decodeAnyway } from '../../read/codec';
import type { Dialect } from '../../read/reading';
import { RecordReader } from '../../read/records';
import type { ReadSettings } from '../../read/settings';
import { unwrapLine } from '../../read/tokenizer/splitter';
import { findCulture } from '../../values/culture';
import { type DialectFit, fitOf, highestScore } from './fit';

export interface DialectGuess {
  dialect: Dialect;
  evidence: string;
  quoteEvidence: string;
}

/** How likely each character is to be a delimiter, all else being equal. */
const PRIORS = new Map([
  [',', 1],
  [';', 1],
  ['\t', 1],
  ['|', 0.97],
  [' ', 0.7],
  [':', 0.7],
]);
const RARE_PRIOR = 0.7;
/** Characters that are part of values too often to be tried. */
const NEVER_DELIMITERS =
  /[\p{L}\p{M}\p{N}\p{Sc}\r\n"'’.\-_/\\()[\]{}<>%+\ufeff\ufffd\u00a0\u200b-\u200f]/u;
const JUDGED_BYTES = 48 * KiB;
const JUDGED_RECORDS = 150;

function candidateDelimiters(text: string): string[] {
  const lines = text.split(/[\r\n]+/, JUDGED_RECORDS).filter((line) => line !== '');
  const linesWith = new Map<string, number>();
  for (const line of lines) {
    for (const character of new Set(line))
      linesWith.set(character, (linesWith.get(character) ?? 0) + 1);
  }
  const rare = [...linesWith]
    .filter(
      ([character, count]) =>
        count >= 0.8 * lines.length && lines.length > 1 && !PRIORS.has(character),
    )
    .map(([character]) => character)
    .filter((character) => !NEVER_DELIMITERS.test(character));
  return [
    ...[...PRIORS.keys()].filter((character) => text.includes(character)),
    ...rare.slice(0, 4),
  ];
}

function count(text: string, pattern: RegExp): number {
  return text.match(pattern)?.length ?? 0;
}

/** The ways of quoting and escaping that the text gives any reason to try, the plainest first. */
function variantsOf(text: string, delimiter: string | null, chosen: ReadSettings): Dialect[] {
  const hasSingleQuotes = /(?:^|[^\p{L}\p{N}])'[^\r\n]*'/mu.test(text);
  const quotes = chosen.quote !== undefined ? [chosen.quote] : hasSingleQuotes ? ['"', "'"] : ['"'];
  const isWrappable = delimiter !== null && count(text, /^"/gm) > 0 && chosen.quote === undefined;
  return quotes.flatMap((quote) => {
    const plain: Dialect = {
      delimiter,
      quote,
      backslash: chosen.backslash ?? false,
      padded: false,
      wrapped: false,
    };
    const variants = [plain];
    const escapes = [quote, delimiter].some((mark) => mark !== null && text.includes(`\\${mark}`));
    if (escapes && chosen.backslash === undefined) variants.push({ ...plain, backslash: true });
    if (delimiter === ' ' && /^ | {2}/m.test(text)) variants.push({ ...plain, padded: true });
    if (isWrappable && quote === '"' && wrapsRecords(text, delimiter))
      variants.push({ ...plain, wrapped: true });
    return variants;
  });
}

/**
 * Whether lines that are one quoted cell hold whole records. A column of "Smith, John" does not:
 * its header has no delimiter, or every delimiter is followed by a space as in prose.
 */
function wrapsRecords(text: string, delimiter: string): boolean {
  if ((PRIORS.get(delimiter) ?? 0) < 0.9) return false;
  const lines = text.split(/[\r\n]+/, JUDGED_RECORDS).filter((line) => line !== '');
  const inner = lines
    .flatMap((line) => {
      const inner = unwrapLine(toUtf8(line));
      return inner ? fromUtf8(inner) : [];
    })
    .filter((line) => line.includes(delimiter));
  const holdsQuotes = inner.some(
    (line) => line.includes(`${delimiter}"`) || line.includes(`"${delimiter}`),
  );
  const isProse = inner.every((line) => !line.replaceAll(`${delimiter} `, '').includes(delimiter));
  if (!lines[0]?.includes(delimiter)) return false;
  return holdsQuotes || (inner.length >= 0.9 * lines.length && !isProse && lines.length > 1);
}

/** `sep=;`, which Excel reads as the first line. */
export function declaredDelimiter(text: string): string | undefined {
  return /^"?sep=([^"\r\n])"?[,;\t]*(?:[\r\n]|$)/i.exec(text)?.[1];
}

function describe({ dialect, width, agreeing, records }: DialectFit): string {
  if (dialect.delimiter === null)
    return 'No character splits the lines evenly, so this is one column.';
  const shape = `${formatCount(agreeing)} of the first ${plural(records, 'record')} split into ${plural(width, 'cell')}.`;
  return dialect.wrapped ? `Whole lines stand in quotes. Inside them, ${shape}` : shape;
}

/** `sample` holds whole records from the table's start, or from the file's. */
export function guessDialect(
  sample: Uint8Array,
  encoding: string,
  chosen: ReadSettings,
  declared?: string,
): DialectGuess {
  const text = decodeAnyway(codecFor(encoding), sample.subarray(0, JUDGED_BYTES));
  const given = chosen.delimiter === undefined ? declared : chosen.delimiter;
  const listSeparator = findCulture(chosen.culture)?.delimiter;
  const delimiters = given === undefined ? [...candidateDelimiters(text), null] : [given];
  const bytes =
    sample.length > 4 * JUDGED_BYTES && !/[\r\n][^]+[\r\n]/.test(text)
      ? sample
      : sample.subarray(0, JUDGED_BYTES);

  function weightOf(delimiter: string | null): number {
    const prior = delimiter === null ? 1 : (PRIORS.get(delimiter) ?? RARE_PRIOR);
    // A culture brings its list separator, unless that plainly does not split the file.
    return delimiter === listSeparator ? 2 * prior : prior;
  }
  function judge(dialect: Dialect): DialectFit {
    const reader = new RecordReader(encoding, dialect, 0);
    const records = reader.read(bytes, 1, 0, JUDGED_RECORDS);
    // The last record may be cut short.
    if (bytes.length < sample.length && records.length > 1) records.pop();
    const fit = fitOf(dialect, reader, bytes, records, given !== undefined);
    return { ...fit, score: fit.score * weightOf(dialect.delimiter) };
  }

  const fits: DialectFit[] = [];
  for (const delimiter of delimiters) {
    const reach = weightOf(delimiter) * highestScore(delimiter);
    if (fits.some(({ score }) => score > reach)) continue;
    const own = variantsOf(text, delimiter, chosen).map(judge);
    // The earlier of two equal fits wins, and one column is the plainest reading.
    fits.splice(delimiter === null ? 0 : fits.length, 0, ...own);
  }
  const best = fits.reduce((a, b) => (b.score > a.score ? b : a));
  const isDeclared = chosen.delimiter === undefined && declared !== undefined;
  const quotedCells =
    best.quotedRecords > 0
      ? `They are used in ${formatCount(best.quotedRecords)} of the first ${plural(best.records, 'record')}.`
      : 'The first records have no quoted cell.';
  return {
    dialect: { ...best.dialect, padded: best.dialect.padded || best.padded },
    evidence: isDeclared ? `The first line says sep=${declared}` : describe(best),
    quoteEvidence: best.dialect.backslash
      ? `${quotedCells} A backslash escapes them.`
      : quotedCells,
  };
}
