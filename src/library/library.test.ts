import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { clean, inspect, rows } from '.';
import { clean as cleanInCore, lines } from '../core/testing/run';
import { blobScratch } from './blob-scratch';

const ORDERS = lines('id;__proto__;price', '1;a;1,50', '2;;2,25', '3;c;1,00;too;long');
const textOf = (stream) => new Response(stream).text();
const large = (last = '') =>
  lines('id,n', Array.from({ length: 200_000 }, (_, id) => `${id},${id}`).join('\n')) + last;

async function all(iterable) {
  const items = [];
  for await (const item of iterable) items.push(item);
  return items;
}

test('inspect describes a file as plain JSON', async () => {
  const found = await inspect(new File([gzipSync(ORDERS)], 'orders.csv.gz'));
  expect(found).toMatchObject({ file: 'orders.csv.gz', delimiter: ';', decimal: ',', rows: 3 });
  expect(found).toStrictEqual(JSON.parse(JSON.stringify(found)));
});

test('clean and rows give the same rows, and account for the others', async () => {
  const { output, report } = clean(new Blob([ORDERS]));
  expect(await textOf(output)).toBe((await cleanInCore(ORDERS)).text);
  const table = rows(new Blob([ORDERS]));
  expect((await all(table)).map(Object.entries)).toEqual([
    [
      ['id', '1'],
      ['__proto__', 'a'],
      ['price', '1.50'],
    ],
    [
      ['id', '2'],
      ['__proto__', null],
      ['price', '2.25'],
    ],
  ]);
  expect(await table.report).toEqual(await report);
  expect((await report).ledger).toMatchObject({ read: 3, written: 2, rejected: 1 });
});

test('rows come once, though the last record changes a type', async () => {
  const fractions = [];
  const onProgress = ({ fraction }) => fractions.push(fraction);
  const found = await all(rows(new Blob([large('200000,007\n')]), { onProgress }));
  expect([found.length, found.at(-1).n, fractions.at(-1)]).toEqual([200_001, '007', 1]);
});

test('a file that the recipe names is looked up in, and the others are merged', async () => {
  const recipe = {
    version: 1,
    steps: [{ kind: 'lookup', file: 'data/towns.csv', column: 'zip', key: 'zip', take: ['town'] }],
  };
  const [first, second] = [new Blob(['zip,n\n10115,1\n']), new Blob(['n,zip\n2,10115\n'])];
  const towns = new File(['zip,town\n10115,Berlin\n'], 'towns.csv');
  expect(await textOf(clean([first, towns, second], { recipe }).output)).toBe(
    lines('zip,n,town', '10115,1,Berlin', '10115,2,Berlin'),
  );
  await expect(textOf(clean(first, { recipe }).output)).rejects.toThrow('Pass a File');
});

test('a failure reaches the stream, the loop and the report', async () => {
  const recipe = { version: 1, strict: true };
  const { output, report } = clean(new Blob([ORDERS]), { recipe });
  await expect(textOf(output)).rejects.toThrow('line 4');
  await expect(report).rejects.toThrow('line 4');
  await expect(all(rows(new Blob([ORDERS]), { recipe }))).rejects.toThrow('line 4');
  await expect(inspect(ORDERS)).rejects.toThrow('new Blob');
  await expect(inspect(new Blob([ORDERS]), { recipe: { version: 1, step: [] } })).rejects.toThrow(
    '"step"',
  );
});

test('an abort fails with its reason, even while nobody reads', async () => {
  const controller = new AbortController();
  const { output, report } = clean(new Blob([large()]), { signal: controller.signal });
  await output.getReader().read();
  controller.abort(new Error('enough'));
  await expect(report).rejects.toThrow('enough');
  await expect(inspect(new Blob([ORDERS]), controller)).rejects.toThrow('enough');
});

test('leaving the loop stops the work', async () => {
  const table = rows(new Blob([large()]));
  for await (const row of table) if (row.id === '0') break;
  await expect(table.report).rejects.toMatchObject({ name: 'AbortError' });
});

test('scratch in blobs reads any range', async () => {
  const file = await blobScratch.create();
  for (const part of ['ab', '', 'cde', 'f']) await file.append(Buffer.from(part));
  for (let start = 0; start <= 7; start++)
    for (let end = start; end <= 7; end++)
      expect(Buffer.from(await file.read(start, end)).toString()).toBe('abcdef'.slice(start, end));
});
