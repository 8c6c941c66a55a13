import { CR, LF } from '../base/bytes';
import { excerpt } from '../base/phrases';
import type { Bytes } from '../base/ports';
import { codecFor, decodeAnyway } from '../read/codec';
import type { Content } from '../read/content';
import type { Block, Span } from '../read/framer';
import { findGarbled } from '../read/garbled';
import type { InputFile, Unpacked } from '../read/input-file';
import type { Reading } from '../read/reading';
import { RowReader } from '../read/row-reader';
import type { ReadSettings } from '../read/settings';
import { decodeSample } from '../read/transcode';
import { LONGEST_VALUE } from '../values/kind';
import { cleanText } from '../values/text';
import { withoutMarks } from '../values/typed-cell';
import type { BlockEvidence } from './block-evidence';
import type { Evidence } from './columns/evidence';
import type { DialectGuess } from './dialect/detect';
import {
  type EncodingCandidate,
  type EncodingGuess,
  guessEncoding,
  sniffEncoding,
  tellingWords,
} from './encoding/detect';
import { NonAsciiText } from './encoding/non-ascii';
import type { LayoutGuess } from './layout/guess';
import { type Sample, SAMPLE_BYTES, takeSample } from './sample';

/** What the recipe says about one file. */
export interface FileChoices {
  read: ReadSettings;
  keepLines: number[];
}

export interface EncodingFinding extends EncodingGuess {
  /** No later byte can change it. */
  isFinal: boolean;
  /** The bytes that it was judged on. */
  nonAscii: Bytes;
  /** The rivals on the user's own words, after the encoding in use. */
  candidates: EncodingCandidate[];
}

/** What is known about one file: first from a sample, and after a survey from all of it. */
export interface Inspection {
  unpacked: Unpacked;
  content: Content;
  name: string;
  /** The reading settings that it rests on. */
  chosen: ReadSettings;
  reading: Reading;
  encoding: EncodingFinding;
  dialect: DialectGuess;
  layout: LayoutGuess;
  evidence: Evidence;
  sample: Block;
  /** The sample is all of the file. */
  isWholeSample: boolean;
  /** For each column, a few of its cells. */
  examples: string[][];
  /** For each column, its first values, each unlike the one before. */
  glimpses: string[][];
  /** The first records as written. */
  firstLines: { line: number; text: string }[];
  newline: string;
  garbled?: string;
  /** Footers and later tables have been looked for. */
  isLaidOut: boolean;
  /** The evidence covers all that will be read. */
  isComplete: boolean;
  /** Where reading stops, for a job that needs only the first rows. */
  cut?: Pick<Span, 'end' | 'endLine'>;
}

/** Years of monthly dates fit into so many records. Few cells are looked at in a very wide file. */
const EXAMPLES = { records: 400, cells: 40_000, perColumn: 4, lines: 30, lineLength: 400 };

export async function judgeEncoding(nonAscii: Bytes, isFinal: boolean): Promise<EncodingFinding> {
  const guess = await guessEncoding(nonAscii);
  const candidates: EncodingCandidate[] = [];
  if (guess.rivals.length > 0) {
    const encodings = [guess.encoding, ...guess.rivals];
    const texts = await Promise.all(encodings.map((encoding) => decodeSample(encoding, nonAscii)));
    encodings.forEach((encoding, at) => {
      candidates.push({ encoding, words: tellingWords(texts[at] ?? '', texts.toSpliced(at, 1)) });
    });
  }
  return { ...guess, isFinal, nonAscii, candidates };
}

/** The bytes up to the last line end, or all of them if they are the last. */
export function wholeLines(bytes: Bytes, isLast: boolean): Bytes {
  const end = Math.max(bytes.lastIndexOf(LF), bytes.lastIndexOf(CR));
  return isLast || end < 0 ? bytes : bytes.subarray(0, end + 1);
}

