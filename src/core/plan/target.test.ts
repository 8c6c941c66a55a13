import { expect, test } from 'vitest';
import { readTemplate } from '../execute/read-template';
import { emptyRecipe, formatRecipe, parseRecipe, toRecipe } from '../recipe/recipe';
import { withTemplate } from '../recipe/template';
import { clean, cleanedText, environmentOf, lines, refusalOf, sourcesOf } from '../testing/run';

const BANK = lines(
  'Day;Text;Debit;Credit',
  '31.12.2024;Rent, flat;700,00;',
  '30.12.2024;Pay;;2.100,50',
);
const NET = {
  kind: 'compute',
  name: 'Net',
  expression: 'coalesce(Credit, 0) - coalesce(Debit, 0)',
};
const named = (...names) => names.map((name) => ({ name }));
const template = (content) => readTemplate(sourcesOf(content)[0], environmentOf());

test.each([{}, { blockBytes: 16 }, { usesLane: false }])(
  'a column takes a source, a computed one, a fixed value or nothing (%o)',
  async (tuning) => {
    const columns = [
      { name: 'DAY' },
      { name: 'Amount', from: 'Net' },
      { name: 'Payee', from: 'Text' },
      { name: 'Memo', from: 'Text' },
      { name: 'Bank', value: 'Acme "A", Ltd' },
      { name: 'Tag', value: '' },
    ];
    const steps = [NET, { kind: 'sort', by: [{ column: 'Day' }] }];
    expect(await clean(BANK, { steps, target: { columns } }, tuning)).toMatchObject({
      text: lines(
        'DAY,Amount,Payee,Memo,Bank,Tag',
        '2024-12-30,2100.50,Pay,Pay,"Acme ""A"", Ltd",',
        '2024-12-31,-700.00,"Rent, flat","Rent, flat","Acme ""A"", Ltd",',
      ),
      warnings: [],
    });
  },
);

test('columns keep their types, and a row that left the table keeps its reason', async () => {
  const run = await clean(lines('a,b', '1,x', '9,y'), {
    columns: [{ name: 'a', maximum: '5' }, { name: 'b' }],
    target: {
      columns: [
        { name: 'Fixed', value: '7' },
        { name: 'n', from: 'a' },
      ],
    },
    output: { format: 'jsonl' },
  });
  expect(run.text).toBe('{"Fixed":"7","n":1}\n');
  expect(run.rejects).toContain('at most 5');
});

test('a column without a source stays empty, and its near match is only named', async () => {
  const target = { columns: named('Date', 'Text', 'Code') };
  const { text, warnings } = await clean(BANK, { target });
  expect(text).toBe(lines('Date,Text,Code', ',"Rent, flat",', ',Pay,'));
  expect(warnings).toEqual([
    expect.stringMatching(/"Date" and "Code", which stay empty. Is "Day" meant for "Date"\?/),
  ]);
  expect((await clean(BANK, { target: { ...target, missing: 'ignore' } })).warnings).toEqual([]);
  expect((await refusalOf(BANK, { target: { ...target, missing: 'error' } })).code).toBe('header');
});

test.each([
  [named('x', 'y'), /No source was found for the result's columns "x" and "y"/],
  [[{ name: 'Out', from: 'Debet' }], /"Out" from the column "Debet".*Is "Debit" meant/],
  [[{ name: 'a', from: 'Day', value: '1' }], /target.columns\[0\].*not both/],
  [named('a', 'a'), /target.columns\[1\].name.*used twice/],
  [[{ name: 'Day', drop: true }], /Keep at least one/],
])('the target %j is refused', async (columns, message) => {
  expect((await refusalOf(BANK, { target: { columns } })).message).toMatch(message);
});

test('a target that keeps the others places them, and asks for nothing', async () => {
  const columns = [{ name: 'C', from: 'c' }, ...named('gone', 'a'), { name: 'd', drop: true }];
  const run = await clean(lines('z,a,b,c,d,e', '0,1,2,3,4,5'), {
    target: { columns, others: 'keep' },
  });
  expect([run.text, run.warnings]).toEqual([lines('z,C,a,b,e', '0,3,1,2,5'), []]);
});

test('a column that goes nowhere raises no question or problem, and may be missing or new', async () => {
  const rows = Array.from({ length: 30 }, (_, at) => `${at},03/04/2024,${at ? at : 'oops'}`);
  const input = lines('id,seen,n', ...rows);
  expect((await clean(input)).summary.attention).toMatch(/question.*problem/);
  const recipe = { columns: named('id', 'n', 'old'), target: { columns: named('id') } };
  const quiet = await clean(input, recipe);
  expect([quiet.summary.attention, quiet.warnings]).toEqual(['', []]);
  const steps = [{ kind: 'compute', name: 'id', expression: 'n * 2' }];
  expect((await clean(input, { ...recipe, steps })).summary.problems[0].column).toBe('n');
});

test('a column that its default fills is not missing', async () => {
  const columns = [{ name: 'a' }, { name: 'Source', default: 'Fair', required: true }];
  expect(await clean('a\n1\n', { columns })).toMatchObject({
    text: 'a,Source\n1,Fair\n',
    warnings: [],
  });
});

test('a target names the columns of a file without a header', async () => {
  const target = { columns: [{ name: 'n', from: 'column_2' }] };
  expect(await cleanedText('1,2\n3,4\n', { target })).toBe('n\n2\n4\n');
});

test('a target is saved with one column a line', () => {
  const recipe = toRecipe({ version: 1, target: { columns: named('a', 'b'), others: 'keep' } });
  expect(formatRecipe(recipe)).toContain('\n      { "name": "a" },\n');
  expect(parseRecipe(formatRecipe(recipe))).toEqual(recipe);
});

test.each([
  ['a header line', 'Date,Payee,Amount'],
  ['an example', 'Export\n\nDate;Payee;Amount\n31.12.2024;Shop;1,50\n30.12.2024;Bar;2,50\n'],
  ['UTF-16', Buffer.from('\ufeffDate\tPayee\tAmount\r\n', 'utf16le')],
  ['JSON', { 'in.json': '[{"Date": "2024-12-31", "Payee": "Shop", "Amount": 1.5}]' }],
  ['a schema', JSON.stringify({ fields: named('Date', 'Payee', 'Amount') })],
])('a template is read from %s', async (_, content) => {
  const { columns } = await template(content);
  expect(columns.map(({ name }) => name)).toEqual(['Date', 'Payee', 'Amount']);
});

test('blank, repeated and numeric headings of a template are written as they are', async () => {
  const { target } = withTemplate(emptyRecipe(), await template('a,,a,2024\n'));
  expect(await cleanedText('A,a,b\n1,2,3\n', { target })).toBe('a,,a,2024\n2,,,\n');
  expect((await template('2023,2024\n')).columns).toHaveLength(2);
});

test('an empty template is refused by its name', async () => {
  await expect(template({ 'blank.csv': '\n' })).rejects.toThrow(/blank.csv.*names no column/);
});

test('a new template keeps the settings, sources and values of the columns', async () => {
  const columns = [
    { name: 'Payee', from: 'Text' },
    { name: 'Bank', value: 'Acme' },
  ];
  const recipe = toRecipe({
    version: 1,
    columns: [{ name: 'Text', case: 'upper' }],
    target: { columns },
  });
  expect(await cleanedText(BANK, withTemplate(recipe, await template('bank,payee\n')))).toBe(
    lines('bank,payee', 'Acme,"RENT, FLAT"', 'Acme,PAY'),
  );
});
