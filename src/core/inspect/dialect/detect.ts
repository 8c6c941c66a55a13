import { decide, SETTLING_MARGIN, verdictOf } from '../../base/doubt';
import { KiB } from '../../base/limits';
import { formatCount, plural } from '../../base/phrases';
import { codecFor, decodeAnyway } from '../../read/codec';
import type { Dialect } from '../../read/reading';
import { RecordReader } from '../../read/records';
import type { ReadSettings } from '../../read/settings';
import { alignedDialect, candidatesFor } from './candidates';
import { type DialectFit, fitOf, ONE_COLUMN } from './fit';

export interface DialectGuess {
  dialect: Dialect;
  /** Other delimiters that fit nearly as well. If there are any, the user is asked. */
  rivals: string[];
  evidence: string;
  quoteEvidence: string;
}

const JUDGED_BYTES = 48 * KiB;
const JUDGED_RECORDS = 150;
/** A score that is higher by this factor settles the delimiter. Less may come from a cell or two. */
const SETTLING_LEAD = 1.04;

/** `sep=;`, which Excel reads as the first line. */
export function declaredDelimiter(text: string): string | undefined {
  return /^"?sep=([^"\r\n])"?[,;\t]*(?:[\r\n]|$)/i.exec(text)?.[1];
}

function describe({ dialect, width, agreeing, records }: DialectFit): string {
  if (dialect.delimiter === null)
    return 'No character splits the lines evenly, so this is one column.';
  if (dialect.cuts)
    return `The lines have spaces at the same places, which leave ${plural(width, 'column')}.`;
  const shape = `${formatCount(agreeing)} of the first ${plural(records, 'record')} split into ${plural(width, 'cell')}.`;
  return dialect.wrapped ? `Whole lines stand in quotes. Inside them, ${shape}` : shape;
}

function describeQuotes({ dialect, quotedRecords, records }: DialectFit): string {
  const used =
    quotedRecords > 0
      ? `They are used in ${formatCount(quotedRecords)} of the first ${plural(records, 'record')}.`
      : 'The first records have no quoted cell.';
  return dialect.backslash ? `${used} A backslash escapes them.` : used;
}

/** The sample from its last leading comment or blank line on, so that a long block of them is not all that is judged. */
function withoutLeadIn(sample: Uint8Array): Uint8Array {
  const latin = new TextDecoder('latin1').decode(sample.subarray(0, sample.length - 1));
  const line = /(?:#[^\r\n]*|[ \t]*)(?:\r\n|\r|\n)/y;
  const starts = [0];
  while (line.test(latin)) starts.push(line.lastIndex);
  return sample.subarray(starts.length > JUDGED_RECORDS / 2 ? starts.at(-2) : 0);
}

/** `whole` holds whole records from the table's start, or from the file's. */
export function guessDialect(
  whole: Uint8Array,
  encoding: string,
  chosen: ReadSettings,
  declared?: string,
): DialectGuess {
  if (chosen.cuts && chosen.delimiter === undefined)
    return {
      dialect: alignedDialect(chosen.cuts, false),
      rivals: [],
      evidence: '',
      quoteEvidence: 'Columns of fixed width have no quotes.',
    };
  const sample = withoutLeadIn(whole);
  const text = decodeAnyway(codecFor(encoding), sample.subarray(0, JUDGED_BYTES));
  const hasLongLines = !/[\r\n][^]+[\r\n]/.test(text);
  const bytes = hasLongLines ? sample : sample.subarray(0, JUDGED_BYTES);
  const isCut = bytes.length < sample.length;
  const lines = text.split(/\r\n|\r|\n/, JUDGED_RECORDS + 1);
  if (lines.length > 2 && (isCut || lines.length > JUDGED_RECORDS)) lines.pop();
  const given = chosen.delimiter === undefined ? declared : chosen.delimiter;

  // The best way to read the text with each delimiter.
  const fits = new Map<string | null, DialectFit>();
  let highest = 0;
  for (const { dialect, prior } of candidatesFor(text, lines, chosen, given)) {
    if (prior * (dialect.delimiter === null ? ONE_COLUMN : 1) * SETTLING_LEAD < highest) continue;
    const reader = new RecordReader(encoding, dialect, 0);
    const records = reader.read(bytes, 1, 0, JUDGED_RECORDS);
    // The last record may be cut short.
    if (isCut && records.length > 1) records.pop();
    const fit = fitOf(dialect, reader, bytes, records, given !== undefined);
    const score = fit.score * prior;
    if (score > (fits.get(dialect.delimiter)?.score ?? -1))
      fits.set(dialect.delimiter, { ...fit, score });
    highest = Math.max(highest, score);
  }
  const [first, ...others] = [...fits.values()]
    .sort((a, b) => Number(b.dialect.delimiter === null) - Number(a.dialect.delimiter === null))
    .map((reading) => ({
      reading,
      support:
        (SETTLING_MARGIN * Math.log(reading.score || Number.MIN_VALUE)) / Math.log(SETTLING_LEAD),
    }));
  if (!first) throw new Error('no dialect was tried');
  const { reading: best, rivals } = decide(verdictOf(first, ...others));
  return {
    dialect: { ...best.dialect, padded: best.dialect.padded || best.padded },
    rivals: rivals.flatMap(({ dialect, score }) =>
      score > 0 && !dialect.cuts ? (dialect.delimiter ?? []) : [],
    ),
    evidence:
      chosen.delimiter === undefined && declared !== undefined
        ? `The first line says sep=${declared}`
        : describe(best),
    quoteEvidence: describeQuotes(best),
  };
}
