import { expect, test } from 'vitest';
import { LIMITS, MiB } from './limits';
import { readSettingsText } from '../recipe/json-file';
import { clean, lines, refusalOf } from '../testing/run';

test('a record over 16 MiB is refused with its line', async () => {
  const { code, message } = await refusalOf(
    lines('a,b', '1,2', `3,${'x'.repeat(16 * MiB)}`, '4,5'),
  );
  expect([code, message]).toEqual(['limit', expect.stringMatching(/line 3 .*16 MiB/)]);
});

test('a record just under the limit is read', async () => {
  const input = lines('a,b', '1,2', `3,"${'x,'.repeat(7 * MiB)}"`, '4,5');
  expect((await clean(input)).text === input).toBe(true);
});

test('a quote that is never closed in a file longer than the limit costs one row', async () => {
  const row = `7,${'plain text '.repeat(90)}x\n`;
  const { ledger, summary } = await clean(
    `id,note\n1,fine\n2,"never closed\n${row.repeat(18_000)}`,
  );
  expect(ledger).toMatchObject({ read: 18_002, written: 18_002 });
  expect(summary.problems).toMatchObject([{ code: 'quotes', count: 1, examples: [{ line: 3 }] }]);
});

test('columns up to the limit are read, and one more is refused', async () => {
  const table = (width) =>
    lines(Array.from({ length: width }, (_, at) => `c${at}`).join(), Array(width).fill(1).join());
  expect((await clean(table(LIMITS.columns))).summary.output).toHaveLength(16_384);
  expect((await refusalOf(table(LIMITS.columns + 1))).message).toContain('16,384 columns');
});

test('a settings file over 16 MiB is refused unread', async () => {
  await expect(readSettingsText({ name: 'big.json', size: 16 * MiB + 1 })).rejects.toThrow(
    /big.json.*16 MiB/,
  );
});

test('a lookup table over the limit is refused', async () => {
  const side = {
    'big.csv': lines(
      'key,text',
      ...Array.from({ length: 66 }, (_, key) => `${key},${'x'.repeat(1_000_000)}`),
    ),
  };
  const steps = [{ kind: 'lookup', column: 'id', file: 'big.csv', key: 'key', take: ['text'] }];
  expect((await refusalOf('id,a\n1,b\n', { steps }, { side })).message).toContain(
    '64,000,000 characters',
  );
});

test.each([
  ['%PDF-1.7\n', 'a PDF'],
  ['\x89PNG\r\n', 'a PNG image'],
  ['PK\x03\x04\x14\0', 'a zip archive'],
  ['\xd0\xcf\x11\xe0\xa1\xb1', 'an old Excel workbook'],
  ['\x02\x03\0\x07\x10\x11\x04'.repeat(40), 'binary data'],
  ['<!DOCTYPE html><p>Log in</p>', 'a web page'],
])('a file that is no table says what it looks like: %#', async (start, looksLike) => {
  expect((await refusalOf(Buffer.from(start, 'latin1'))).message).toContain(looksLike);
});

test('an empty file, and a header alone, give a warning', async () => {
  expect(await clean('')).toMatchObject({ text: '', warnings: ['The file is empty.'] });
  expect(await clean('a;b\r\n')).toMatchObject({
    text: 'a,b\n',
    warnings: ['The file has a header, but no rows.'],
  });
});

test('very many bad rows are counted exactly, and few are kept', async () => {
  const { summary } = await clean(lines('n,x', ...Array(60_000).fill('1,bad')), {
    columns: [{ name: 'x', type: 'integer' }],
  });
  expect(summary.problems).toMatchObject([{ count: 60_000, rejected: 60_000 }]);
  expect(summary.problems[0].examples).toHaveLength(5);
});
