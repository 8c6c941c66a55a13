import { expect, test } from 'vitest';
import { compileExpression } from './compile';

const CELLS = {
  Qty: ['integer', '3'],
  Price: ['decimal', '19.90'],
  'Unit [net]': ['decimal', '0.1'],
  Name: ['text', 'Zoë Café'],
  Zip: ['text', '01067'],
  Day: ['date', '2024-02-28'],
  Stamp: ['datetime', '2024-02-28T23:30:00-02:00'],
  Paid: ['boolean', 'true'],
  None: ['decimal', ''],
  Bad: ['integer', { text: 'ten' }],
  notes: ['integer', '1'],
  order: ['integer', '9'],
};
const columns = Object.entries(CELLS).map(([name, [type]]) => ({ name, type }));
const newRow = () => ({ file: 0, line: 2, cells: Object.values(CELLS).map(([, cell]) => cell) });

test.each([
  ['Qty * Price', '59.70'],
  ['[Unit [net]]] + 0.2', '0.3'],
  ['9007199254740993 + 1', '9007199254740994'],
  ['round(Price / Qty, 2)', '6.63'],
  ['-Qty % 2 + abs(-1.50)', '0.50'],
  ['None + 1', ''],
  ['coalesce(None, Price)', '19.90'],
  ['coalesce(None, Bad, Price)', { text: 'ten' }],
  ['coalesce(Bad * 2, 0)', ''],
  ['concat(coalesce(Bad, 0), "!")', 'ten!'],
  ['if(Paid, Bad, 0)', { text: 'ten' }],
  ['max(Bad, 0)', { text: 'ten' }],
  ['Bad', { text: 'ten' }],
  ['not Qty > 2', 'false'],
  ['not Qty + 1 > 2 * 3 and NOT Name == "x"', 'true'],
  ['not Paid or Paid', 'true'],
  ['not (Paid or Paid)', 'false'],
  ['Paid and not not Qty == 3', 'true'],
  ['(not Paid) == false', 'true'],
  ['not[Paid]', 'false'],
  ['notes + 1', '2'],
  ['None != 5 and not in(None, 1, 2)', 'true'],
  [`${'coalesce('.repeat(60)}Bad${', 0)'.repeat(60)}`, { text: 'ten' }],
  ['concat(Name, " ", Qty, None, Bad)', 'Zoë Café 3ten'],
  ['Name + "!"', 'Zoë Café!'],
  ['Qty < 10 && Price == 19.9', 'true'],
  ['Qty = 4 or not Paid', 'false'],
  ['order > Qty AND Paid <> false', 'true'],
  ['Zip == 01067', 'true'],
  ['Day >= "2024-02-28" and Stamp > "2024-02-29"', 'true'],
  ['None > 0', ''],
  ['None > 0 or Paid', 'true'],
  ['None == null and Bad != null', 'true'],
  ['isEmpty(None) and !isEmpty(Bad)', 'true'],
  [
    'in(Qty, 1, 3) and contains(Name, "CAFE") and startsWith(Zip, "0") and endsWith(Name, "é")',
    'true',
  ],
  ['if(Qty > 5, "many", upper(left(Name, 3)))', 'ZOË'],
  [
    'concat(right(Zip, 2), substring(Name, 5, 3), length(Name), lower(replace(Name, "Z", "J")))',
    '67Caf8joë café',
  ],
  ['addDays(Day, 2)', '2024-03-01'],
  ['daysBetween("2024-01-01", Day) + year(Day) + month(Day) + day(date(Stamp))', '2112'],
  ['max(Qty, None, Price) - min(number(Zip), 5)', '14.90'],
  [Array(500).fill('1').join('+'), '500'],
])('%s', (source, expected) => {
  expect(compileExpression(source, columns).evaluate(newRow(), { code: 'step' })).toEqual(expected);
});

test.each([
  ['Prise > 1', 'Did you mean "Price"?'],
  ['Qty +', 'cannot be read'],
  ['not', 'cannot be read'],
  ['not Qty >', 'cannot be read'],
  ['Name * 2', 'Expected a number, but the column "Name" is text'],
  ['Zip > 5', 'Expected a number'],
  ['Day > "tomorrow"', 'Write it like 2024-12-31'],
  ['Unit Price', 'goes in brackets'],
  ['Name.constructor', 'An operator is missing'],
  ['constructor("x")', 'There is no function'],
  ['round()', 'round(number, places)'],
  ['[Name', 'Unclosed ['],
  [`${'('.repeat(65)}1${')'.repeat(65)}`, '64 levels'],
  [`${'!'.repeat(9000)}Paid`, '64 levels'],
])('%s is refused', (source, message) => {
  expect(() => compileExpression(source, columns)).toThrow(message);
});

test.each([
  ['None == Price', ''],
  ['None != None', ''],
  ['not None == 1', ''],
  ['in(None, 1, 2)', ''],
  ['contains(None, "@")', ''],
  ['upper(None) == "X"', ''],
  ['None == 1 and Qty == 4', 'false'],
  ['None != null', 'false'],
  ['None != ""', 'false'],
  ['not in(None, 1, null)', 'false'],
  ['not isEmpty(None)', 'false'],
  ['if(None != 1, Qty == 3, false)', 'true'],
  ['Bad == 5', 'false'],
])('in a rule, an empty cell leaves a test open unless it names null: %s', (source, expected) => {
  const rule = compileExpression(source, columns, 'rule');
  expect(rule.evaluate(newRow(), { code: 'rule' })).toBe(expected);
});

test('64 levels of nesting are allowed', () => {
  expect(compileExpression(`${'abs('.repeat(64)}1${')'.repeat(64)}`, columns).type).toBe('decimal');
});

test('a division by zero gives no result, and a problem', () => {
  const row = newRow();
  expect(compileExpression('Price / (Qty - 3)', columns).evaluate(row, { code: 'step' })).toBe('');
  expect(row.problems).toMatchObject([{ message: expect.stringContaining('division by zero') }]);
});
