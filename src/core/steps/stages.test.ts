import fc from 'fast-check';
import { expect, test } from 'vitest';
import { reportOf } from '../explain/report';
import { clean, cleanedText, countingScratch, lines, parseCsv, refusalOf } from '../testing/run';

const ORDERS = lines(
  'id;who;day;qty;price',
  '1;north wind;15.01.2024;10;1,50',
  '2;Émile & Co;31.01.2024;9;20,00',
  '3;Zebra;01.02.2024;;0,25',
  '4;north wind;02.02.2024;100;1,5',
);
const after = async (...steps) => parseCsv(await cleanedText(ORDERS, { steps }));
const ids = async (...steps) =>
  (await after(...steps))
    .slice(1)
    .map(([id]) => id)
    .join('');

test('filter counts what it leaves out, and a step can be switched off', async () => {
  const step = { kind: 'filter', expression: 'qty >= 10' };
  expect((await clean(ORDERS, { steps: [step] })).ledger).toEqual({
    read: 4,
    written: 2,
    rejected: 0,
    filtered: 2,
    setAside: 0,
  });
  expect(await ids({ ...step, off: true })).toBe('1234');
});

test('sort is typed and stable, with empty cells last', async () => {
  const by = (...keys) => ids({ kind: 'sort', by: keys });
  expect(await by({ column: 'qty' })).toBe('2143');
  expect(await by({ column: 'qty', descending: true })).toBe('4123');
  expect(await by({ column: 'who' })).toBe('2143');
  expect(await by({ column: 'price', descending: true })).toBe('2143');
  expect(await by({ column: 'who', descending: true }, { column: 'day', descending: true })).toBe(
    '3412',
  );
});

test('duplicates are found by value', async () => {
  expect(await ids({ kind: 'dedupe', columns: ['who', 'price'] })).toBe('123');
  expect(await ids({ kind: 'dedupe' })).toBe('1234');
});

test('head after a sort sees every row', async () => {
  expect(
    await ids(
      { kind: 'sort', by: [{ column: 'id', descending: true }] },
      { kind: 'head', rows: 2 },
    ),
  ).toBe('43');
});

test('compute, split, replace and select', async () => {
  const table = await after(
    { kind: 'compute', name: 'total', expression: 'round(qty * price, 2)' },
    { kind: 'replaceValues', column: 'who', pairs: [['Zebra', 'Zebra Ltd']] },
    { kind: 'replace', find: 'NORTH', with: '$&', ignoreCase: true },
    { kind: 'replace', column: 'who', find: '(\\w+) & (\\w+)', with: '$1 and $2', pattern: true },
    { kind: 'split', column: 'who', at: ' ', into: ['first', 'rest'] },
    { kind: 'select', columns: ['total', 'rest', 'first'] },
  );
  expect(table.map(String)).toEqual([
    'total,rest,first',
    '15.00,wind,$&',
    '180.00,and Co,Émile',
    ',Ltd,Zebra',
    '150.00,wind,$&',
  ]);
});

test('replacing a cell that did not fit clears its problem', async () => {
  const steps = [{ kind: 'replaceValues', column: 'x', pairs: [['ten', '10.0']] }];
  const { summary, text } = await clean(lines('n,x', '1,1.5', '2,2.5', '3,ten'), {
    steps,
    output: { format: 'jsonl' },
  });
  expect([summary.problems, text.split('\n')[2]]).toEqual([[], '{"n":3,"x":10.0}']);
});

test('summarize by month', async () => {
  const measures = [
    { measure: 'count' },
    ...['sum', 'min', 'max', 'mean'].map((measure) => ({ measure, column: 'price' })),
    { measure: 'count', column: 'qty' },
  ];
  const { text, ledger } = await clean(ORDERS, {
    steps: [{ kind: 'summarize', by: [{ column: 'day', period: 'month' }], measures }],
  });
  expect(text).toBe(
    lines(
      'day,Count,price sum,price min,price max,price mean,qty count',
      '2024-01,2,21.50,1.50,20.00,10.75,2',
      '2024-02,2,1.75,0.25,1.5,0.875,1',
    ),
  );
  expect(ledger).toMatchObject({ read: 4, written: 2, filtered: 2 });
});

test('0.1 summed a million times is exactly 100000.0', async () => {
  const steps = [{ kind: 'summarize', by: [], measures: [{ measure: 'sum', column: 'x' }] }];
  expect(await cleanedText(`x\n${'0.1\n'.repeat(1_000_000)}`, { steps })).toBe('x sum\n100000.0\n');
});

const side = { 'people.csv': lines('Name;Rate', 'Zebra;0,5', 'north wind;1,25', 'Zebra;9,9') };