async function sampleEncoding(
  { text, format }: Unpacked,
  chosen: string | undefined,
): Promise<EncodingFinding> {
  const head = await text.read(0, SAMPLE_BYTES);
  const isWhole = head.length < SAMPLE_BYTES;
  const nonAscii = new NonAsciiText();
  nonAscii.add(wholeLines(head, isWhole));
  const given = (encoding: string, evidence: string): EncodingGuess => ({
    encoding,
    evidence,
    rivals: [],
  });
  let settled = format && given('utf-8', 'The file names its own encoding.');
  settled ??=
    chosen === undefined ? await sniffEncoding(head) : given(chosen, 'You chose this encoding.');
  if (settled) return { ...settled, isFinal: true, nonAscii: nonAscii.toBytes(), candidates: [] };
  return judgeEncoding(nonAscii.toBytes(), isWhole || nonAscii.isEnough);
}

export function garbledWordIn(bytes: Uint8Array, encoding: string): string | undefined {
  const nonAscii = new NonAsciiText();
  nonAscii.add(bytes);
  const word = findGarbled(decodeAnyway(codecFor(encoding), nonAscii.toBytes()));
  return word && excerpt(word);
}

function examplesOf(
  { block, records }: Sample,
  reading: Reading,
): Pick<Inspection, 'examples' | 'glimpses' | 'firstLines' | 'newline'> {
  const reader = new RowReader(reading, 0);
  const { width } = reading.layout;
  const glimpses = Array.from({ length: width }, (): string[] => []);
  for (const record of records.slice(
    0,
    Math.min(EXAMPLES.records, EXAMPLES.lines + EXAMPLES.cells / width),
  )) {
    reader.place(block.bytes, record)?.cells?.forEach((cell, column) => {
      const text = excerpt(withoutMarks(cleanText(cell)), LONGEST_VALUE);
      if (text !== '' && glimpses[column]?.at(-1) !== text) glimpses[column]?.push(text);
    });
  }
  const end = records[0]?.end ?? 0;
  const isCrLf = block.bytes[end] === CR && block.bytes[end + 1] === LF;
  return {
    glimpses,
    examples: glimpses.map((seen) =>
      [...new Set(seen)].slice(0, EXAMPLES.perColumn).map((text) => excerpt(text, 40)),
    ),
    firstLines: records.slice(0, EXAMPLES.lines).map((record) => ({
      line: record.line,
      text: excerpt(reader.records.rawText(block.bytes, record), EXAMPLES.lineLength),
    })),
    newline: isCrLf ? '\r\n' : block.bytes[end] === CR ? '\r' : '\n',
  };
}

/** `known` is the encoding, where a survey has found the sample to be wrong about it. */
export async function inspectSample(
  file: InputFile,
  { read, keepLines }: FileChoices,
  gatherer: (reading: Reading) => (block: Block) => BlockEvidence,
  known?: EncodingFinding,
): Promise<Inspection> {
  const unpacked = await file.unpacked(read);
  const encoding = known ?? (await sampleEncoding(unpacked, read.encoding));
  const content = file.framable(unpacked, encoding.encoding);
  const isJson = unpacked.format?.id === 'json';
  const converted: ReadSettings = unpacked.format
    ? { delimiter: ',', quote: '"', backslash: false, cuts: undefined }
    : {};
  const section = typeof read.section === 'number' ? { header: read.section } : {};
  const chosen = {
    ...read,
    ...section,
    ...converted,
    ...(isJson ? { header: 1, headerRows: 1 } : {}),
  };
  const sample = await takeSample(content, encoding.encoding, chosen);
  const { dialect, block } = sample;
  // Every object of a JSON file is a record.
  const layout = isJson
    ? {
        ...sample.layout,
        layout: { ...sample.layout.layout, setAside: [], echoes: [] },
        evidence: 'The objects name their values.',
        doubts: [],
        otherTables: [],
        subtotals: [],
      }
    : sample.layout;
  const reading: Reading = {
    encoding: encoding.encoding,
    dialect: dialect.dialect,
    layout: layout.layout,
    keepLines,
    edits: [],
    mendGarbled: read.mendGarbled ?? false,
  };
  const isWholeSample = sample.reachesEnd && block.line === 1 && encoding.isFinal;
  return {
    unpacked,
    content,
    name: file.source.name,
    chosen,
    reading,
    encoding,
    dialect,
    layout,
    evidence: gatherer(reading)(block).evidence,
    sample: block,
    ...examplesOf(sample, reading),
    garbled: garbledWordIn(block.bytes, encoding.encoding),
    isLaidOut: sample.reachesEnd || isJson,
    isWholeSample,
    isComplete: isWholeSample,
  };
}
