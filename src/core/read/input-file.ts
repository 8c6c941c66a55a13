import { concatBytes, hashBytes } from '../base/bytes';
import { KiB } from '../base/limits';
import type { Scratch, Source } from '../base/ports';
import { Refusal } from '../base/refusal';
import { type Content, contentOf, type Conversion, Spool } from './content';
import { isTranscoded } from './encodings';
import { INPUT_FORMATS } from './formats';
import { describeSignature } from './formats/binary';
import type { InputFormat } from './formats/format';
import { gunzip, isGzip } from './formats/gzip';
import { transcode } from './transcode';

/** A file as delimited text in some encoding: gunzipped, or converted from another format. */
export interface Unpacked {
  text: Content;
  isGzip: boolean;
  format?: Pick<InputFormat, 'id' | 'label'>;
  sheets?: string[];
  sheet?: string;
}

const HEAD_BYTES = 8 * KiB;

function cached<Key, Value>(cache: Map<Key, Value>, key: Key, make: () => Value): Value {
  const value = cache.get(key) ?? make();
  cache.set(key, value);
  return value;
}

async function fingerprintOf(source: Source): Promise<string> {
  // A stream knows its size only at its end.
  await source.read(source.size, source.size);
  const { size } = source;
  const head = await source.read(0, Math.min(size, HEAD_BYTES));
  const tail = await source.read(Math.max(0, size - HEAD_BYTES), size);
  return `${size}-${hashBytes(concatBytes([head, tail]))}`;
}

/** One input, with what has been made from it. Close it to free its scratch files. */
export class InputFile {
  private readonly unpackings = new Map<string | undefined, Promise<Unpacked>>();
  private readonly transcodings = new Map<Content, Map<string, Content>>();
  private readonly spools: Spool[] = [];
  private knownFingerprint: Promise<string> | undefined;

  constructor(
    readonly source: Source,
    private readonly scratch: Scratch,
  ) {}

  /** Tells this file from others of its name, by its size and both its ends. */
  fingerprint(): Promise<string> {
    return (this.knownFingerprint ??= fingerprintOf(this.source));
  }

  unpacked(sheet: string | undefined): Promise<Unpacked> {
    return cached(this.unpackings, sheet, () => this.unpack(sheet));
  }

  /** The text as the framer takes it: UTF-8, or a single-byte encoding. */
  framable({ text }: Unpacked, encoding: string): Content {
    if (!isTranscoded(encoding)) return text;
    const byEncoding = cached(this.transcodings, text, () => new Map<string, Content>());
    return cached(byEncoding, encoding, () =>
      this.spool(text, (chunks) => transcode(chunks, encoding)),
    );
  }

  async close(): Promise<void> {
    await Promise.all(this.spools.splice(0).map((spool) => spool.remove()));
  }

  private spool(origin: Content, convert: Conversion): Spool {
    const spool = new Spool(origin, convert, this.scratch);
    this.spools.push(spool);
    return spool;
  }

  private async unpack(wantedSheet: string | undefined): Promise<Unpacked> {
    const file = contentOf(this.source);
    const isPacked = isGzip(await file.read(0, 3));
    const content = isPacked ? this.spool(file, gunzip) : file;
    const head = await content.read(0, HEAD_BYTES);
    const format = INPUT_FORMATS.find((own) => own.matches(head, this.source.name));
    if (format) {
      const { convert, sheets, sheet } = await format.open(content, wantedSheet);
      const { id, label } = format;
      return {
        text: this.spool(content, convert),
        isGzip: isPacked,
        format: { id, label },
        sheets,
        sheet,
      };
    }
    const notText = describeSignature(head);
    if (notText) throw new Refusal('input', notText);
    return { text: content, isGzip: isPacked };
  }
}
