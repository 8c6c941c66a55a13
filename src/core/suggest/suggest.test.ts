import { expect, test } from 'vitest';
import { Job } from '../execute/job';
import { InputFile } from '../read/input-file';
import { toRecipe } from '../recipe/recipe';
import { cleanedText, environmentOf, lines, sourcesOf } from '../testing/run';
import { SUGGESTERS } from './kinds';
import { suggest } from './suggest';

async function suggestionsFor(text, settings = {}) {
  const environment = environmentOf();
  const files = sourcesOf(text).map((source) => new InputFile(source, environment.scratch));
  const input = { files, environment, recipe: toRecipe({ version: 1, ...settings }) };
  await (await Job.open(input)).run({ isLenient: true });
  return suggest(input);
}

/** A table's lines, with `|` between them. */
const table = (text) => lines(...text.split('|'));

/** The kind, a table that gets it, and that table with the suggestion's recipe. */
const WANTED = [
  [
    'groups',
    'Account,Payee,Memo,Sum|Rent,,,|,Oak,May,5.00|,Oak,June,6.00|Total Rent,,,11.00|Fuel,,,|,Pump,Van,2.00|Total Fuel,,,2.00',
    'Account,Payee,Memo,Sum|Rent,Oak,May,5.00|Rent,Oak,June,6.00|Fuel,Pump,Van,2.00',
  ],
  [
    'groups',
    'Land,City,Sales|North,Kiel,1|North,Husum,2|North total,,3|South,Ulm,4|South,Hof,5|South total,,9',
    'Land,City,Sales|North,Kiel,1|North,Husum,2|South,Ulm,4|South,Hof,5',
  ],
  [
    'signedAmount',
    'Text,Money out,Money in|Tea,2.50,|Pay,,90.00',
    'Text,Amount|Tea,-2.50|Pay,90.00',
  ],
  ['signedAmount', 'Text,Debit,Credit|Tea,-2.50,|Pay,,90.00', 'Text,Amount|Tea,-2.50|Pay,90.00'],
  [
    'signedAmount',
    'Naam;Af Bij;Bedrag (EUR)|Thee;Af;2,50|Loon;Bij;90,00',
    'Naam,Bedrag (EUR)|Thee,-2.50|Loon,90.00',
  ],
  [
    'signedAmount',
    'Text,Amount|Tea,2.50|Bus,3.10|Cake,4.00|Refund,9.00 CR',
    'Text,Amount|Tea,-2.50|Bus,-3.10|Cake,-4.00|Refund,9.00',
  ],
  [
    'fillDown',
    'Land,City,People|North,Kiel,1|,Husum,2|South,Ulm,3|,Hof,4',
    'Land,City,People|North,Kiel,1|North,Husum,2|South,Ulm,3|South,Hof,4',
  ],
  [
    'unpivot',
    'Land,2022,2023|North,1.5,2.5|South,3.5,4.5',
    'Land,Year,Value|North,2022,1.5|North,2023,2.5|South,2022,3.5|South,2023,4.5',
  ],
  ['unpivot', 'Land,FY2022,FY2023|North,1,2', 'Land,Year,Value|North,2022,1|North,2023,2'],
  ['unpivot', 'Item,Jan,Feb,Mar|Tea,1,2,3', 'Item,Month,Value|Tea,Jan,1|Tea,Feb,2|Tea,Mar,3'],
  ['dates', 'Item,Order date|Tea,45292|Pot,45323', 'Item,Order date|Tea,2024-01-01|Pot,2024-02-01'],
  ['dates', 'Item,created_at|Tea,1704067200', 'Item,created_at|Tea,2024-01-01T00:00:00Z'],
  [
    'missing',
    'Land,Rate,Kind|A,1.5,x|B,..,..|C,2.5,y|D,:,z',
    'Land,Rate,Kind|A,1.5,x|B,,|C,2.5,y|D,,z',
  ],
  ['dashes', 'Item,Cost|Tea,2.50|Water,-|Pot,9.00', 'Item,Cost|Tea,2.50|Water,0|Pot,9.00'],
  ['units', 'Item,Weight|Tea,250 g|Pot,1.2 kg', 'Item,Weight,Weight unit|Tea,250,g|Pot,1.2,kg'],
  ['units', 'Item,Price|Tea,$2.50|Pot,€9.00', 'Item,Price,Price currency|Tea,2.50,$|Pot,9.00,€'],
  ['duplicates', 'Order no,Item|1,Tea|2,Pot|2,Pot|3,Tea', 'Order no,Item|1,Tea|2,Pot|3,Tea'],
  [
    'sameEmail',
    'Who,Email|Ann,a@x.org|Bo,|Cy,|Annie,A@x.org|Di,d@x.org',
    'Who,Email|Ann,a@x.org|Bo,|Cy,|Di,d@x.org',
  ],
  [
    'nameCase',
    "Id,Surname|1,O'NEIL|2,van der Berg|3,lee",
    "Id,Surname|1,O'Neil|2,van der Berg|3,Lee",
  ],
  [
    'spellings',
    'Id,Firm|1,NORTH WIND|2,North Wind|3,north  wind|4,Oak|5,Oak',
    'Id,Firm|1,North Wind|2,North Wind|3,North Wind|4,Oak|5,Oak',
  ],
  ['booleans', 'Id,Paid,Note|1,Yes,a|2,no,b|3,,c', 'Id,Paid,Note|1,true,a|2,false,b|3,,c'],
  ['emptyColumns', 'Id,Fax,Item|1,,a|2,,b|3,,c', 'Id,Item|1,a|2,b|3,c'],
];

