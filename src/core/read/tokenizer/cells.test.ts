import fc from 'fast-check';
import { expect, test } from 'vitest';
import '../../testing/run';
import { codecFor } from '../codec';
import { plainDialect } from '../reading';
import { CellScanner, Mark } from './cells';

const BYTE_MARKS = Uint8Array.from({ length: 256 }, (_, byte) => 1 << (byte % 7));
const scannerOf = (dialect) => new CellScanner(dialect, codecFor('utf-8'), BYTE_MARKS);

const dialects = fc
  .record({
    delimiter: fc.constantFrom(',', ',', ' ', ',;', null),
    quote: fc.constantFrom('"', '"', null),
    backslash: fc.boolean(),
  })
  .map((own) => ({ ...plainDialect(','), ...own }));
const texts = fc
  .array(fc.constantFrom(...'abé,,,;"" \t\\\n\r', '","', '"x",', 'y'.repeat(70)), {
    maxLength: 30,
    size: 'max',
  })
  .map((parts) => Buffer.from(parts.join('')));

/** The cells of the first record, and where it ends or why it does not. */
function firstRecord(scanner, bytes, read) {
  const cells = [];
  for (let at = 0; ; at += scanner.delimiter.length) {
    let last;
    [at, last] = read(at, cells.length);
    for (let cell = cells.length; cell < last + Number(at >= 0); cell++)
      cells.push([scanner.starts[cell], scanner.ends[cell], scanner.marks[cell]]);
    if (at < 0 || !scanner.isDelimiter(bytes, at)) return { cells, at, breaks: scanner.breaks };
  }
}

test('cells that are read many at a time are those that are read one by one', () => {
  fc.assert(
    fc.property(dialects, texts, fc.boolean(), (dialect, bytes, stopsAtLineEnds) => {
      const [one, many] = [scannerOf(dialect), scannerOf(dialect)];
      one.stopsAtLineEnds = many.stopsAtLineEnds = stopsAtLineEnds;
      const together = (at, cell) => [many.readMany(bytes, at, cell, cell + 3), many.lastCell];
      const alone = (at, cell) => [one.read(bytes, at, cell), cell];
      expect(firstRecord(many, bytes, together)).toEqual(firstRecord(one, bytes, alone));
    }),
    { numRuns: 10 * fc.readConfigureGlobal().numRuns },
  );
});

test('a long quoted cell has the marks and line breaks of all its bytes', () => {
  const parts = fc.array(fc.constantFrom('a'.repeat(29), 'b', 'cd', 'e', '\n', '\r\n', '""', ','), {
    maxLength: 40,
    size: 'max',
  });
  fc.assert(
    fc.property(parts, (own) => {
      const text = own.join('');
      const scanner = scannerOf(plainDialect(','));
      expect(scanner.read(Buffer.from(`"${text}"`), 0, 0)).toBe(text.length + 2);
      // A line break counts by its first byte.
      const marked = Buffer.from(text.replaceAll('\r\n', '\r').replaceAll('"', ''));
      const quotes = Mark.quoted | (text.includes('"') ? Mark.doubled : 0);
      expect([scanner.marks[0], scanner.breaks]).toEqual([
        marked.reduce((marks, byte) => marks | BYTE_MARKS[byte], quotes),
        text.split('\n').length - 1,
      ]);
    }),
  );
});
