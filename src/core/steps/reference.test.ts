import Big from 'big.js';
import fc from 'fast-check';
import Papa from 'papaparse';
import { beforeAll, expect, test } from 'vitest';
import { fits, product, REFERENCE } from '../testing/reference';
import { clean } from '../testing/run';
import { poolOf } from '../testing/threads';

const oneOf = fc.constantFrom;
const TYPES = { id: 'integer', name: 'text', amount: 'float', seen: 'datetime' };
const NAMES = [
  ...['', 'a', 'A', 'ab', 'á', 'B b', 'Straße', '😀', '\uffe6', 'z\0b', '=1'],
  ...['x,y', 'x;y', 'say "x"', 'two\nlines', 'a long name 1', 'a long name 2'],
];
const AMOUNTS = [
  ...[
    '',
    '0',
    '0.00',
    '1.5',
    '1.50',
    '-1.5',
    '-1.55',
    '0.007',
    '10',
    '100',
    '99.99',
    'bad',
    '=x,y',
  ],
  ...['1.5e3', '1500', '2.5e-70', '-3.5e80', '999999999999999', '12345678901234567890.5'],
];
const MOMENTS = [
  ...['', 'never', '2024-02-29', '2024-02-29T00:00:00', '1969-12-31T23:59:59', '0987-06-05'],
  ...['2024-02-29T01:00:00+01:00', '2024-02-29T00:00:00.250', '2024-02-29T00:00:00.25Z'],
];

const rowLists = fc
  .array(fc.record({ name: oneOf(...NAMES), amount: oneOf(...AMOUNTS), seen: oneOf(...MOMENTS) }), {
    maxLength: 90,
    size: 'max',
  })
  .map((rows) => rows.map((row, at) => ({ id: String(at + 1), ...row })));

const SIDE = {
  types: { word: 'text', number: 'decimal', label: 'text' },
  rows: [
    { word: 'a', number: '1.500', label: 'first' },
    { word: 'x,y', number: '10', label: 'with "quotes"; and more' },
    { word: 'a', number: '0', label: '-third' },
    { word: '', number: '100.0', label: '' },
    { word: 'Straße', number: '10.0', label: 'ü' },
  ],
};

const column = oneOf('name', 'amount', 'seen');
const someColumns = fc.uniqueArray(column, { minLength: 1, maxLength: 2 });
const match = oneOf({ column: 'name', key: 'word' }, { column: 'amount', key: 'number' }).map(
  (own) => ({ ...own, file: 'side.csv', read: { decimal: '.' } }),
);
const hasAmount = ({ amount }) => fits(amount, 'decimal');

const RULES = {
  row: oneOf({ expression: 'id % 4 != 0', meaning: ({ id }) => id % 4 !== 0 }),
  existsIn: match,
  unique: fc.record({ columns: someColumns }),
};

/** These leave the first four columns as they are, so that any step can follow. */
const INNER_STEPS = {
  filter: oneOf(
    { expression: 'amount > 1.5', meaning: (row) => hasAmount(row) && Big(row.amount).gt(1.5) },
    { expression: 'name != "a"', meaning: ({ name }) => name !== 'a' },
  ),
  sort: fc.record({
    by: fc.array(fc.record({ column, descending: fc.boolean() }), { minLength: 1, maxLength: 3 }),
  }),
  dedupe: fc.record({ columns: someColumns }, { requiredKeys: [] }),
  head: fc.record({ rows: fc.nat(30) }),
  compute: oneOf(
    {
      name: 'total',
      type: 'decimal',
      expression: 'id * amount',
      meaning: (row) => (hasAmount(row) ? product(row.id, row.amount) : ''),
    },
    {
      name: 'name',
      type: 'text',
      expression: 'concat(name, ";", seen)',
      meaning: ({ name, seen }) => `${name};${seen}`,
    },
  ),
  replace: fc.record({ column: oneOf('name'), find: oneOf('a', ',', '"'), with: oneOf('', ';"') }),
  replaceValues: oneOf({
    column: 'amount',
    pairs: [
      ['bad', '7.25'],
      ['10', 'ten'],
    ],
  }),
  split: oneOf(' ', ',').map((at) => ({ column: 'name', at, into: ['left', 'right'], keep: true })),
  lookup: fc
    .tuple(match, oneOf({}, { default: 'no, none' }))
    .map(([own, fallback]) => ({ ...own, ...fallback, take: ['label'] })),
};

const measure = oneOf(
  { measure: 'count' },
  ...['count', 'sum', 'min', 'max', 'mean'].map((own) => ({ measure: own, column: 'amount' })),
  { measure: 'min', column: 'name' },
  { measure: 'max', column: 'seen' },
);
const LAST_STEPS = {
  select: fc.record({ columns: fc.uniqueArray(oneOf(...Object.keys(TYPES)), { minLength: 1 }) }),
  summarize: fc.record({
    by: fc.uniqueArray(column, { maxLength: 2 }).map((by) => by.map((own) => ({ column: own }))),
    measures: fc
      .array(measure, { minLength: 1, maxLength: 3 })
      .map((own) => own.map((one, at) => ({ ...one, name: `m${at}` }))),
  }),
};

