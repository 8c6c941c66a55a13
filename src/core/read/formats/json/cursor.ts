import { LIMITS, MiB } from '../../../base/limits';
import { formatCount } from '../../../base/phrases';
import type { Bytes } from '../../../base/ports';
import { Refusal } from '../../../base/refusal';

export function jsonFault(line: number, cause: string): Refusal {
  return new Refusal(
    'input',
    `The JSON on line ${formatCount(line)} ${cause}. Rinse reads an array of objects, by itself or inside an object, or one object a line.`,
  );
}

/** Windows PowerShell writes its JSON as UTF-16. */
function encodingOf(head: Uint8Array): string {
  return head[0] === 0xff && head[1] === 0xfe ? 'utf-16le' : 'utf-8';
}

async function* decode(chunks: AsyncIterable<Bytes>): AsyncGenerator<string> {
  let decoder: TextDecoder | undefined;
  for await (const chunk of chunks) {
    decoder ??= new TextDecoder(encodingOf(chunk), { fatal: true });
    let text: string;
    try {
      text = decoder.decode(chunk, { stream: true });
    } catch {
      throw new Refusal('input', 'The JSON holds bytes that are not UTF-8. Save it as UTF-8.');
    }
    yield text;
  }
}

/** Finds where one value ends, in text that may come in pieces. It does not check the value. */
export class ValueScanner {
  private depth = 0;
  private inString = false;
  private isEscaped = false;
  lineBreaks = 0;

  /** The index after the value, or -1 if it goes on past this text. */
  end(text: string, start: number): number {
    for (let at = start; at < text.length; at++) {
      const character = text[at];
      if (this.inString) {
        if (this.isEscaped) this.isEscaped = false;
        else if (character === '\\') this.isEscaped = true;
        else if (character === '"') {
          this.inString = false;
          if (this.depth === 0) return at + 1;
        }
      } else if (character === '"') this.inString = true;
      else if (character === '{' || character === '[') this.depth++;
      else if (character === '}' || character === ']') {
        if (this.depth === 0) return at;
        if (--this.depth === 0) return at + 1;
      } else if (character === ',' && this.depth === 0) return at;
      else if (character === '\n') this.lineBreaks++;
    }
    return -1;
  }
}

/** A place in a stream of JSON. It holds one chunk, and at most one value. */
export class JsonCursor {
  line = 1;
  private readonly texts: AsyncIterator<string>;
  private text = '';
  private at = 0;

  constructor(chunks: AsyncIterable<Bytes>) {
    this.texts = decode(chunks);
  }

  /** Moves over white space and commas to the next character. Empty at the end. */
  async peek(): Promise<string> {
    do {
      for (; this.at < this.text.length; this.at++) {
        const character = this.text.charAt(this.at);
        if (character === '\n') this.line++;
        else if (character !== ',' && character.trim() !== '') return character;
      }
    } while (await this.load());
    return '';
  }

  /** Moves over the character if it comes next. */
  async skip(character: string): Promise<boolean> {
    const isNext = (await this.peek()) === character;
    if (isNext) this.at++;
    return isNext;
  }

  /** The text of the value at the character that was peeked at. */
  async value(): Promise<string> {
    const scanner = new ValueScanner();
    let value = '';
    do {
      const end = scanner.end(this.text, this.at);
      value += this.text.slice(this.at, end < 0 ? undefined : end);
      if (value.length > LIMITS.recordBytes) {
        const limit = LIMITS.recordBytes / MiB;
        throw jsonFault(this.line, `has a value longer than the limit of ${limit} MiB`);
      }
      if (end >= 0) {
        if (value === '') throw jsonFault(this.line, 'is not valid');
        this.at = end;
        this.line += scanner.lineBreaks;
        return value;
      }
    } while (await this.load());
    throw jsonFault(this.line, 'is cut short');
  }

  private async load(): Promise<boolean> {
    const next = await this.texts.next();
    [this.text, this.at] = [next.done ? '' : next.value, 0];
    return !next.done;
  }
}
