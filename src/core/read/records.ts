import Papa from 'papaparse';
import { fromUtf8 } from '../base/bytes';
import { REPLACEMENT } from './code-pages';
import { type Codec, codecFor, decodeAnyway } from './codec';
import type { Dialect } from './reading';
import { repairQuotes } from './repair-quotes';
import { type RecordForm, RecordScanner } from './scanner';
import { type SplitRecord, splitRecord } from './split';

/** Where a record's text lies in the bytes that it was read from, without the line end. */
export interface RecordPlace {
  start: number;
  end: number;
}

export interface SourceRecord extends RecordPlace {
  line: number;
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
  readonly scanner: RecordScanner;
  private readonly codec: Codec;

  /** `width` is the table's number of columns, or 0 while that is unknown. */
  constructor(
    encoding: string,
    private readonly dialect: Dialect,
    private readonly width: number,
  ) {
    this.codec = codecFor(encoding);
    this.scanner = new RecordScanner(dialect, this.codec, width);
  }

  /** Reads up to `most` records from `start`, and leaves the scanner at the last of them. */
  read(bytes: Uint8Array, firstLine: number, start = 0, most = Infinity): SourceRecord[] {
    const { scanner } = this;
    const usesPapa = !this.dialect.padded && !this.dialect.wrapped && most > 1;
    const records: SourceRecord[] = [];
    let run: SourceRecord[] = [];
    let runEnding = 0;
    let line = firstLine;
    for (let at = start; at < bytes.length && records.length < most; at = scanner.end) {
      scanner.scan(bytes, at, true);
      const record: SourceRecord = { line, cells: [], start: at, end: scanner.textEnd };
      records.push(record);
      line += scanner.lines;
      // PapaParse takes one kind of line end at a time.
      const ending = (bytes[scanner.textEnd] ?? 0) + scanner.end - scanner.textEnd;
      const isRegular = usesPapa && scanner.form === 'regular';
      if (!isRegular || ending !== runEnding) {
        this.parseRun(bytes, run);
        run = [];
        runEnding = ending;
      }
      if (isRegular) run.push(record);
      else this.parseAlone(bytes, record, scanner.form);
    }
    this.parseRun(bytes, run);
    return records;
  }

  rawText(bytes: Uint8Array, record: RecordPlace): string {
    return decodeAnyway(this.codec, bytes.subarray(record.start, record.end));
  }

  /** Splits a record's text again, this time noting which cells were quoted. */
  split(
    raw: string,
    form: RecordForm = 'loose',
  ): SplitRecord & { damaged: boolean; unwrapped: boolean } {
    const whole = raw.startsWith('\ufeff') ? raw.slice(1) : raw;
    const inner = this.dialect.wrapped ? unwrap(whole) : undefined;
    const text = inner ?? whole;
    const proper =
      form === 'damaged' && !this.dialect.wrapped ? undefined : splitRecord(text, this.dialect);
    const { cells, quoted } = proper ?? repairQuotes(text, this.dialect, this.width);
    return { cells, quoted, damaged: !proper, unwrapped: inner !== undefined };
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
      throw new Error(`the framer and the parser disagree near line ${first.line}`);
    }
    run.forEach((record, index) => (record.cells = data[index] ?? ['']));
  }

  private parseAlone(bytes: Uint8Array, record: SourceRecord, form: RecordForm): void {
    const own = bytes.subarray(record.start, record.end);
    let text = this.codec.decode(own);
    if (text === undefined) {
      const salvage = this.codec.salvage(own);
      const cell = this.split(salvage.marked, form).cells.findIndex((marked) =>
        marked.includes(REPLACEMENT),
      );
      record.undecodable = { cell, message: salvage.message };
      text = salvage.text;
    }
    const { cells, damaged, unwrapped } = this.split(text, form);
    record.cells = cells;
    if (damaged) record.damaged = true;
    if (unwrapped) record.unwrapped = true;
  }
}

/** The record inside a line that is one quoted cell. Excel may have added empty cells after it. */
export function unwrap(text: string): string | undefined {
  let end = text.length;
  while (end > 0 && ',;\t '.includes(text.charAt(end - 1))) end--;
  if (end < 2 || !text.startsWith('"') || text[end - 1] !== '"') return undefined;
  const inner = text.slice(1, end - 1);
  return inner.replaceAll('""', '').includes('"') ? undefined : inner.replaceAll('""', '"');
}