const STAGES = { ...RULES, ...INNER_STEPS, ...LAST_STEPS };
const stageOf = (kind) => STAGES[kind].map((settings) => ({ kind, ...settings }));
const anyOf = (group) => fc.oneof(...Object.keys(group).map(stageOf));
const byKind = { selector: ({ kind }) => kind };

const pools = [undefined];
beforeAll(async () => pools.push(await poolOf(1), await poolOf(3)));

const tunings = fc.record({
  blockBytes: oneOf(1, 90, 700, 1e6),
  memoryBudget: oneOf(1, 600, 9000, 1e8),
  threads: fc.nat(2),
  usesLane: fc.boolean(),
});
const outputs = oneOf({}, {}, { delimiter: ';', newline: 'crlf' }, { quotes: 'always' });

function csvOf({ types, rows }) {
  const names = Object.keys(types);
  const line = (cells) => cells.map((cell) => `"${cell.replaceAll('"', '""')}"`).join();
  return [names, ...rows.map((row) => names.map((name) => row[name]))].map(line).join('\n');
}

function settingsOf(stage) {
  return Object.fromEntries(
    Object.entries(stage).filter(([key]) => key !== 'meaning' && key !== 'type'),
  );
}

async function holdsToReference(rows, stages, output, { threads, ...tuning }) {
  const rules = Object.keys(RULES).flatMap((own) => stages.filter(({ kind }) => kind === own));
  const steps = stages.filter((stage) => !rules.includes(stage));
  const follow = (table, stage) => REFERENCE[stage.kind](table, stage, SIDE);
  const valid = rules.reduce(follow, { types: TYPES, rows });
  const expected = steps.reduce(follow, valid);

  const recipe = {
    read: { delimiter: ',', quote: '"', backslash: false, header: 1, headerRows: 1, decimal: '.' },
    columns: Object.entries(TYPES).map(([name, type]) => ({ name, type, onError: 'keep' })),
    rules: rules.map(settingsOf),
    steps: steps.map(settingsOf),
    output,
  };
  const run = (own) =>
    clean(csvOf({ types: TYPES, rows }), recipe, { side: { 'side.csv': csvOf(SIDE) }, ...own });
  const [plain, tuned] = [await run({}), await run({ ...tuning, pool: pools[threads] })];
  const parse = (text, delimiter = ',') =>
    Papa.parse(text.replace(/\r?\n$/, ''), { delimiter }).data;
  expect(parse(tuned.text, output.delimiter)).toEqual(parse(csvOf(expected)));
  expect(tuned.ledger).toMatchObject({
    read: rows.length,
    written: expected.rows.length,
    rejected: rows.length - valid.rows.length,
  });
  const outcome = ({ text, rejects, ledger, result: { tally, notices } }) => [
    [text, rejects, ledger, notices, tally.formulas, tally.flagged],
    new Map([...tally.problems].map(([key, { count, rejected }]) => [key, [count, rejected]])),
  ];
  expect(outcome(tuned)).toEqual(outcome(plain));
  expect(tuned.scratch.left).toBe(0);
}

const numRuns = Math.ceil(fc.readConfigureGlobal().numRuns / 10);

test.each(Object.keys(STAGES))('%s gives what its plain reference does', async (kind) => {
  const alone = stageOf(kind).map((stage) => [stage]);
  await fc.assert(fc.asyncProperty(rowLists, alone, outputs, tunings, holdsToReference), {
    numRuns,
  });
});

test('a sort before a limit gives the first rows of the whole order', async () => {
  const pair = fc.tuple(stageOf('sort'), stageOf('head'));
  await fc.assert(fc.asyncProperty(rowLists, pair, outputs, tunings, holdsToReference), {
    numRuns,
  });
});

test('so does any chain of them, with blocks and batches on other threads', async () => {
  const chains = fc
    .tuple(
      fc.uniqueArray(anyOf(RULES), { maxLength: 2, ...byKind }),
      fc.uniqueArray(anyOf(INNER_STEPS), { minLength: 2, maxLength: 5, ...byKind }),
      fc.array(anyOf(LAST_STEPS), { maxLength: 1 }),
    )
    .map((parts) => parts.flat());
  await fc.assert(fc.asyncProperty(rowLists, chains, outputs, tunings, holdsToReference), {
    numRuns: 5 * numRuns,
  });
  expect(new Set(pools[2].tasksRun)).toEqual(new Set(['block', 'batch']));
});
