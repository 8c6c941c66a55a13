import { unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { MemoryFile } from '../base/memory';
import { toRecipe } from '../recipe/recipe';
import { environmentOf, lines, sourcesOf } from '../testing/run';
import { writeDownload } from './downloads';
import { ValueCounts } from './value-counts';
import { Workspace } from './workspace';

const ROWS = 20_000;
const NAMES = ['North Wind', 'north-wind', 'Wind, North', 'Maple'];
const LARGE = lines(
  'Title',
  'id;name;sum',
  ...Array.from(
    { length: ROWS },
    (_, id) => `${id};${NAMES[id % 4]};${id === 19_000 ? 'bad' : '0,10'}`,
  ),
);
const recipeOf = (settings = {}) => toRecipe({ version: 1, ...settings });

async function checked(settings, input = LARGE) {
  const environment = environmentOf({ blockBytes: 20_000 });
  const workspace = new Workspace(sourcesOf(input), new Map(), environment);
  const preview = await workspace.preview(recipeOf(settings), {});
  return {
    workspace,
    environment,
    preview,
    snapshot: await workspace.check(recipeOf(settings), {}),
  };
}

test('the preview covers the sample, and the check every row', async () => {
  const { preview, snapshot, workspace } = await checked();
  expect(preview.summary.isComplete).toBe(false);
  expect(preview.counts.cleaned).toBeLessThan(ROWS);
  expect(snapshot.counts).toEqual({
    cleaned: ROWS,
    original: ROWS + 2,
    flagged: 1,
    rejected: 0,
    filtered: 0,
    setAside: 1,
  });
  expect(await workspace.rows('cleaned', 19_999, 20_100)).toMatchObject([
    { line: 20_002, cells: ['19999', 'Maple', '0.10'], originals: ['19999', 'Maple', '0,10'] },
  ]);
  expect((await workspace.rows('original', 0, 2)).map(({ reason }) => reason)).toEqual([
    'Above the header',
    'Header',
  ]);
});

test('any range of rows is that part of the whole view', async () => {
  const { workspace } = await checked(
    {},
    LARGE.replace('Title\n', '').replaceAll('Maple', '"Ma\nple"'),
  );
  for (const start of [0, 1, 700, 12_345, ROWS - 1500]) {
    const rows = await workspace.rows('cleaned', start, start + 1500);
    expect(rows.map(({ line, cells }) => [line, cells[0]])).toEqual(
      Array.from({ length: 1500 }, (_, at) => start + at).map((id) => [
        2 + id + (id >> 2),
        `${id}`,
      ]),
    );
  }
});

test('a change is previewed at any row before the file is checked again', async () => {
  const { workspace } = await checked();
  await workspace.preview(recipeOf({ columns: [{ name: 'name', case: 'upper' }] }), {});
  expect((await workspace.rows('cleaned', 19_999, 20_000))[0].cells[0]).toBe('MAPLE');
});

test('a line is found in file order and after a sort, whose stored rows are freed', async () => {
  expect(await (await checked()).workspace.indexOfLine('cleaned', 0, 15_003, {})).toBe(15_000);
  const { workspace, environment } = await checked({
    steps: [{ kind: 'sort', by: [{ column: 'id', descending: true }] }],
  });
  expect(await workspace.indexOfLine('cleaned', 0, 15_003, {})).toBe(4999);
  await workspace.close();
  expect(environment.scratch).toMatchObject({ made: 2, left: 0 });
});

test('search and profile cover the whole file', async () => {
  const { workspace } = await checked();
  expect(await workspace.narrow('cleaned', { search: 'BAD' }, {})).toBe(1);
  expect((await workspace.rows('narrowed', 0, 9))[0].line).toBe(19_003);
  expect(await workspace.profile(2, {})).toMatchObject({
    rows: ROWS,
    invalid: 1,
    distinct: 2,
    sum: '1999.90',
    minimum: '0.10',
    areCountsApproximate: false,
  });
  expect((await workspace.profile(0, {})).histogram.map(({ count }) => count)).toEqual(
    Array(20).fill(1000),
  );
  expect(
    (await workspace.profile(1, {})).similar.map((group) => group.map(({ value }) => value)),
  ).toEqual([NAMES.slice(0, 3)]);
});

test('past their limit, value counts say that they are approximate', () => {
  const values = new ValueCounts(1000);
  for (let at = 0; at < 60_000; at++) values.add(at % 6 === 0 ? 'often' : `rare ${at}`);
  expect([values.isApproximate, values.ranked()[0]]).toEqual([true, ['often', 10_000]]);
  expect(Math.abs(values.distinct / 50_001 - 1)).toBeLessThan(0.03);
  expect(values.counts.size).toBeLessThanOrEqual(1000);
});

test('each file is cleaned by itself into a zip, under a name of its own', async () => {
  const { workspace } = await checked({}, { 'a/in.csv': 'x;y\n1;2,5\n', 'b/in.csv': 'z|y\n3|4\n' });
  const sink = new MemoryFile();
  await writeDownload('each', workspace.jobInput(recipeOf()), sink, {});
  const entries = Object.entries(unzipSync(sink.bytes)).map(([name, bytes]) => [
    name,
    Buffer.from(bytes).toString(),
  ]);
  expect(entries).toEqual([
    ['in.csv', 'x,y\n1,2.5\n'],
    ['in_2.csv', 'z,y\n3,4\n'],
  ]);
});

test('rows that were merged keep their records, originals and reasons', async () => {
  const steps = [
    { kind: 'dedupe', columns: ['name', 'sum'] },
    { kind: 'sort', by: [{ column: 'id', descending: true }] },
  ];
  const { workspace, snapshot } = await checked({ steps });
  expect(snapshot.counts).toMatchObject({ cleaned: 5, filtered: ROWS - 5, flagged: 1 });
  expect(await workspace.rows('cleaned', 0, 2)).toMatchObject([
    { cells: ['19000', 'North Wind', { text: 'bad' }], problems: [{ code: 'type' }] },
    {
      line: 6,
      cells: ['3', 'Maple', '0.10'],
      originals: ['3', 'Maple', '0,10'],
      raw: '3;Maple;0,10',
    },
  ]);
  expect(await workspace.narrow('filtered', { search: '12345;' }, {})).toBe(1);
  expect(await workspace.rows('narrowed', 0, 9)).toMatchObject([
    { reason: 'Duplicate of line 4', originals: ['12345', 'north-wind', '0,10'] },
  ]);
});

test("a sort's progress goes on while it merges, and never goes back", async () => {
  const environment = environmentOf({ blockBytes: 20_000, memoryBudget: 50_000 });
  const workspace = new Workspace(sourcesOf(LARGE), new Map(), environment);
  await workspace.check(recipeOf(), {});
  const fractions = [];
  await workspace.check(recipeOf({ steps: [{ kind: 'sort', by: [{ column: 'name' }] }] }), {
    onProgress: ({ fraction }) => fractions.push(fraction),
  });
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
  expect(new Set(fractions.filter((fraction) => fraction > 0.75)).size).toBeGreaterThan(10);
  expect(fractions.at(-1)).toBe(1);
});
