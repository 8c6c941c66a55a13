import { expect, test } from 'vitest';
import { completionsAt } from './completion';
import { resultsOf, withBlanksAsZero } from './formula-results';
import { toValueFilter, valueFilter } from './value-filter';

const COLUMNS = [
  { name: 'Credit', type: 'decimal' },
  { name: 'Unit Price', type: 'decimal' },
  { name: 'Note', type: 'text' },
];

/** The caret stands at the bar. */
function completed(marked) {
  const source = marked.replace('|', '');
  const [first] = completionsAt(source, marked.indexOf('|'), COLUMNS);
  return first && source.slice(0, first.start) + first.text + source.slice(first.end);
}

test.each([
  ['=cr|', '=Credit'],
  ['2 * pri|', '2 * [Unit Price]'],
  ['[unit p|] + 1', '[Unit Price] + 1'],
  ['rou|', 'round('],
  ['Credit|', undefined],
  ['not|', undefined],
  ['Note == "cr|', undefined],
])('%s is completed to %s', (marked, expected) => {
  expect(completed(marked)).toBe(expected);
});

test.each([
  ['=credit-[Unit Price]', '=coalesce(credit, 0)-coalesce([Unit Price], 0)'],
  ['if(isEmpty(Credit), 1, Credit)', 'if(isEmpty(Credit), 1, coalesce(Credit, 0))'],
  ['coalesce(Credit, 0) + 1', undefined],
  ['concat(Note, Credit, "Credit")', undefined],
])('with blanks as 0, %s becomes %s', (source, expected) => {
  expect(withBlanksAsZero(source, COLUMNS)).toBe(expected);
});

test('a filter by values is read back, and finds empty cells and those that do not fit', () => {
  const filter = { column: 'Unit Price', values: ['', 'a "b"\\\n', '1.50'], keeps: false };
  expect(toValueFilter(valueFilter(filter))).toEqual(filter);
  expect(toValueFilter('in(Note, "a")')).toBeUndefined();
  const rows = ['', { text: 'a "b"\\\n' }, '1.50', '1.5'].map((cell) => ({
    line: 2,
    cells: ['', cell, ''],
  }));
  const { results } = resultsOf(valueFilter(filter), { columns: COLUMNS, rows }, 'filter');
  expect(results.map(({ text }) => text)).toEqual(['false', 'false', 'false', 'true']);
});
