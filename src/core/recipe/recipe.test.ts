import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { recipeToSave } from '../explain/summary';
import { STEPS } from '../steps/reshape';
import { RULES } from '../steps/rules';
import { clean, cleanedText, lines } from '../testing/run';
import { applyMapping, formatMapping, mappingPairs, pairsOf, reversePairs } from './mapping-table';
import {
  differenceFrom,
  emptyRecipe,
  formatRecipe,
  parseRecipe,
  toRecipe,
  withoutCellData,
} from './recipe';
import { renameColumns } from './rename';

const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url));
// Users' saved recipes look like these. They must never be changed.
const VERSION_1 = fixture('version-1.recipe.json').toString();
const FROZEN = {
  'version-1': { read: 12, written: 3, rejected: 4, filtered: 3, setAside: 2 },
  reshaping: { read: 7, added: 5, written: 6, rejected: 0, filtered: 6, setAside: 0 },
  names: { read: 2, written: 2, rejected: 0, filtered: 0, setAside: 0 },
};
const frozen = (name) => fixture(`${name}.recipe.json`).toString();

test.for(Object.keys(FROZEN))(
  'the recipe %s opens whole, and gives the same bytes',
  async (name) => {
    const recipe = parseRecipe(frozen(name));
    expect(recipe).toEqual(JSON.parse(frozen(name)));
    expect(parseRecipe(formatRecipe(recipe))).toEqual(recipe);
    const { bytes, ledger } = await clean(fixture(`${name}.csv`), recipe, {
      side: { 'customers.csv': fixture('customers.csv') },
    });
    expect(bytes).toEqual(fixture(`${name}.expected.csv`));
    expect(ledger).toEqual(FROZEN[name]);
  },
);

test('every rule and step is in one of those recipes', () => {
  const stages = Object.keys(FROZEN)
    .map((name) => parseRecipe(frozen(name)))
    .flatMap(({ rules, steps }) => [...rules, ...steps]);
  expect(new Set(stages.map(({ kind }) => kind))).toEqual(
    new Set(Object.keys({ ...RULES, ...STEPS })),
  );
});

test('an edit is never replayed on another file, and is not stored unasked', async () => {
  const recipe = { ...parseRecipe(VERSION_1), rules: [], steps: [], output: {} };
  expect(await cleanedText(fixture('version-1.csv'), recipe)).toContain('AB-7');
  expect(await cleanedText(`${fixture('version-1.csv')}\n`, recipe)).not.toContain('AB-7');
  expect(formatRecipe(withoutCellData(recipe))).not.toContain('AB-7');
});

test.each([
  ['{"version": 1,\n"columns": [}', /not valid JSON/],
  ['[]', /at the top level/],
  ['{"version": 2}', /at version.*newer Rinse/],
  [
    '{"version": 1, "columns": [{"name": "a"}, {"name": "b", "type": "money"}]}',
    /at columns\[1\]\.type/,
  ],
  ['{"version": 1, "columns": [{"name": "a"}, {"name": "a"}]}', /at columns\[1\]\.name/],
  ['{"version": 1, "steps": [{"kind": "sort", "by": [{"colum": "a"}]}]}', /at steps\[0\]\.by\[0\]/],
  ['{"version": 1, "read": {"culture": "xx"}}', /at read\.culture/],
])('%s is refused with the place of its refusal', (text, message) => {
  expect(() => parseRecipe(text)).toThrow(message);
});

test('guesses are recorded, and made afresh for the next file', async () => {
  const saved = recipeToSave(emptyRecipe(), (await clean(lines('Id;Sum', '1;1,50'))).summary);
  expect(saved.guessed).toMatchObject({
    read: { delimiter: ';', decimal: ',' },
    types: [
      ['Id', 'integer'],
      ['Sum', 'decimal'],
    ],
  });
  expect(
    await cleanedText(lines('sum,ID', '"1,200.50",007'), parseRecipe(formatRecipe(saved))),
  ).toBe(lines('Id,Sum', '007,1200.50'));
  expect(differenceFrom(saved, ['sum', 'ID'])).toEqual({ missing: [], added: [] });
  expect(differenceFrom(saved, ['sum', 'ID', 'note'])).toEqual({ missing: [], added: ['note'] });
  expect(differenceFrom(saved, ['sum'])).toBeUndefined();
});

test('a rename reaches every mention, and no text', () => {
  const steps = [
    { kind: 'filter', expression: 'day > 1 and day([day]) == "day"' },
    { kind: 'sort', by: [{ column: 'day' }] },
  ];
  const renamed = renameColumns(
    toRecipe({ version: 1, columns: [{ name: 'day' }], steps }),
    new Map([['day', 'The day']]),
  );
  expect(renamed).toMatchObject({
    columns: [{ name: 'The day', from: ['day'] }],
    steps: [
      { expression: '[The day] > 1 and day([The day]) == "day"' },
      { by: [{ column: 'The day' }] },
    ],
  });
});

test('mapping tables are read in both layouts, saved and reversed', () => {
  const pairs = [
    ['Nr', 'Id'],
    ['Kunde', 'Customer'],
    ['a,b', '=c'],
  ];
  expect(mappingPairs([['Source', 'Target'], ...pairs])).toEqual(pairs);
  expect(
    mappingPairs([pairs.map(([source]) => source), pairs.map(([, target]) => target)]),
  ).toEqual(pairs);
  expect(pairsOf(applyMapping([], pairs))).toEqual(pairs);
  expect(formatMapping(reversePairs(pairs))).toBe(
    lines('Source,Target', 'Id,Nr', 'Customer,Kunde', `'=c,"a,b"`),
  );
  expect(() => reversePairs([...pairs, ['Name', 'Customer']])).toThrow('not one-to-one');
  expect(
    applyMapping(
      [{ name: 'Id', type: 'int32' }],
      [
        ['Nr', 'Id'],
        ['x', ''],
      ],
    ),
  ).toEqual([
    { name: 'Id', type: 'int32', from: ['Nr'] },
    { name: 'x', from: ['x'], drop: true },
  ]);
});
