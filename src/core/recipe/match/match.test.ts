import { expect, test } from 'vitest';
import { suggestMatches } from './match';

/** A column is its name, or its name and values between bars. */
function matches(wanted, columns) {
  const described = (text) => {
    const [name, ...values] = text.split('|');
    return { name, values };
  };
  const found = suggestMatches(wanted.map(described), columns.map(described));
  return Object.fromEntries(found.map(({ name, from }) => [name, from]));
}

test.each([
  ['Date', ['Wertstellung', 'Buchungstag'], 'Buchungstag'],
  ['Payee', ['Verwendungszweck', 'Empfänger'], 'Empfänger'],
  ['Payee', ['Type', 'Transaction Description'], 'Transaction Description'],
  ['Amount', ['Saldo', 'Betrag (EUR)'], 'Betrag (EUR)'],
  ['Last Name', ['First name', 'Surname'], 'Surname'],
  ['Description', ['Descripton', 'Notes'], 'Descripton'],
  ['Price', ['Price EUR'], 'Price EUR'],
  ['Email', ['A|Ann', 'B|ann@example.org'], 'B'],
  ['Phone', ['A|12', 'B|+49 30 5550 1234|(030) 555-0199'], 'B'],
  ['Stage|won|lost', ['A|red|blue', 'B|Lost|Won|Open'], 'B'],
  ['Key|AB-12|C-7', ['A|Rope', 'B|XY-300|Z-1'], 'B'],
  ['When|31.12.2024', ['A|12', 'B|2024-01-31'], 'B'],
])('%s is matched among %j', (wanted, columns, from) => {
  expect(Object.values(matches([wanted], columns))).toEqual([from]);
});

test.each([
  ['First Name', ['Last Name', 'Full Name']],
  ['Amount', ['Balance|12.50']],
  ['Amount', ['Debit Amount|1.00', 'Credit Amount|2.00']],
  ['Amount', ['A|1.00', 'B|2.00']],
  ['Date', ['Tag|red|blue']],
  ['Ship date', ['Order date']],
  ['Address 2', ['Address 1']],
  ['Price ($)', ['Preis (€)|1.00']],
  ['Lead Source', ['City|Oslo']],
])('%s has no match among %j', (wanted, columns) => {
  expect(matches([wanted], columns)).toEqual({});
});

test('the better evidence takes a column, and no column is given twice', () => {
  expect(matches(['Memo', 'Payee', 'Description'], ['Details'])).toEqual({
    Description: 'Details',
  });
  expect(matches(['Memo', 'Payee'], ['Details'])).toEqual({ Payee: 'Details' });
});
