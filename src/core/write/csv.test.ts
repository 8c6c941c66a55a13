import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { clean, cleanedText, lines, refusalOf } from '../testing/run';
import { OUTPUT_ENCODINGS, PRESETS } from './options';

const INPUT = lines(
  'name,amount,day,ok',
  '"a,b",-1234.50,2024-03-05,true',
  '=SUM(A1),,2024-12-31T08:00:00.25Z,false',
);
const written = (output, input = INPUT) => cleanedText(input, { output });
const firstRow = async (output) => (await written(output)).split(/\r?\n/)[1];

test('quoting', async () => {
  expect(await written({ quotes: 'always' })).toContain('"=SUM(A1)",,"2024');
  expect(await firstRow({ quotes: 'columns', quoteColumns: ['ok'] })).toBe(
    '"a,b",-1234.50,2024-03-05,"true"',
  );
  expect(await firstRow({ quotes: 'never', delimiter: ';' })).toBe('a,b;-1234.50;2024-03-05;true');
  expect((await refusalOf(INPUT, { output: { quotes: 'never' } })).message).toMatch(
    /column "name" on line 2 .*"a,b"/,
  );
});

test('a lone empty cell survives a round trip, and cannot be written bare', async () => {
  const once = await cleanedText('id,x\n1,a\n2,\n3,b\n', {
    steps: [{ kind: 'select', columns: ['x'] }],
  });
  expect(once).toBe('x\na\n""\nb\n');
  expect(await cleanedText(once)).toBe(once);
  expect((await refusalOf(once, { output: { quotes: 'never' } })).message).toContain('line 3');
});

test('header, line ends, sep= and #TYPE lines, and a word for null', async () => {
  expect(await written({ header: false, newline: 'input' }, 'a;b\r\n1;2\r\n')).toBe('1,2\r\n');
  expect(
    await written({ sepLine: true, typeName: 'My.Row', nullWord: 'NULL' }, 'a,b\nNULL,\nx,1\n'),
  ).toBe(lines('sep=,', '#TYPE My.Row', 'a,b', '"NULL",NULL', 'x,1'));
});

test('numbers and dates in a culture or a pattern', async () => {
  expect(await written({ culture: 'de-DE', group: '.' })).toBe(
    lines(
      'name;amount;day;ok',
      'a,b;-1.234,50;05.03.2024;true',
      '=SUM(A1);;31.12.2024 08:00:00.25Z;false',
    ),
  );
  expect(await written({ dateTimeFormat: 'o' })).toContain('2024-12-31T08:00:00.2500000Z');
  expect(await firstRow({ culture: 'fr-FR', dateFormat: 'd MMMM yyyy' })).toContain('5 mars 2024');
});

test('presets', async () => {
  expect(await written(PRESETS.rfc4180.settings)).toBe(INPUT.replaceAll('\n', '\r\n'));
  expect(await written({ ...PRESETS.excel.settings, culture: 'de-DE' })).toMatch(
    /^\ufeffname;amount;day;ok\r\na,b;-1234,50;05.03.2024;true\r\n'=SUM/,
  );
  expect(await firstRow(PRESETS.powershell.settings)).toBe('"a,b","-1234.50","2024-03-05","True"');
});

test('the formula guard takes text and names, never numbers; off, there is a note', async () => {
  const input = lines('@name,n', '-x,-5', '+1 555 0100,7');
  expect(await written({ guardFormulas: true }, input)).toBe(
    lines("'@name,n", "'-x,-5", "'+1 555 0100,7"),
  );
  expect((await clean(input)).summary.notices).toMatchObject([
    { level: 'note', message: expect.stringContaining('2 text cells') },
  ]);
});

test.each(OUTPUT_ENCODINGS.map(({ id }) => id))(
  '%s is written as another library reads it',
  async (encoding) => {
    const high = iconv
      .decode(Buffer.from([0xe4, 0xe9]), encoding.startsWith('utf') ? 'latin1' : encoding)
      .replaceAll('\ufffd', '');
    const table = lines('id,name', `1,x${high}x`);
    expect(iconv.decode((await clean(table, { output: { encoding } })).bytes, encoding)).toBe(
      table,
    );
  },
);

test('a character that the encoding lacks is refused by cell, or replaced when asked', async () => {
  const input = lines('id,name', '1,€ 5 fee', '2,Łódź 😀');
  expect((await refusalOf(input, { output: { encoding: 'windows-1252' } })).message).toMatch(
    /column "name" on line 3 holds "Ł"/,
  );
  expect(await written({ encoding: 'ascii', replacement: '?' }, input)).toBe(
    lines('id,name', '1,? 5 fee', '2,??d? ?'),
  );
});
