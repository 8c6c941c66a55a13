import { tableFromIPC } from 'apache-arrow';
import { ParquetFile, readParquet } from 'parquet-wasm/node';
import { expect, test } from 'vitest';
import { clean, lines } from '../testing/run';

const written = (input, settings = {}, tuning = {}) =>
  clean(input, { ...settings, output: { format: 'parquet' } }, tuning);

/** Each column's type and stored values, as Apache Arrow's reader sees them. */
function columnsOf(bytes) {
  const table = tableFromIPC(readParquet(bytes).intoIPCStream());
  const entries = table.schema.fields.map(({ name, type }, at) => {
    const vector = table.getChildAt(at);
    const stored = vector.data.flatMap((part) => [...(part.values ?? [])]);
    const values = Array.from(vector, (value, row) => {
      if (value === null) return null;
      if (/^Decimal/.test(type)) return BigInt(value.toString());
      return /^(?:Date|Time)/.test(type) ? stored[row] : value;
    });
    return [name, [String(type), ...values]];
  });
  return Object.fromEntries(entries);
}

const micros = (iso) => BigInt(Date.parse(iso)) * 1000n;

test('every type is exact, and an empty cell is null', async () => {
  const { bytes, warnings, scratch } = await written(
    lines(
      'n;a.b;price;big;tiny;ok;day;local;utc;at;zip',
      '1;ä "x";1.234,5;12345678901234567890123;1,5e-7;true;31.12.2024;2024-03-31T02:30:00.000001;2024-03-31T14:05:09+02:00;23:59:59;01067',
      '-9007199254740993;;-0,105;-1;2;false;01.03.1900;1969-12-31T23:59:59.5;2024-01-01T00:00:00Z;00:00:00;10115',
      '3;z;;;;;;;;;',
    ),
    {
      columns: [
        { name: 'big', type: 'integer' },
        { name: 'at', type: 'time' },
      ],
      mapping: { partial: true },
    },
  );
  expect(columnsOf(bytes)).toEqual({
    n: ['Int64', 1n, -9007199254740993n, 3n],
    'a.b': ['Utf8', 'ä "x"', null, 'z'],
    price: ['Decimal[18e+3]', 1234500n, -105n, null],
    big: ['Decimal[38e0]', 12345678901234567890123n, -1n, null],
    tiny: ['Float64', 1.5e-7, 2, null],
    ok: ['Bool', true, false, null],
    day: ['Date32<DAY>', 20088, -25508, null],
    local: ['Timestamp<MICROSECOND>', micros('2024-03-31T02:30:00Z') + 1n, -500_000n, null],
    utc: [
      'Timestamp<MICROSECOND, UTC>',
      micros('2024-03-31T12:05:09Z'),
      micros('2024-01-01T00:00:00Z'),
      null,
    ],
    at: ['Time64<MICROSECOND>', 86_399_000_000n, 0n, null],
    zip: ['Utf8', '01067', '10115', null],
  });
  expect([warnings, scratch.left]).toEqual([[], 0]);
});

test('seven decimal places of a second are kept', async () => {
  const { bytes } = await written(lines('n,at', '1,1970-01-01T00:00:01.1234567'));
  expect(columnsOf(bytes).at).toEqual(['Timestamp<NANOSECOND>', 1_123_456_700n]);
});

test.each([
  ['decimal', [`${'9'.repeat(30)}.5`, `0.${'1'.repeat(10)}`], 'more than 38 digits'],
  ['datetime', ['2024-01-01T10:00:00', '2024-01-01T10:00:00Z'], 'only some'],
  ['datetime', ['9999-12-31T23:59:59.9999999'], 'finer than'],

  ['integer', ['1', 'many'], 'do not fit'],
])('a %s column of %j stays text, with a warning', async (type, cells, reason) => {
  const input = lines('n,x', ...cells.map((cell, at) => `${at},${cell}`));
  const { bytes, warnings } = await written(input, {
    columns: [{ name: 'n' }, { name: 'x', type, onError: 'keep' }],
  });
  expect(columnsOf(bytes).x).toEqual(['Utf8', ...cells]);
  expect(warnings.join()).toMatch(new RegExp(`"x" as text.*${reason}`));
});

test('a header alone gives a table without rows', async () => {
  const { bytes } = await written('a,b\n');
  expect(columnsOf(bytes)).toEqual({ a: ['Utf8'], b: ['Utf8'] });
});

test('row groups do not depend on the blocks, and the last row can widen a scale', async () => {
  const rows = Array.from({ length: 20_000 }, (_, id) => `${id},${'x'.repeat(500)},${id}.5`);
  const input = lines('id,note,price', rows.join('\n'), '20000,last,0.12345');
  const { bytes } = await written(input);
  expect(bytes.equals((await written(input, {}, { blockBytes: 70_000 })).bytes)).toBe(true);
  expect((await ParquetFile.fromFile(new Blob([bytes]))).metadata().numRowGroups()).toBe(2);
  const { price } = columnsOf(bytes);
  expect([price.length, price[1], price.at(-1)]).toEqual([20_002, 50_000n, 12_345n]);
});