test('lookup has a default, and warns of repeated keys', async () => {
  const steps = [
    {
      kind: 'lookup',
      column: 'who',
      file: 'people.csv',
      key: 'name',
      take: ['Rate'],
      default: '0',
    },
  ];
  const { text, warnings } = await clean(ORDERS, { steps }, { side });
  expect(parseCsv(text).map((row) => row.at(-1))).toEqual(['Rate', '1.25', '0', '0.5', '1.25']);
  expect(warnings).toEqual([expect.stringContaining('such as "Zebra"')]);
});

test('rules reject with every reason, and the report holds exact totals', async () => {
  const rules = [
    { kind: 'unique', columns: ['who'] },
    { kind: 'row', expression: 'qty * price < 160' },
    { kind: 'existsIn', column: 'who', file: 'people.csv', key: 'Name' },
  ];
  const columns = [{ name: 'price', type: 'decimal', maximum: '5' }];
  const { rejects, result } = await clean(ORDERS, { rules, columns }, { side, totals: true });
  expect(
    parseCsv(rejects)
      .slice(1)
      .map(([, line, reasons, raw]) => [line, reasons.split('; ').length, raw]),
  ).toEqual([
    ['3', 3, '2;Émile & Co;31.01.2024;9;20,00'],
    ['5', 1, '4;north wind;02.02.2024;100;1,5'],
  ]);
  expect(reportOf(result)).toMatchObject({
    ledger: { written: 2, rejected: 2 },
    columns: expect.arrayContaining([{ name: 'price', type: 'decimal', total: '1.75' }]),
  });
});

test('strict mode stops at the first bad row, and at a warning', async () => {
  expect(
    await refusalOf(ORDERS, { strict: true, rules: [{ kind: 'row', expression: 'id < 3' }] }),
  ).toMatchObject({ code: 'strict', message: expect.stringContaining('line 4') });
  expect((await refusalOf('id,day\n1,03/04/2024\n', { strict: true })).code).toBe('strict');
});

test('a fault names its step', async () => {
  const steps = [
    { kind: 'head', rows: 1 },
    { kind: 'sort', by: [{ column: 'prise' }] },
  ];
  expect((await refusalOf(ORDERS, { steps })).message).toBe(
    'Step 2 (Sort): There is no column "prise". Did you mean "price"?',
  );
});

const SPILLING = [
  { steps: [{ kind: 'sort', by: [{ column: 'key', descending: true }, { column: 'amount' }] }] },
  { steps: [{ kind: 'dedupe', columns: ['key', 'amount'] }] },
  { rules: [{ kind: 'unique', columns: ['key'] }] },
  {
    steps: [
      {
        kind: 'summarize',
        by: [{ column: 'key' }],
        measures: ['sum', 'min', 'mean'].map((measure) => ({ measure, column: 'amount' })),
      },
    ],
  },
];
const TINY = { memoryBudget: 300, blockBytes: 40 };

test.each(SPILLING)('spilled and in-memory results are equal: %j', async (recipe) => {
  const row = fc.tuple(
    fc.string({ unit: fc.constantFrom(...'aAbé😀'), maxLength: 3 }),
    fc.constantFrom('1.5', '1.50', '-2.25', '10.0', ''),
  );
  let filesMade = 0;
  await fc.assert(
    fc.asyncProperty(fc.array(row, { minLength: 20, maxLength: 80 }), async (rows) => {
      const input = lines(
        'id,key,amount',
        '0,a,1.5',
        ...rows.map((cells, at) => `${at + 1},${cells}`),
      );
      const [held, spilled] = [await clean(input, recipe), await clean(input, recipe, TINY)];
      expect([spilled.text, spilled.rejects, spilled.ledger]).toEqual([
        held.text,
        held.rejects,
        held.ledger,
      ]);
      expect([held.scratch.made, spilled.scratch.left]).toEqual([0, 0]);
      filesMade += spilled.scratch.made;
    }),
    { numRuns: 25 },
  );
  expect(filesMade).toBeGreaterThanOrEqual(20);
});

test.each(SPILLING)('a cancel leaves no scratch behind: %j', async (recipe) => {
  const scratch = countingScratch();
  const control = {
    signal: {
      get aborted() {
        return scratch.made > 0;
      },
    },
  };
  const input = lines(
    'id,key,amount',
    ...Array.from({ length: 100 }, (_, id) => `${id},k${id},1.5`),
  );
  expect((await refusalOf(input, recipe, { ...TINY, scratch, control })).code).toBe('cancelled');
  expect(scratch.left).toBe(0);
});
