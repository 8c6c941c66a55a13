import { LIMITS, MiB } from '../../../base/limits';
import type { Bytes } from '../../../base/ports';
import { messageOf, Refusal } from '../../../base/refusal';
import { withoutMarks } from '../../../values/typed-cell';

export type Attributes = Partial<Record<string, string>>;

/** Elements are named without their prefix, which is each writer's own choice. */
export interface XmlListener {
  open(name: string, attributes: Attributes): void;
  close?(name: string): void;
  text?(text: string): void;
}

/** A part of a workbook. */
export interface Part {
  path: string;
  size: number;
  chunks(): AsyncIterable<Bytes>;
}

/** One chunk can unpack to megabytes; a listener's findings are taken after each slice of it. */
const SLICE_BYTES = MiB / 16;
/** The parser holds every open element. A workbook's go about a dozen deep. */
const MOST_DEPTH = 256;

export function unreadable(cause: string): Refusal {
  return new Refusal(
    'input',
    `The workbook cannot be read: ${cause}. Open it in Excel and save it as .xlsx or CSV.`,
  );
}

export function tooLong(place: string): Refusal {
  return new Refusal(
    'limit',
    `${place} is longer than the limit of ${LIMITS.recordBytes / MiB} MiB. Shorten it.`,
  );
}

export function isTrue(value: string | undefined): boolean {
  return value === '1' || value === 'true';
}

function localName(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}

function encodingOf([first, second]: Uint8Array): string {
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  return first === 0xfe && second === 0xff ? 'utf-16be' : 'utf-8';
}

/** Tells the listener what a part holds, and pauses after each slice. */
export async function* parseXml(part: Part, listener: XmlListener): AsyncGenerator<void> {
  const { SaxesParser } = await import('saxes');
  const parser = new SaxesParser({ position: false, xmlns: false } as const);
  let [depth, sinceTag] = [0, 0];
  parser.on('opentag', ({ name, attributes }) => {
    if (++depth > MOST_DEPTH) throw new Error('it is nested too deeply');
    sinceTag = 0;
    listener.open(localName(name), attributes);
  });
  parser.on('closetag', ({ name }) => {
    depth--;
    listener.close?.(localName(name));
  });
  parser.on('text', (text) => listener.text?.(text));
  parser.on('cdata', (text) => listener.text?.(text));
  try {
    let decoder: TextDecoder | undefined;
    for await (const chunk of part.chunks()) {
      decoder ??= new TextDecoder(encodingOf(chunk), { fatal: true });
      for (let at = 0; at < chunk.length; at += SLICE_BYTES) {
        const text = decoder.decode(chunk.subarray(at, at + SLICE_BYTES), { stream: true });
        if ((sinceTag += text.length) > LIMITS.recordBytes) throw tooLong(`A text in ${part.path}`);
        parser.write(text);
        yield;
      }
    }
    parser.close();
  } catch (error) {
    if (error instanceof Refusal) throw error;
    throw unreadable(`${part.path} is not valid XML (${messageOf(error).replace(/\.$/, '')})`);
  }
}

/** Excel itself stops at some 65,000 styles, and sheets are far fewer. */
const MOST_ELEMENTS = 250_000;

/** The attributes of each element at one of the places, given as `parent/name`. */
export async function elementsOf<Place extends string>(
  part: Part | undefined,
  places: readonly Place[],
): Promise<Record<Place, Attributes[]>> {
  const found = new Map<string, Attributes[]>(places.map((place) => [place, []]));
  const open: string[] = [];
  let [count, characters] = [0, 0];
  const listener: XmlListener = {
    open(name, attributes) {
      const list = found.get(`${open.at(-1) ?? ''}/${name}`);
      open.push(name);
      if (!list) return;
      const own = Object.entries(attributes).map(([key, value]) => [localName(key), value]);
      // A copy, as a slice of the part would keep all of it in memory.
      const copy = JSON.stringify(Object.fromEntries(own));
      list.push(JSON.parse(copy) as Attributes);
      [count, characters] = [count + 1, characters + copy.length];
      if (count > MOST_ELEMENTS || characters > LIMITS.settingsBytes)
        throw unreadable(`${part?.path ?? ''} lists too many sheets or styles`);
    },
    close: () => void open.pop(),
  };
  const slices = part && parseXml(part, listener);
  while (slices && !(await slices.next()).done);
  return Object.fromEntries(found) as Record<Place, Attributes[]>;
}

/** A string as a cell holds it. What XML cannot carry is written as `_x000D_`. */
export function cellString(stored: string): string {
  const unescape = (_: string, code: string): string => String.fromCharCode(parseInt(code, 16));
  return withoutMarks(
    stored.includes('_x') ? stored.replace(/_x([\da-fA-F]{4})_/g, unescape) : stored,
  );
}

/** Gathers the runs of a rich text, without the phonetic guides beside them. */
export class RichText {
  private gathered = '';
  private inText = false;
  private inGuide = false;

  open(name: string): void {
    if (name === 't') this.inText = true;
    else if (name === 'rPh') this.inGuide = true;
  }

  close(name: string): void {
    if (name === 't') this.inText = false;
    else if (name === 'rPh') this.inGuide = false;
  }

  text(text: string): void {
    if (this.inText && !this.inGuide) this.gathered += text;
    if (this.gathered.length > LIMITS.recordBytes) throw tooLong('A text in the workbook');
  }

  take(): string {
    const text = this.gathered;
    this.gathered = '';
    return cellString(text);
  }
}
