import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { clean, cleanedText } from '../testing/run';

const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url));

describe.each(Object.entries(JSON.parse(fixture('cases.json').toString())))(
  '%s',
  (name, { about, warns }) => {
    const input = fixture(`${name}.csv`);
    const expected = fixture(`${name}.expected.csv`).toString();

    test(about, async () => {
      const { text, warnings, summary } = await clean(input);
      expect(text).toBe(expected);
      if (warns !== null) expect(warnings.length + summary.problems.length > 0).toBe(warns);
    });

    test('gives the same bytes in blocks of one record, without the lane', async () => {
      expect(await cleanedText(input, {}, { blockBytes: 1, usesLane: false })).toBe(expected);
    });

    test('is not changed by a second cleaning', async () => {
      expect(await cleanedText(expected)).toBe(expected);
    });
  },
);
