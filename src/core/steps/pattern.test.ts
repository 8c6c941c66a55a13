import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cleanColumn, cleanedText, lines } from '../testing/run';
import { compilePattern } from './pattern';

test('a replacement keeps names of any script whole', async () => {
  const steps = [{ kind: 'replace', find: '(\\w+) (\\w+)', with: '$2 $1', pattern: true }];
  expect(await cleanedText(lines('name,n', 'Jörg Müller,1', 'अमित शर्मा,2'), { steps })).toBe(
    lines('name,n', 'Müller Jörg,1', 'शर्मा अमित,2'),
  );
});

test("a column's pattern takes letters of any script", async () => {
  const { cells } = await cleanColumn(['Müller', 'Иван', 'a-b'], { pattern: '\\w+' });
  expect(cells).toEqual(['Müller', 'Иван']);
});

test.each([
  ['\\d+', 'a٣٤5', 'a<٣٤5>'],
  ['\\s', 'a\u00a0b\u3000', 'a<\u00a0>b<\u3000>'],
  ['[^\\W\\d]+', 'Zoë7é', '<Zoë>7<é>'],
  ['[\\w-]+', 'Łódź-2 x', '<Łódź-2> <x>'],
  ['\\\\w', 'ö\\w', 'ö<\\w>'],
  ['\\b\\Q\\w.\\E', 'ö\\w. \\w.', 'ö<\\w.> \\w.'],
  ['\\bM\\b', 'Müller M', 'Müller <M>'],
  ['(?i)\\büber\\b', 'Über darüber', '<Über> darüber'],
  ['(?m)^\\w\\B', 'äb\nöc', '<ä>b\n<ö>c'],
])('%s in %j', async (pattern, text, expected) => {
  expect((await compilePattern(`(${pattern})`)).replaceAll(text, '<$1>')).toBe(expected);
});

const WORD = '[\\p{L}\\p{M}\\p{Nd}\\p{Pc}]';
const SPELLED_OUT = {
  '\\w': WORD,
  '\\W': WORD.replace('[', '[^'),
  '\\d': '\\p{Nd}',
  '\\S': '\\P{White_Space}',
  '\\b': `(?:(?<=${WORD})(?!${WORD})|(?<!${WORD})(?=${WORD}))`,
  '\\B': `(?:(?<=${WORD})(?=${WORD})|(?<!${WORD})(?!${WORD}))`,
};

test('shorthands and boundaries agree with their definitions', async () => {
  const atom = fc.constantFrom('\\w', '\\W', '\\d', '\\S', '.', 'ö', ' ', '_', '[^a]');
  const repeated = fc.tuple(atom, fc.constantFrom('', '+', '?', '{2}')).map((own) => own.join(''));
  const part = fc.oneof(repeated, fc.constantFrom('\\b', '\\B', '\\b', '^', '$', '|'));
  const text = fc.string({ unit: fc.constantFrom(...'aöЖ_ ٣-€\n\u0378'), maxLength: 8 });
  await fc.assert(
    fc.asyncProperty(fc.array(part, { minLength: 1, maxLength: 4 }), text, async (parts, cell) => {
      const source = `(${parts.join('')})`;
      const defined = source.replace(/\\./g, (escape) => SPELLED_OUT[escape]);
      const pattern = await compilePattern(source);
      expect(pattern.matches(cell)).toBe(new RegExp(`^${defined}$`, 'u').test(cell));
      expect(pattern.replaceAll(cell, '<$1>')).toBe(
        cell.replace(new RegExp(defined, 'gu'), '<$1>'),
      );
    }),
    { numRuns: 400 },
  );
});
