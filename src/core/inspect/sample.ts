import { CR, hasBytesAt, LF, UTF8_BOM } from '../base/bytes';
import { KiB, LIMITS } from '../base/limits';
import { formatCount } from '../base/phrases';
import type { Bytes } from '../base/ports';
import { Refusal } from '../base/refusal';
import { codecFor, decodeAnyway } from '../read/codec';
import type { Content } from '../read/content';
import { describeNonText } from '../read/formats/binary';
import { type Block, FILE_START, frame, type Position } from '../read/framer';
import { RecordReader, type SourceRecord } from '../read/records';
import type { ReadSettings } from '../read/settings';
import { CTRL_Z } from '../read/windows';
import { declaredDelimiter, type DialectGuess, guessDialect } from './dialect/detect';
import { guessLayout } from './layout/detect';
import type { LayoutGuess } from './layout/guess';
import { Outline } from './layout/outline';

/** Structure is judged on this much, whatever the block size, so that every run judges alike. */
export const SAMPLE_BYTES = 256 * KiB;
/** A file of very long records gets a larger sample, to hold about this many. */
const LEAST_LINES = 20;

export interface Sample {
  block: Block;
  records: SourceRecord[];
  reachesEnd: boolean;
  dialect: DialectGuess;
  layout: LayoutGuess;
}

function hasLinesEnough(bytes: Uint8Array): boolean {
  return [LF, CR].some((lineEnd) => {
    let lines = 0;
    for (
      let at = bytes.indexOf(lineEnd);
      at >= 0 && lines < LEAST_LINES;
      at = bytes.indexOf(lineEnd, at + 1)
    )
      lines++;
    return lines >= LEAST_LINES;
  });
}

async function readHead(content: Content, start: number): Promise<Bytes> {
  for (let size = SAMPLE_BYTES; ; size *= 4) {
    const head = await content.read(start, start + size);
    if (head.length < size || size >= LIMITS.recordBytes / 4 || hasLinesEnough(head)) return head;
  }
}

export async function isAtEnd(content: Content, offset: number): Promise<boolean> {
  const rest = await content.read(offset, offset + 2);
  return rest.length === 0 || (rest.length === 1 && rest[0] === CTRL_Z);
}

/** Where the first record on or after a line starts, within a block that holds it. */
function positionInBlock(block: Block, { tokenizer }: RecordReader, wanted: number): Position {
  let { line } = block;
  let at = 0;
  for (; line < wanted && at < block.bytes.length; at = tokenizer.end) {
    tokenizer.scan(block.bytes, at, true);
    line += tokenizer.lines;
  }
  return { start: block.start + at, line };
}

async function seekLine(content: Content, reader: RecordReader, line: number): Promise<Position> {
  for await (const block of frame(content, reader.tokenizer, SAMPLE_BYTES)) {
    if (block.endLine > line) return positionInBlock(block, reader, line);
  }
  throw new Refusal(
    'settings',
    `The file has no line ${formatCount(line)} to take the header from. Choose an earlier line.`,
  );
}

async function firstBlock(
  content: Content,
  reader: RecordReader,
  size: number,
  from: Position,
): Promise<Block> {
  for await (const block of frame(content, reader.tokenizer, size, from)) return block;
  return { ...from, end: from.start, endLine: from.line, records: 0, bytes: new Uint8Array(0) };
}

/** NUL bytes that fill a cell up to its delimiter, or the hole that a power cut leaves, are no sign of binary data. */
function withoutNulPadding(head: Uint8Array): Uint8Array {
  const text = String.fromCharCode(...head).replace(/(?<!\0)(?:\0+(?=[,;|\t\r\n]|$)|\0{16,})/g, '');
  return Uint8Array.from(text, (character) => character.charCodeAt(0));
}

/** Lines without a cell, and comments. */
const EMPTINESS = /(?:[ \t,;|]*|#[^\r\n]*)(?:\r\n|\r(?=[^\n])|\n)/y;
/** Of a long empty start, so many last lines are sampled: the last comment may name the columns. */
const LEAD_IN_LINES = 20;
/** Most files start at once, so the first look is a short one. */
const FIRST_LOOK_BYTES = 16 * KiB;

/** Line 1, unless blank lines and comments would fill much of the sample and something follows them. */
async function lineAfterEmptiness(content: Content): Promise<number> {
  const latin = new TextDecoder('latin1');
  let [offset, lines] = [
    hasBytesAt(await content.read(0, 3), 0, UTF8_BOM) ? UTF8_BOM.length : 0,
    0,
  ];
  for (let size = FIRST_LOOK_BYTES; ; size = SAMPLE_BYTES) {
    const text = latin.decode(await content.read(offset, offset + size));
    let passed = 0;
    for (EMPTINESS.lastIndex = 0; EMPTINESS.test(text); lines++) passed = EMPTINESS.lastIndex;
    offset += passed;
    if (passed === 0)
      return offset < SAMPLE_BYTES / 2 || text === '' ? 1 : Math.max(1, lines - LEAD_IN_LINES);
  }
}

/** Judges dialect and layout on the start of the content, or from the header that the user chose. */
export async function takeSample(
  content: Content,
  encoding: string,
  chosen: ReadSettings,
): Promise<Sample> {
  let head = await readHead(content, 0);
  const notText =
    chosen.encoding === undefined
      ? describeNonText(withoutNulPadding(head.subarray(0, 4 * KiB)))
      : undefined;
  if (notText) throw new Refusal('input', notText);
  const size = Math.max(SAMPLE_BYTES, head.length);
  if (hasBytesAt(head, 0, UTF8_BOM)) head = head.subarray(UTF8_BOM.length);
  const declared = declaredDelimiter(decodeAnyway(codecFor(encoding), head.subarray(0, 200)));
  let dialect = guessDialect(head, encoding, chosen, declared);
  let from = FILE_START;
  const startLine =
    typeof chosen.header === 'number' ? chosen.header : await lineAfterEmptiness(content);
  if (startLine > 1) {
    from = await seekLine(content, new RecordReader(encoding, dialect.dialect, 0), startLine);
    dialect = guessDialect(await readHead(content, from.start), encoding, chosen, declared);
  }

  async function layOut(width: number): Promise<Sample> {
    const reader = new RecordReader(encoding, dialect.dialect, width);
    const block = await firstBlock(content, reader, size, from);
    const records = reader.read(block.bytes, block.line);
    const reachesEnd = block.bytes.length < size || (await isAtEnd(content, block.end));
    const layout = guessLayout(
      records.map((record) => new Outline(record)),
      reachesEnd,
      chosen,
    );
    return { block, records, reachesEnd, dialect, layout };
  }

  // Knowing the width, the tokenizer and the repairs can tell more of where records and cells end.
  const first = await layOut(0);
  const { width } = first.layout.layout;
  const isPlain = first.records.every(
    (record, at) =>
      !record.damaged &&
      (record.cells.length === width ||
        (first.records[at + 1]?.line ?? first.block.endLine) === record.line + 1),
  );
  if (isPlain) return first;
  const second = await layOut(width);
  // The block must hold the records that the final width gives.
  const final = second.layout.layout.width;
  return final === width ? second : { ...(await layOut(final)), layout: second.layout };
}
