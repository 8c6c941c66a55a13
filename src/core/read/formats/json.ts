import { fromUtf8, toUtf8 } from '../../base/bytes';
import { LIMITS } from '../../base/limits';
import { formatCount } from '../../base/phrases';
import type { Bytes } from '../../base/ports';
import { Refusal } from '../../base/refusal';
import { chunksOf } from '../content';
import { csvLine, type InputFormat } from './format';
import { readObjects } from './json-objects';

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

export const json: InputFormat = {
  id: 'json',
  label: 'JSON',

  matches(head, name) {
    const start = fromUtf8(head.subarray(0, 2048).filter((byte) => byte > 0 && byte < 0x80));
    if (/\.(?:json|jsonl|ndjson)(?:\.gz)?$/i.test(name)) return /^\s*[[{]/.test(start);
    return /^\s*(?:\[\s*)?\{\s*"[^"\n]*"\s*:/.test(start);
  },

  async open(content) {
    // The header needs every name, and the last object may bring a new one.
    const names = new Set<string>();
    for await (const objects of readObjects(decode(chunksOf(content)))) {
      for (const object of objects) for (const name of object.keys()) names.add(name);
      if (names.size > LIMITS.columns) {
        throw new Refusal(
          'limit',
          `The JSON has more names than the limit of ${formatCount(LIMITS.columns)} columns. Split the file.`,
        );
      }
    }
    const header = [...names];
    return {
      async *convert(chunks) {
        if (header.length === 0) return;
        yield toUtf8(csvLine(header));
        for await (const objects of readObjects(decode(chunks))) {
          const lines = objects.map((object) =>
            csvLine(header.map((name) => object.get(name) ?? '')),
          );
          yield toUtf8(lines.join(''));
        }
      },
    };
  },
};
