import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { clean, refusalOf } from '../testing/run';

const ROWS = 20_000;
const filler = (row) => Array.from({ length: ROWS }, (_, at) => row(at + 1));
const file = (rows, encoding = 'utf-8') => iconv.encode(`${rows.join('\n')}\n`, encoding);

describe.each([
  [
    'a byte outside ASCII',
    'windows-1252',
    'Plain name',
    'Müller Söhne',
    'Plain name',
    'Müller Söhne',
  ],
  [
    'Japanese text',
    'shift_jis',
    'Plain name',
    '株式会社山田商店の表示価格',
    'Plain name',
    '株式会社山田商店の表示価格',
  ],
  ['a day above 12', 'utf-8', '03/04/2024', '25/04/2024', '2024-04-03', '2024-04-25'],
  ['a month-first date', 'utf-8', '03/04/2024', '04/25/2024', '2024-03-04', '2024-04-25'],
  ['a leading zero', 'utf-8', '1 200 300', '007', '1 200 300', '007'],
  ['a decimal comma', 'utf-8', '1.250.000', '7,5', '1250000', '7.5'],
])('%s in the last row of a large file', (_, encoding, usual, telling, usualOut, tellingOut) => {
  test.each([true, false])(
    'counts as if it had come first (one pass allowed: %s)',
    async (canReset) => {
      const body = filler((id) => `${id};${usual};some more text`);
      const last = await clean(
        file(['id;value;note', ...body, `0;${telling};x`], encoding),
        {},
        { canReset },
      );
      const first = await clean(
        file(['id;value;note', `0;${telling};x`, ...body], encoding),
        {},
        { canReset },
      );
      const rows = last.text.split('\n');
      expect([rows[1], rows.at(-2)]).toEqual([`1,${usualOut},some more text`, `0,${tellingOut},x`]);
      expect(first.text.split('\n').sort().join('\n') === rows.sort().join('\n')).toBe(true);
      expect(last.file.findings).toMatchObject(first.file.findings.map(({ value }) => ({ value })));
    },
  );
});

const large = ['id,name,amount', ...filler((id) => `${id},item number ${id},${id}.50`)];

test('a footer far past the sample is set aside, and is no evidence', async () => {
  const { text, ledger, summary } = await clean(
    file([...large, '', 'Total,,200020000.00', 'Exported by the old system']),
  );
  expect(text.endsWith(`${ROWS}.50\n`)).toBe(true);
  expect(ledger).toMatchObject({ written: ROWS, setAside: 3 });
  expect(summary.problems).toEqual([]);
});

test('a second table far past the sample is set aside and offered', async () => {
  const second = [
    '',
    'country,opened,closed,staff',
    'AT,2024-01-31,2024-02-15,4',
    'DE,2024-03-31,2024-04-15,9',
  ];
  const input = file([...large, ...second]);
  const { ledger, file: found } = await clean(input);
  expect(ledger).toMatchObject({ written: ROWS, rejected: 0, setAside: 4 });
  const { settings } = found.questions[0].answers[1];
  expect((await clean(input, { read: settings })).text).toBe(`${second.slice(1).join('\n')}\n`);
});

test('a header that joined exports repeat is set aside', async () => {
  const { ledger } = await clean(file([...large, `\ufeff${large[0]}`, ...large.slice(1, 50)]));
  expect(ledger).toMatchObject({ written: ROWS + 49, setAside: 1 });
});

test('a refusal by the output waits for the evidence', async () => {
  const input = file([
    'id;value;note',
    ...filler((id) => `${id};1,250 ;some more text`),
    '0;1,200,300.5;x',
    '0;1.5;x',
  ]);
  const { text } = await clean(input, {
    read: { assumeDecimal: '.' },
    output: { quotes: 'never' },
  });
  expect(text.split('\n')[1]).toBe('1,1250,some more text');
  expect(
    (await refusalOf(file([...large, '0,"a,b",1']), { output: { quotes: 'never' } })).message,
  ).toContain('line 20,002');
});

test('keeping the first rows stops reading, at any block size alike', async () => {
  const input = file([...large, ...large.slice(1), ...large.slice(1), ...large.slice(1)]);
  const steps = [
    { kind: 'filter', expression: 'id % 5000 == 0' },
    { kind: 'head', rows: 3 },
  ];
  const [a, b] = [
    await clean(input, { steps }),
    await clean(input, { steps }, { blockBytes: 3000 }),
  ];
  expect(a.text.match(/^\d+/gm)).toEqual(['5000', '10000', '15000']);
  expect(a.ledger.read).toBeLessThan(2 * ROWS);
  expect([b.text, b.ledger]).toEqual([a.text, a.ledger]);
});
