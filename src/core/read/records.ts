import Papa from 'papaparse';
import { fromUtf8 } from '../base/bytes';
import { withoutMarks } from '../values/typed-cell';
import { REPLACEMENT } from './code-pages';
import { type Codec, codecFor, decodeAnyway } from './codec';
import type { Dialect } from './reading';
import { type SplitRecord, Splitter } from './tokenizer/splitter';
import { type RecordForm, Tokenizer } from './tokenizer/tokenizer';

/** Where a record's text lies in the bytes that it was read from, without the line end. */
export interface RecordPlace {
  start: number;
  end: number;
}

export interface SourceRecord extends RecordPlace {
  line: number;
  /** How many lines it stands on. */
  lines: number;
  cells: string[];
  /** Its quotes were repaired. */
  damaged?: boolean;
  /** It stood in quotes as a whole. */
  unwrapped?: boolean;
  undecodable?: { cell: number; message: string };
}

/** A pair of high surrogates, which no decoded text holds: PapaParse needs some delimiter. */
const NO_DELIMITER = '\ud800\ud800';

type Newline = '\n' | '\r' | '\r\n';

/** Turns blocks into records: runs of regular ones through PapaParse, the others one by one. */
export class RecordReader {
  readonly tokenizer: Tokenizer;
  private readonly splitter: Splitter;
  private readonly codec: Codec;

  /** `width` is the table's number of columns, or 0 while that is unknown. */
  constructor(
    encoding: string,
    private readonly dialect: Dialect,
    width: number,
  ) {
    this.codec = codecFor(encoding);
    this.tokenizer = new Tokenizer(dialect, this.codec, width);
    this.splitter = new Splitter(
      dialect,
      this.codec,
      dialect.framed && width > 0 ? width + 2 : width,
    );
  }

  /** Reads up to `most` records from `start`, and leaves the tokenizer at the last of them. */
  read(bytes: Uint8Array, firstLine: number, start = 0, most = Infinity): SourceRecord[] {
    const { tokenizer } = this;
    const { padded, wrapped, cuts, framed } = this.dialect;
    const usesPapa = !padded && !wrapped && !cuts && most > 1;
    const records: SourceRecord[] = [];
    let run: SourceRecord[] = [];
    let runEnding = 0;
    let line = firstLine;
    for (let at = start; at < bytes.length && records.length < most; at = tokenizer.end) {
      tokenizer.scan(bytes, at, true);
      const record: SourceRecord = {
        line,
        lines: tokenizer.lines,
        cells: [],
        start: at,
        end: tokenizer.textEnd,
      };
      records.push(record);
      line += tokenizer.lines;
      // PapaParse takes one kind of line end at a time.
      const ending = (bytes[tokenizer.textEnd] ?? 0) + tokenizer.end - tokenizer.textEnd;
      const isRegular = usesPapa && tokenizer.form === 'regular';
      if (!isRegular || ending !== runEnding) {
        this.parseRun(bytes, run);
        run = [];
        runEnding = ending;
      }
      if (isRegular) run.push(record);
      else this.parseAlone(bytes, record, tokenizer.form);
    }
    this.parseRun(bytes, run);
    if (framed) for (const record of records) record.cells = unframed(record.cells);
    return records;
  }

  rawText(bytes: Uint8Array, record: RecordPlace): string {
    return withoutMarks(decodeAnyway(this.codec, bytes.subarray(record.start, record.end)));
  }

  /** Splits a record again, this time noting which cells were quoted. */
  split(bytes: Uint8Array, record: SourceRecord): SplitRecord {
    const split = this.splitter.split(bytes.subarray(record.start, record.end), record.damaged);
    if (!this.dialect.framed || unframed(split.cells) === split.cells) return split;
    return { ...split, cells: unframed(split.cells), quoted: split.quoted.slice(1, -1) };
  }

  private parseRun(bytes: Uint8Array, run: SourceRecord[]): void {
    const [first, second] = run;
    if (!first) return;
    const text = this.codec.decode(bytes.subarray(first.start, run.at(-1)?.end));
    if (text === undefined) {
      for (const record of run) this.parseAlone(bytes, record, 'regular');
      return;
    }
    const parser = new Papa.Parser({
      delimiter: this.dialect.delimiter ?? NO_DELIMITER,
      newline: second ? (fromUtf8(bytes.subarray(first.end, second.start)) as Newline) : '\n',
      quoteChar: this.dialect.quote ?? '"',
      // Fast mode is PapaParse's way to take quotes as ordinary characters.
      fastMode: this.dialect.quote === null ? true : undefined,
    });
    const { data } = parser.parse(text, 0, false) as { data: string[][] };
    if (text !== '' && data.length !== run.length) {
      throw new Error(`the tokenizer and the parser disagree near line ${first.line}`);
    }
    run.forEach((record, index) => (record.cells = data[index] ?? ['']));
  }

  private parseAlone(bytes: Uint8Array, record: SourceRecord, form: RecordForm): void {
    const own = bytes.subarray(record.start, record.end);
    const isDamaged = form === 'damaged';
    if (this.codec.decode(own) === undefined) {
      const marked = this.splitter.split(own, isDamaged, (part) => this.codec.salvage(part).marked);
      const cell = marked.cells.findIndex((text) => text.includes(REPLACEMENT));
      record.undecodable = { cell, message: this.codec.salvage(own).message };
    }
    const { cells, damaged, unwrapped } = this.splitter.split(own, isDamaged);
    record.cells = cells;
    if (damaged) record.damaged = true;
    if (unwrapped) record.unwrapped = true;
  }
}

/** Without the empty cells that a frame makes at both ends. A line outside the frame stays as it is. */
function unframed(cells: string[]): string[] {
  const isFramed = cells.length > 2 && cells[0]?.trim() === '' && cells.at(-1)?.trim() === '';
  return isFramed ? cells.slice(1, -1) : cells;
}
