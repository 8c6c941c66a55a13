import { concatBytes, hashBytes } from '../base/bytes';
import { KiB, LIMITS } from '../base/limits';
import type { Scratch, Source } from '../base/ports';
import { Refusal } from '../base/refusal';
import { type Content, contentOf, Spool } from './content';
import { isTranscoded } from './encodings';
import { INPUT_FORMATS } from './formats';
import { listMembers, type MemberSource, memberSource } from './formats/archive';
import { describeSignature } from './formats/binary';
import type {
  Converted,
  InputFormat,
  OpenFormat,
  Opening,
  Removable,
  SourceChoices,
} from './formats/format';
import { gunzip, isGzip } from './formats/packing/gzip';
import { transcode } from './transcode';

/** A file as delimited text in some encoding: gunzipped, or converted from another format. */
export interface Unpacked extends Converted {
  isGzip: boolean;
  format?: Pick<InputFormat, 'id' | 'label'>;
  /** For the first table of an archive: the files beside it that are no tables. */
  unreadFiles?: string[];
}

/** What is known of a file before any choice. */
interface Opened extends Pick<Unpacked, 'isGzip' | 'format'> {
  reader: OpenFormat;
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
  private readonly unpackings = new Map<string, Promise<Unpacked>>();
  private readonly transcodings = new Map<Content, Map<string, Content>>();
  private readonly sheetFiles = new Map<string, InputFile>();
  private readonly made: Removable[] = [];
  private knownFingerprint: Promise<string> | undefined;
  private knownMembers: Promise<InputFile[]> | undefined;
  private opened: Promise<Opened> | undefined;
  private isClosed = false;

  /** `within` makes it one sheet of a workbook that is merged from several. */
  constructor(
    readonly source: Source & Partial<MemberSource>,
    private readonly scratch: Scratch,
    private readonly within?: { workbook: InputFile; sheet: string },
  ) {}

  /** Tells this file from others of its name, by its size and both its ends, or its checksum. */
  async fingerprint(): Promise<string> {
    const { within, source } = this;
    if (within) return `${await within.workbook.fingerprint()}/${within.sheet}`;
    if (source.member) return `${source.size}-${source.member.entry.crc.toString(16)}`;
    return (this.knownFingerprint ??= fingerprintOf(source));
  }

  /** The tables in a zip archive, or else the file itself. */
  members(): Promise<InputFile[]> {
    return (this.knownMembers ??= this.listMembers());
  }

  /** A file for each sheet, where the choices merge several; or else the file itself. */
  async sheets(choices: SourceChoices): Promise<InputFile[]> {
    if (this.within || choices.sheet === undefined) return [this];
    const sheets = (await (await this.open()).reader.sheetsFor?.(choices)) ?? [];
    if (sheets.length < 2) return [this];
    const { source, scratch } = this;
    return sheets.map((sheet) =>
      cached(this.sheetFiles, sheet, () => {
        const own: Source = {
          name: `${source.name}[${sheet}]`,
          size: source.size,
          read: (start, end) => source.read(start, end),
        };
        return new InputFile(own, scratch, { workbook: this, sheet });
      }),
    );
  }

  unpacked(choices: SourceChoices): Promise<Unpacked> {
    return (this.within?.workbook ?? this).unpack(choices, this.within?.sheet);
  }

  /** The text as the framer takes it: UTF-8, or a single-byte encoding. */
  framable({ text }: Unpacked, encoding: string): Content {
    if (!isTranscoded(encoding)) return text;
    const byEncoding = cached(this.transcodings, text, () => new Map<string, Content>());
    return cached(byEncoding, encoding, () =>
      this.keep(new Spool(text, (chunks) => transcode(chunks, encoding), this.scratch)),
    );
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await Promise.all(this.made.splice(0).map((made) => made.remove()));
    await this.source.close?.();
  }

  private keep<Made extends Removable>(made: Made): Made {
    this.assertOpen();
    this.made.push(made);
    return made;
  }

  /** A conversion can take long, and stops here once nobody waits for it. */
  private assertOpen(): void {
    if (this.isClosed) throw new Refusal('cancelled', 'Cancelled.');
  }

  private async listMembers(): Promise<InputFile[]> {
    const { source, scratch } = this;
    const members = this.within || source.member ? undefined : await listMembers(source);
    if (!members) return [this];
    return members.map((member) => {
      const file = new InputFile(memberSource(source, member, scratch), scratch);
      this.keep({ remove: () => file.close() });
      return file;
    });
  }

  private unpack(choices: SourceChoices, ownSheet: string | undefined): Promise<Unpacked> {
    const { sheet, records, flatten } = choices;
    return cached(
      this.unpackings,
      JSON.stringify([sheet, records, flatten, ownSheet]),
      async () => {
        const { reader, ...facts } = await this.open();
        const unreadFiles = this.source.member?.unread;
        return { ...facts, unreadFiles, ...(await reader.convert(choices, ownSheet)) };
      },
    );
  }

  private open(): Promise<Opened> {
    return (this.opened ??= this.recognize());
  }

  private async recognize(): Promise<Opened> {
    const { name, member } = this.source;
    const file = contentOf(this.source);
    const isPacked = isGzip(await file.read(0, 3));
    const text = isPacked
      ? this.keep(new Spool(file, (chunks) => gunzip(chunks, member?.allowance), this.scratch))
      : file;
    const head = await text.read(0, HEAD_BYTES);
    for (const format of INPUT_FORMATS) {
      const reader = await format.open(head, this.opening(name, text));
      if (reader)
        return { isGzip: isPacked, format: { id: format.id, label: format.label }, reader };
    }
    const notText = describeSignature(head);
    if (notText) throw new Refusal('input', notText);
    return { isGzip: isPacked, reader: { convert: () => Promise.resolve({ text }) } };
  }

  private opening(name: string, text: Content): Opening {
    const whileOpen = async <T>(work: () => Promise<T>): Promise<T> => {
      this.assertOpen();
      return work();
    };
    return {
      name,
      content: {
        read: (start, end) => whileOpen(() => text.read(start, end)),
        fractionAt: (offset) => text.fractionAt(offset),
      },
      allowance: this.source.member?.allowance ?? LIMITS.unpackedBytes,
      scratch: { create: () => whileOpen(() => this.scratch.create()) },
      keep: (made) => this.keep(made),
    };
  }
}
