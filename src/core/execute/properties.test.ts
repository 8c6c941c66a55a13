import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { clean, parseCsv } from '../testing/run';

const awkwardText = fc
  .array(
    fc.constantFrom(
      'a',
      'Zoë',
      '€',
      '日本',
      '😀',
      ',',
      ';',
      '"',
      '\n',
      '\r\n',
      '\r',
      ' ',
      '1',
      '\\',
      "'",
      '#',
    ),
    { maxLength: 5 },
  )
  .map((parts) => parts.join(''));

const tables = fc
  .integer({ min: 2, max: 4 })
  .chain((width) =>
    fc.array(fc.array(awkwardText, { minLength: width, maxLength: width }), {
      minLength: 1,
      maxLength: 8,
    }),
  )
  // A row number keeps each row from being blank, or a footer.
  .map((rows) => [
    ['id', ...rows[0].map((_, at) => `c${at}`)],
    ...rows.map((row, at) => [String(at), ...row]),
  ]);

const write = (table, delimiter, newline) =>
  table
    .map((row) => row.map((cell) => `"${cell.replaceAll('"', '""')}"`).join(delimiter) + newline)
    .join('');

const read = { delimiter: ',', quote: '"', backslash: false, header: 1, headerRows: 1 };

test('what is written reads back as the same cells', async () => {
  const outputs = fc.record({
    delimiter: fc.constantFrom(',', ';', '\t', '||'),
    quotes: fc.constantFrom('needed', 'always'),
    newline: fc.constantFrom('lf', 'crlf'),
    encoding: fc.constantFrom('utf-8', 'utf-16le', 'utf-16be'),
  });
  await fc.assert(
    fc.asyncProperty(tables, outputs, async (table, output) => {
      const written = await clean(write(table, ',', '\n'), { keepText: true, read, output });
      const again = await clean(written.bytes, {
        keepText: true,
        read: { ...read, delimiter: output.delimiter },
      });
      expect(parseCsv(again.text)).toEqual(table);
    }),
  );
});

test('any block size gives the same bytes, with cuts in characters, CRLF and quotes', async () => {
  const spellings = fc.record({
    newline: fc.constantFrom('\n', '\r\n', '\r'),
    encoding: fc.constantFrom('utf-8', 'utf-16le', 'gb18030'),
    blockBytes: fc.integer({ min: 1, max: 40 }),
  });
  await fc.assert(
    fc.asyncProperty(tables, spellings, async (table, { newline, encoding, blockBytes }) => {
      const input = iconv.encode(write(table, ',', newline), encoding);
      const { text } = await clean(
        input,
        { keepText: true, read: { ...read, encoding } },
        { blockBytes },
      );
      expect(parseCsv(text)).toEqual(table);
    }),
  );
});

test('noise never throws, and its ledger and bytes do not depend on the block size', async () => {
  const piece = fc.constantFrom(
    ...'a,b,,;;""""\'\'\n\n\n\r\t| \\#1.-é'.split(''),
    '\r\n',
    '\ufeff',
    '","',
    'x,y,z\n',
    '1,2,3\n',
    '\x1a',
  );
  const noise = fc.array(piece, { maxLength: 120, size: 'max' }).map((pieces) => pieces.join(''));
  await fc.assert(
    fc.asyncProperty(
      noise,
      fc.integer({ min: 1, max: 30 }),
      fc.boolean(),
      async (text, blockBytes, isLatin) => {
        const input = Buffer.from(`id,name,note\n${text}`, isLatin ? 'latin1' : 'utf8');
        const whole = await clean(input);
        const pieces = await clean(input, {}, { blockBytes, usesLane: false });
        const { read: records, written, rejected, filtered, setAside } = whole.ledger;
        expect(written + rejected + filtered + setAside).toBe(records);
        expect(whole.text === '' ? 0 : parseCsv(whole.text).length).toBe(
          written + Number(whole.summary.hasNames),
        );
        expect([pieces.text, pieces.ledger, pieces.rejects]).toEqual([
          whole.text,
          whole.ledger,
          whole.rejects,
        ]);
      },
    ),
    { numRuns: 3 * fc.readConfigureGlobal().numRuns },
  );
});

test('one damaged record never takes its neighbours with it', async () => {
  const damage = fc.constantFrom(
    '"open,x',
    'a"b,x',
    '"a"b",x',
    '"5" nail",x',
    'a,b,c,d',
    '"x,"y',
    '",',
    'x',
    '"a" "b","c',
  );
  await fc.assert(
    fc.asyncProperty(damage, fc.nat(11), fc.boolean(), async (damaged, at, isQuoted) => {
      const good = Array.from({ length: 12 }, (_, id) =>
        isQuoted ? `${id},"item ${id}","ok"` : `${id},item ${id},ok`,
      );
      const { text, ledger } = await clean(
        ['id,name,state', ...good.toSpliced(at, 0, `99,${damaged}`), ''].join('\n'),
      );
      expect(text.split('\n').filter((line) => line.endsWith(',ok'))).toEqual(
        good.map((line) => line.replaceAll('"', '')),
      );
      expect(ledger.read).toBe(13);
    }),
  );
});
