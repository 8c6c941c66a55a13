import { expect, test } from 'vitest';
import { cleanColumn, cleanedText, lines } from '../testing/run';
import { emptyRecipe, toRecipe } from './recipe';
import { toTableSchema } from './table-schema-export';
import { applyTableSchema } from './table-schema-import';

const SCHEMA = `{
  "fields": [
    {"name": "id", "type": "integer"},
    {"name": "day", "type": "date", "format": "%d/%m/%Y", "constraints": {"minimum": "01/02/2024"}},
    {"name": "sum", "type": "number", "decimalChar": ",", "constraints": {"maximum": 0.30000000000000001}},
    {"name": "state", "type": "string", "constraints": {"enum": ["new", "paid"]}},
    {"name": "place", "type": "geopoint"}
  ],
  "missingValues": ["", "?"], "primaryKey": "id", "foreignKeys": []
}`;

test('a Table Schema is matched by name, and says what is not supported', async () => {
  const { recipe, unsupported } = await applyTableSchema(emptyRecipe(), SCHEMA);
  expect(unsupported).toEqual(['foreignKeys', 'the type geopoint of "place"']);
  const input = lines(
    'state;id;day;sum;place',
    'new;1;3/4/2024;0,30000000000000001;?',
    'new;1;3/4/2024;0,1;x',
    'old;2;3/4/2024;0,1;x',
    'new;3;3/4/2024;0,31;x',
  );
  expect(await cleanedText(input, recipe)).toBe(
    lines('id,day,sum,state,place', '1,2024-04-03,0.30000000000000001,new,'),
  );
});

test('an exported Table Schema imports as the same recipe', async () => {
  const { recipe } = await applyTableSchema(emptyRecipe(), SCHEMA);
  const { text, unsupported } = toTableSchema(recipe, recipe.columns);
  expect(await applyTableSchema(emptyRecipe(), text)).toEqual({ recipe, unsupported });
  expect(
    toTableSchema(toRecipe({ version: 1, columns: [{ name: 'Price', round: 2 }] }), [
      { name: 'Price', type: 'decimal' },
    ]).unsupported,
  ).toContain('round of "Price"');
});

const imported = (schema, { fileNames, ...settings } = {}) =>
  applyTableSchema(toRecipe({ version: 1, ...settings }), JSON.stringify(schema), fileNames);

const REJECTED = null;

test.each([
  [{ type: 'number' }, { '1.250': '1.250', '1,250': REJECTED, '1,5': REJECTED, '+1E3': '1000' }],
  [
    { type: 'number', groupChar: ',' },
    { '1,234': '1234', '2,500': '2500' },
  ],
  [{ type: 'integer', groupChar: '.' }, { '1.234': '1234' }],
  [{ type: 'number' }, { $5: REJECTED, '(5)': REJECTED, '-5': '-5' }],
  [
    { type: 'number', bareNumber: false },
    {
      '95%': '95',
      'approx. 1.5 kg': '1.5',
      '-€2': '-2',
      'No.7': '7',
      '1 of 2': REJECTED,
      x: REJECTED,
    },
  ],
  [{ type: 'number' }, { INF: 'INF', '-inf': '-inf', NaN: 'NaN', infinite: REJECTED }],
  [{ type: 'integer' }, { '1 ': '1', INF: REJECTED, 'n/a': REJECTED }],
  [
    { type: 'number', constraints: { minimum: 0 } },
    { INF: 'INF', '-INF': REJECTED, NaN: REJECTED },
  ],
  [
    { type: 'string', missingValues: ['NA'] },
    { NA: '', Na: 'Na', na: 'na' },
  ],
  [
    { type: 'integer', missingValues: ['NA', -99] },
    { NA: '', '-99': '', na: REJECTED },
  ],
  [{ type: 'any' }, { '1,50': '1,50', '2,25': '2,25', 'n/a': 'n/a' }],
  [{}, { '31.12.2024': '31.12.2024' }],
  [{ constraints: { minimum: 2 } }, { '1 ': REJECTED, '2 ': '2' }],
  [
    {
      type: 'date',
      format: '%m/%d/%Y',
      constraints: { minimum: '01/02/2024', maximum: '2024-03-01' },
    },
    { '01/01/2024': REJECTED, '01/15/2024': '2024-01-15', '03/02/2024': REJECTED },
  ],
  [
    {
      type: 'number',
      decimalChar: ',',
      groupChar: '.',
      constraints: { minimum: 1.125, maximum: '1.250' },
    },
    { '1,1': REJECTED, '1,2': '1.2', '1.250': '1250', '1.251': REJECTED },
  ],
  [
    { type: 'number', decimalChar: ',', constraints: { enum: ['1,5'] } },
    { '1,50': '1.50', '2,5': REJECTED },
  ],
  [
    { type: 'datetime', format: '%Y-%m-%dT%H:%M:%SZ' },
    { '2024-07-01T12:00:00Z': '2024-07-01T12:00:00Z' },
  ],
  [{ constraints: { pattern: '\\w+' } }, { Müller: 'Müller', 'a b': REJECTED }],
])('the field %j', async (field, results) => {
  const { recipe, unsupported } = await imported({ fields: [{ name: 'x', ...field }] });
  const { cells, summary } = await cleanColumn(Object.keys(results), recipe.columns[0], {
    read: { header: 1, headerRows: 1 },
  });
  expect(unsupported).toEqual([]);
  expect(cells).toEqual(Object.values(results).filter((value) => value !== REJECTED));
  expect(summary.problems.filter(({ rejected }) => rejected === 0)).toEqual([]);
});

