import { expect, test } from 'vitest';
import { effectOf } from './step-effect';

/** Rows that a step has made of one line. */
function trial(tags, filtered = []) {
  const rows = tags.map((tag) => ({ file: 0, line: 2, cells: ['Ann', tag] }));
  const columns = ['Who', 'Tag'].map((name) => ({ name, type: 'text' }));
  return { columns, rows, filtered, count: rows.length, isWhole: true };
}

const before = trial(['red', 'blue', 'green']);

test('each row of a line is compared with the one that it was', () => {
  expect(effectOf(before, trial(['RED', 'BLUE', 'green'])).examples).toEqual([
    { place: 'Line 2, Tag', before: 'red', after: 'RED' },
    { place: 'Line 2, Tag', before: 'blue', after: 'BLUE' },
  ]);
  expect(effectOf(before, trial(['blue', 'green', 'red'])).examples).toEqual([]);
});

test('of the rows of a line, the one that goes is shown', () => {
  const after = trial(['red', 'green'], [{ file: 0, line: 2, cells: [] }]);
  expect(effectOf(before, after).examples).toEqual([
    { place: 'Line 2 goes', before: 'Ann · blue' },
  ]);
});

test('an empty cell of a new row keeps its place', () => {
  expect(effectOf(trial(['a']), trial(['', 'a'])).examples[1].after).toBe('Ann · (empty)');
});
