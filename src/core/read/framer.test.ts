import fc from 'fast-check';
import { expect, test } from 'vitest';
import { memorySource } from '../base/memory';
import { contentOf } from './content';
import { frame } from './framer';
import { RecordReader } from './records';

const dialect = { delimiter: ',', quote: '"', backslash: false, padded: false, wrapped: false };

/** Each record's start and line, by the tokenizer alone. */
function recordStarts(bytes, tokenizer) {
  const starts = new Map();
  let [at, line] = [0, 1];
  while (at < bytes.length) {
    starts.set(at, line);
    tokenizer.scan(bytes, at, true);
    [at, line] = [tokenizer.end, line + tokenizer.lines];
  }
  return starts.set(at, line);
}

test('blocks end where the tokenizer alone ends a record, on the same line', async () => {
  const piece = fc.constantFrom(
    ...['1,"a ""b""",c\n', '22,x,"y,z"\r\n', '3,,\r', '4,"two\nlines",c\n'],
    ...['"', ',', '\n', '\r\n', ' ', 'word'],
  );
  const texts = fc.array(piece, { maxLength: 80, size: 'max' }).map((pieces) => pieces.join(''));
  await fc.assert(
    fc.asyncProperty(texts, fc.integer({ min: 1, max: 120 }), async (text, blockBytes) => {
      const bytes = Buffer.from(text);
      const { tokenizer } = new RecordReader('utf-8', dialect, 3);
      const starts = recordStarts(bytes, tokenizer);
      let framed = '';
      const content = contentOf(memorySource('a.csv', bytes));
      for await (const block of frame(content, tokenizer, blockBytes)) {
        expect([block.line, block.endLine]).toEqual([
          starts.get(block.start),
          starts.get(block.end),
        ]);
        framed += Buffer.from(block.bytes).toString();
      }
      expect(framed).toBe(text);
    }),
  );
});
