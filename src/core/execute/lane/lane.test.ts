import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, test, vi } from 'vitest';
import { clean } from '../../testing/run';
import { Emitter } from './emitter';

const joined = (...parts) => fc.tuple(...parts).map((pieces) => pieces.join(''));
const oneOf = fc.constantFrom;
const digits = (maxLength) => fc.string({ unit: oneOf(...'0123456789'), minLength: 1, maxLength });

const number = joined(
  oneOf('', '', '', '-', '+', '€'),
  fc.oneof(
    digits(4),
    digits(22),
    joined(digits(3), oneOf('.234', ',234', '.234.100', ',100,200', '.100.200.250', ' 234')),
  ),
  oneOf('', '', ',5', '.50', ',250', '.', 'e3', '%', '-'),
);
const code = joined(
  oneOf('SKU-', 'EUR-', 'EUR', 'USD ', 'A', 'A.', 'kr.', '€', '#', '+', '.', 'May '),
  fc.oneof(digits(3), digits(70)),
  oneOf('', '', '', '.5', 'x'),
);
const date = joined(
  fc.oneof(
    oneOf(...'./-').chain((mark) =>
      joined(
        oneOf('1', '03', '12', '13', '31', '00'),
        oneOf(mark),
        oneOf('2', '03', '12', '29'),
        oneOf(mark),
        oneOf('2024', '2023', '24', '0000'),
      ),
    ),
    oneOf('2024-02-29', '2023-02-29', '2024/12/01', '2024.1.3', '2024.01.03', '0987-06-05'),
  ),
  oneOf(
    '',
    '',
    '',
    ' 9:05',
    'T23:59:59',
    ' 10:00:00.120',
    'T10:00:00Z',
    'T10:00Z',
    ' 24:00',
    ' 10:60',
    'T10:00:00+01:00',
    ' 1:05 PM',
  ),
);
const text = fc
  .array(
    oneOf(
      'a',
      'Köln',
      'New',
      'item ',
      'a cell that runs on for so long that the tokenizer reads the rest of it by words ',
      '7',
      'n/a',
      'NULL',
      '-',
      'True',
      'false',
      '=',
      '@',
      '"',
      ',',
      ';',
      '\n',
      '\r\n',
      ' ',
      '\u00a0',
      '\u200b',
      '\u3000',
      '１',
      '€',
      '–',
      'USD',
      'May ',
      'c1',
      '\0',
    ),
    { maxLength: 3 },
  )
  .map((parts) => parts.join(''));

const columnOf = (rows) =>
  oneOf(number, code, date, text).chain((usual) =>
    fc.array(fc.oneof({ weight: 8, arbitrary: usual }, { weight: 1, arbitrary: text }), {
      minLength: rows,
      maxLength: rows,
    }),
  );

const columnSettings = fc.oneof(
  fc.constant({}),
  fc.record({
    type: oneOf(
      'text',
      'integer',
      'int32',
      'int64',
      'decimal',
      'float',
      'date',
      'datetime',
      'boolean',
    ),
  }),
  oneOf(
    { required: true },
    { culture: 'de-DE' },
    { nullWords: ['a'] },
    { type: 'decimal', onError: 'empty' },
    { drop: true },
  ),
);

const jobs = fc.record({
  columns: fc.array(columnOf(10), { minLength: 3, maxLength: 3 }),
  settings: fc.array(columnSettings, { minLength: 3, maxLength: 3 }),
  quotesAll: fc.boolean(),
  keepText: oneOf(false, false, false, true),
  encoding: oneOf('utf-8', 'windows-1252'),
  newline: oneOf('\n', '\r\n'),
  output: fc.oneof(
    fc.record({ delimiter: oneOf(',', ';', '\t'), newline: oneOf('lf', 'crlf') }),
    oneOf({}, { format: 'json' }, { format: 'jsonl' }, { culture: 'de-DE', guardFormulas: true }),
  ),
  further: oneOf(
    {},
    {},
    { mapping: { sourceColumn: 'file' } },
    { rules: [{ kind: 'row', expression: 'number(id) % 3 != 0' }] },
    {
      rules: [{ kind: 'unique', columns: ['id'] }],
      steps: [{ kind: 'sort', by: [{ column: 'id', descending: true }] }],
    },
  ),
});

test('the lane and the general path agree on bytes, evidence and counts', async () => {
  const emit = vi.spyOn(Emitter.prototype, 'emit');
  await fc.assert(
    fc.asyncProperty(
      jobs,
      async ({ columns, settings, quotesAll, keepText, encoding, newline, output, further }) => {
        const field = (cell) =>
          quotesAll || /[";\r\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
        const rows = columns[0].map((_, at) =>
          [at, ...columns.map((cells) => field(cells[at]))].join(';'),
        );
        const input = iconv.encode(['id;c0;c1;c2', ...rows, ''].join(newline), encoding);
        const recipe = {
          ...further,
          keepText,
          output,
          read: { encoding, delimiter: ';', header: 1, headerRows: 1 },
          columns: [{ name: 'id' }, ...settings.map((own, at) => ({ name: `c${at}`, ...own }))],
        };
        const outcomes = [];
        for (const usesLane of [true, false]) {
          const { text: written, rejects, result } = await clean(input, recipe, { usesLane });
          outcomes.push({
            written,
            rejects,
            tally: result.tally,
            evidence: result.reasoning.files[0].inspection.evidence,
          });
        }
        expect(outcomes[0]).toEqual(outcomes[1]);
      },
    ),
    { numRuns: 6 * fc.readConfigureGlobal().numRuns },
  );
  // The comparison means something only if the lane really wrote rows.
  expect(emit.mock.calls.length).toBeGreaterThan(500);
});
