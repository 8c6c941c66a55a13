import { expect, test } from 'vitest';
import { decide, verdictOf, Weight, whether } from './doubt';

test('a clear lead acts, or keeps quiet where nothing changes', () => {
  expect(decide(whether([true, Weight.strong]))).toEqual({
    reading: true,
    stance: 'act',
    rivals: [],
  });
  expect(decide(whether([true, -Weight.strong]))).toEqual({
    reading: false,
    stance: 'quiet',
    rivals: [],
  });
});

test('in doubt the reading that loses nothing is taken, and the user is asked', () => {
  expect(decide(whether([true, Weight.sign], [false, Weight.proof]))).toEqual({
    reading: false,
    stance: 'ask',
    rivals: [true],
  });
});

test('only readings within the margin are rivals', () => {
  const verdict = verdictOf(
    { reading: 'far', support: -9 },
    { reading: 'near', support: 0 },
    { reading: 'best', support: 1 },
  );
  expect([verdict.margin, decide(verdict)]).toEqual([
    1,
    { reading: 'best', stance: 'ask', rivals: ['near'] },
  ]);
});