test("a source's own numbers are bare, whatever the field's marks", async () => {
  const fields = [{ name: 'a', type: 'number', decimalChar: ',', missingValues: ['-99'] }];
  const { recipe } = await imported({ fields });
  const input = { 'in.json': '[{"a": 1234.5}, {"a": -99}]' };
  expect(await cleanedText(input, recipe)).toBe(lines('a', '1234.5', '""'));
});

test('a culture that the user names stands in for the default marks', async () => {
  const fields = [{ name: 'x', type: 'number' }];
  const { recipe } = await imported({ fields }, { read: { culture: 'de-DE' } });
  expect(await cleanedText(lines('x;n', '1.234,5;1'), recipe)).toBe(lines('x,n', '1234.5,1'));
});

test.each([
  [{ constraints: { pattern: '(?!x).+' } }, 'the pattern (?!x).+'],
  [{ constraints: { pattern: '\\i\\c*' } }, 'the pattern \\i\\c*'],
  [{ constraints: { pattern: '[a-z-[aeiou]]+' } }, 'the pattern [a-z-[aeiou]]+'],
  [{ type: 'any', constraints: { minimum: 1 } }, 'minimum'],
  [{ type: 'date', format: '%d.%m.' }, 'the format %d.%m.'],
])('%j is a warning, and the rest is checked', async (field, part) => {
  const fields = [
    { name: 'x', ...field },
    { name: 'n', type: 'integer' },
  ];
  const { recipe, unsupported } = await imported({ fields });
  expect(unsupported).toEqual([`${part} of "x"`]);
  expect(await cleanedText(lines('x,n', '2024-01-01,1', '2024-01-02,two'), recipe)).toBe(
    lines('x,n', '2024-01-01,1'),
  );
});

test('a unique key with an empty cell repeats nothing, unlike a rule of a recipe', async () => {
  const input = lines('a,b', '1,', '1,', '1,2', '1,2');
  const { recipe } = await imported({
    fields: [{ name: 'a' }, { name: 'b' }],
    uniqueKeys: [['a', 'b']],
  });
  expect(await cleanedText(input, recipe)).toBe(lines('a,b', '1,', '1,', '1,2'));
  expect(await cleanedText(input, { rules: [{ kind: 'unique', columns: ['a', 'b'] }] })).toBe(
    lines('a,b', '1,', '1,2'),
  );
});

test('a data package gives its only table, or the one that is named like the input', async () => {
  const resource = (name) => ({
    name,
    path: `data/${name}-2024.csv`,
    schema: { fields: [{ name }] },
  });
  const fieldIn = async (descriptor, ...fileNames) =>
    (await imported(descriptor, { fileNames })).recipe.columns[0].name;
  const both = { resources: [resource('towns'), resource('rivers')] };
  expect(await fieldIn({ resources: [{ path: 'notes.pdf' }, resource('towns')] }, 'x.csv')).toBe(
    'towns',
  );
  expect(await fieldIn(resource('towns'), 'x.csv')).toBe('towns');
  expect(await fieldIn(both, 'in/Rivers-2024.csv.gz')).toBe('rivers');
  await expect(fieldIn(both, 'x.csv')).rejects.toThrow('describes "data/towns-2024.csv" and');
  await expect(fieldIn({ resources: [] })).rejects.toThrow('No resource');
  await expect(fieldIn({ resources: [{ schema: 'towns.json' }] })).rejects.toThrow(
    'another file, "towns.json"',
  );
});
