import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { clean, lines, parseCsv } from '../../testing/run';
import { equalityKeys } from '../batch/keys';
import { STEPS } from '../reshape';
import { markRepeats } from './repeats';

afterEach(() => vi.restoreAllMocks());

test.each(['first', 'last'])('each repeat is paired with the %s row of its key', async (kept) => {
  let pairs;
  vi.spyOn(STEPS.dedupe, 'build').mockImplementation((_, { columns }) => ({
    columns,
    prepare: (batch) => equalityKeys(batch, [{ index: 1, type: 'text' }]),
    merge(parts, tools) {
      pairs = [];
      function onRepeats(batch, { rows, keptLines }) {
        for (const [at, row] of rows.entries()) {
          pairs.push([batch.facts.lines[row], keptLines[at]]);
          batch.filterOut(row, 'Repeat');
        }
      }
      return markRepeats(parts, tools, onRepeats, kept);
    },
  }));
  const keys = fc.array(fc.constantFrom('a', 'b', 'ab', 'a long key', 'a long key too'), {
    minLength: 1,
    maxLength: 60,
    size: 'max',
  });
  await fc.assert(
    fc.asyncProperty(keys, fc.constantFrom(1, 9000, 1e6), async (own, memoryBudget) => {
      const input = lines('line,key', ...own.map((key, at) => `${at + 2},${key}`));
      const recipe = { read: { header: 1 }, steps: [{ kind: 'dedupe' }] };
      const { text } = await clean(input, recipe, { blockBytes: 60, memoryBudget });
      const all = own.map((key, at) => [
        at + 2,
        2 + (kept === 'first' ? own.indexOf(key) : own.lastIndexOf(key)),
      ]);
      expect(pairs).toEqual(all.filter(([line, keptLine]) => line !== keptLine));
      expect(parseCsv(text).length - 1).toBe(new Set(own).size);
    }),
    { numRuns: 30 },
  );
});
