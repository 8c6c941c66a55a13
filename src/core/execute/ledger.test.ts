import { afterEach, expect, test, vi } from 'vitest';
import { MemoryFile } from '../base/memory';
import { InputFile } from '../read/input-file';
import { toRecipe } from '../recipe/recipe';
import { STEPS } from '../steps/reshape';
import { clean, environmentOf, lines, sourcesOf } from '../testing/run';
import { Job } from './job';
import { Lane } from './lane/lane';

const INPUT = lines('id,name', ...Array.from({ length: 40 }, (_, id) => `${id},item ${id}`));

const rowsOf = (batch) => Array.from({ length: batch.size }, (_, row) => row);

/** Keeps each row of the batch as often as `times` says for its line. */
function repeatRows(batch, times) {
  const rows = rowsOf(batch).flatMap((row) => Array(times(batch.facts.lines[row])).fill(row));
  batch.pick(Int32Array.from(rows));
}

const loseLine7 = (batch) => repeatRows(batch, (line) => (line === 7 ? 0 : 1));

/** Stands a faulty stage in for `head`. Each has a recipe of its own, since a thread keeps the last. */
let rows = 100;
function recipeWith(stage, further = []) {
  vi.spyOn(STEPS.head, 'build').mockImplementation((_, { columns }) => ({ columns, ...stage }));
  return {
    version: 1,
    steps: [{ kind: 'head', rows: rows++ }, ...further],
    output: { format: 'json' },
  };
}

async function failure(recipe) {
  const environment = environmentOf({ blockBytes: 100 });
  const files = sourcesOf(INPUT).map((source) => new InputFile(source, environment.scratch));
  const job = await Job.open({ files, recipe: toRecipe(recipe), environment });
  const output = new MemoryFile();
  const error = await job.run({ output }).catch((refusal) => refusal);
  return { error, text: Buffer.from(output.bytes).toString() };
}

const FAULTS = {
  'in a block': { run: loseLine7 },
  'before a merge': {
    prepare: loseLine7,
    async *merge(parts) {
      for await (const [batch] of parts) yield batch;
    },
  },
  'in a merge': {
    async *merge(parts) {
      for await (const [batch] of parts) {
        loseLine7(batch);
        yield batch;
      }
    },
  },
};

afterEach(() => vi.restoreAllMocks());

test.each(Object.keys(FAULTS))('a stage that loses a row %s ends the job', async (where) => {
  for (const further of [[], [{ kind: 'sort', by: [{ column: 'name' }] }]]) {
    const { error, text } = await failure(recipeWith(FAULTS[where], further));
    expect(error).toMatchObject({
      code: 'bug',
      message: expect.stringMatching(/^Internal error.*40 read ≠ 39 written/),
    });
    expect(text).toBe('');
  }
});

test('a stage that gives a batch twice ends the job', async () => {
  async function* merge(parts) {
    for await (const [batch] of parts) yield* [batch, batch];
  }
  expect((await failure(recipeWith({ merge }))).error.message).toContain('40 read ≠ 80 written');
});

test('a record that the lane counts and does not pass on ends the job', async () => {
  const { run } = Lane.prototype;
  vi.spyOn(Lane.prototype, 'run').mockImplementation(function (bytes, cursor, stop, survey, rows) {
    run.call(this, bytes, cursor, stop, survey, cursor.line > 7 ? undefined : rows);
  });
  expect((await failure({ version: 1 })).error.message).toContain('the ledger does not add up');
});

test('rows that a stage makes of one record are counted as added', async () => {
  const twice = { run: (batch) => repeatRows(batch, (line) => (line === 7 ? 3 : 1)) };
  const sorted = recipeWith(twice, [{ kind: 'sort', by: [{ column: 'id', descending: true }] }]);
  const { ledger, text } = await clean(INPUT, sorted, { blockBytes: 100 });
  expect(ledger).toMatchObject({ read: 40, added: 2, written: 42 });
  expect(JSON.parse(text).filter(({ id }) => id === 5)).toHaveLength(3);
});