test.for(WANTED)('%s is suggested once for %s', async ([kind, before, after]) => {
  const found = await suggestionsFor(table(before));
  expect(found.map((own) => own.kind)).toEqual([kind]);
  expect(await cleanedText(table(before), found[0].recipe)).toBe(table(after));
  expect(await suggestionsFor(table(before), found[0].recipe)).toEqual([]);
});

test('every kind has an example here', () => {
  expect(new Set(WANTED.map(([kind]) => kind))).toEqual(new Set(Object.keys(SUGGESTERS)));
});

test.for([
  ['a tidy table', 'Id,Name,Born|1,Ann,1990-01-02|2,Bo,1985-03-04'],
  ['records without values', 'Land,Area,People|Aland,,|Benin,5,6|Chad,,|Cuba,7,8|Fiji,9,1'],
  ['a trial balance', 'Account,Debit,Credit|Cash,5.00,2.00|Bank,7.00,1.00'],
  ['grades', 'Pupil,Grade,Points|Ann,C,51|Bo,D,43'],
  ['an optional first column', 'Title,Name,Age|Dr,Ann,40|,Bo,30|Dr,Cy,50|,Di,20'],
  ['values that are said to be missing', 'Dose,Site|1,Ulm|NA,Hof|3,Kiel|NA,Jena'],
  ['titles', 'Title,Name|Dr,Ann|,Bo|,Cy|Prof,Di|,Ed'],
  ['a family', 'Name,Email|Ann Lee,lee@x.org|Tom Lee,lee@x.org|Bo Ek,ek@x.org'],
  ['counts in the range of serials', 'Town,People|Ulm,45292|Hof,45323'],
  ['dashes among measurements', 'Site,Depth|A,2.5|B,-|C,9.1'],
  ['codes that begin or end like a unit', 'Team,Day,Place|T-03,Day 1,12.5W|T-04,Day 2,13.5W'],
  ['a word for no name', 'Id,Given name|1,Ann|2,not known|3,not known|4,not known'],
  ['addresses', 'Id,Street|1,3 Elm Street|2,12 Oak Lane'],
  [
    'two equal coffees',
    'Date,Payee,Amount|2024-01-02,Cafe,3.00|2024-01-02,Cafe,3.00|2024-01-03,Bus,2.00',
  ],
  ['two orders of one person', 'Email,Total|a@x.org,3.50|a@x.org,4.50|b@x.org,1.00'],
  ['signs and short codes', 'Id,Type|1,A+|2,A-|3,Aa|4,AA|5,AA|6,A+|7,A-|8,AA'],
  ['a country code', 'Id,Land|1,NO|2,SE|3,NO'],
])('nothing is suggested for %s', async ([, text]) => {
  expect(await suggestionsFor(table(text))).toEqual([]);
});

const BUSY = table(
  'Land,City,Paid,Fax,2022,2023|North,Kiel,yes,,1,..|,Husum,no,,3,4|South,Ulm,no,,5,6|,Hof,yes,,7,8',
);

test("the best three are shown, on the user's own rows", async () => {
  const found = await suggestionsFor(BUSY);
  expect(found.map(({ kind }) => kind)).toEqual(['fillDown', 'unpivot', 'missing']);
  expect(found[2].example).toEqual({
    line: 2,
    before: [{ column: '2023', value: '..' }],
    after: [[{ column: '2023', value: '' }]],
  });
});

test('the example is the one row, where a step has made several of its record', async () => {
  const steps = [{ kind: 'unpivot', columns: ['A', 'B'], names: 'Key', values: 'Paid' }];
  const [{ example }] = await suggestionsFor(table('Id,A,B|1,2.5,..|2,3.5,4.5'), { steps });
  expect(example.after).toEqual([[{ column: 'Paid', value: '' }]]);
});

test('a pivot is not offered its own undoing', async () => {
  const steps = [{ kind: 'pivot', names: 'Year', values: 'N', headings: ['2022', '2023'] }];
  expect(await suggestionsFor(table('Land,Year,N|A,2022,1|A,2023,2'), { steps })).toEqual([]);
});

test('names are capitalized in the columns that a template takes', async () => {
  const into = ['First Name', 'Last Name'];
  const [{ recipe }] = await suggestionsFor(table('Name,Email|ANN LEE,a@x.org|Bo Ek,b@x.org'), {
    steps: [{ kind: 'splitName', column: 'Name', into, keep: true }],
    target: { columns: into.map((name) => ({ name })) },
  });
  expect(recipe.steps.map(({ name }) => name)).toEqual(into);
});

test('none takes a column from a template, or speaks of one that it leaves out', async () => {
  const target = { columns: [{ name: 'City' }, { name: '2022' }, { name: 'Paid' }] };
  expect((await suggestionsFor(BUSY, { target })).map(({ kind }) => kind)).toEqual(['booleans']);
});

test('a column is empty only if it is so to the end of the file', async () => {
  const rows = Array.from({ length: 30_000 }, (_, at) => `${at + 1},,item ${at}`);
  expect(await suggestionsFor(`Id,Fax,Item\n${rows.join('\n')}\n30001,late,last\n`)).toEqual([]);
});
