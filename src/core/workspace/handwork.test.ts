import { expect, test } from 'vitest';
import { MemoryFile } from '../base/memory';
import { hashOfCell, hashOfRecord } from '../read/edits';
import { toRecipe } from '../recipe/recipe';
import { clean, environmentOf, lines, sourcesOf } from '../testing/run';
import { writeDownload } from './downloads';
import { tryRecipe } from './trial';
import { Workspace } from './workspace';

const GERMAN = lines(
  'Nr;Preis;Tag',
  '1;15,00;31.01.2024',
  '2;1,250;01.02.2024',
  '3;7,50;02.02.2024',
);
const recipeOf = (settings = {}) => toRecipe({ version: 1, ...settings });

async function opened(input, settings = {}) {
  const workspace = new Workspace(sourcesOf(input), new Map(), environmentOf({ blockBytes: 2000 }));
  await workspace.preview(recipeOf(settings), {});
  return { workspace, ...(await workspace.check(recipeOf(settings), {})) };
}

async function withOwn(input, own, settings = {}) {
  const [fingerprint] = (await opened(input)).fingerprints;
  return { ...settings, files: [{ name: 'in.csv', fingerprint, ...own }] };
}

test.each([
  [{ value: '16.50' }, '16.50'],
  [{ value: '16,50' }, '16.50'],
  [{ value: '1.234' }, '1234'],
  [{ value: '1.234', isNumber: true }, '1.234'],
  [{ value: 'call us' }, 'call us'],
  [{ value: '' }, ''],
])('the edit %j is a value, and the other cells are read as before', async (edit, written) => {
  const edits = [{ line: 2, cell: 2, was: hashOfCell('15,00'), ...edit }];
  const { text, summary } = await clean(GERMAN, await withOwn(GERMAN, { edits }));
  expect(text).toBe(
    lines('Nr,Preis,Tag', `1,${written},2024-01-31`, '2,1.250,2024-02-01', '3,7.50,2024-02-02'),
  );
  expect([summary.output[1].type, summary.problems.length]).toEqual([
    'decimal',
    written === 'call us' ? 1 : 0,
  ]);
});

test('a date is taken as the grid shows it, also where the column has a format', async () => {
  const edits = [{ line: 2, cell: 3, was: hashOfCell('31.01.2024'), value: '2025-03-04' }];
  const columns = [{ name: 'Tag', type: 'date', formats: ['dd.MM.yyyy'] }];
  const { text } = await clean(GERMAN, await withOwn(GERMAN, { edits }, { columns }));
  expect(text).toContain('2025-03-04,1,15.00');
});

test('a removed row is counted and still settles the culture, unless its text has changed', async () => {
  const input = lines('n,day', '1,31/01/2024', '2,03/04/2024', '3,05/02/2024');
  const removed = [
    { line: 2, was: hashOfRecord('1,31/01/2024') },
    { line: 4, was: hashOfRecord('another row') },
  ];
  const steps = [{ kind: 'sort', by: [{ column: 'n', descending: true }] }];
  const { text, ledger, summary } = await clean(
    input,
    await withOwn(input, { removed }, { steps }),
  );
  expect(text).toBe(lines('n,day', '3,2024-02-05', '2,2024-04-03'));
  expect(ledger).toMatchObject({ read: 3, written: 2, filtered: 1 });
  expect(summary.problems).toMatchObject([{ code: 'edit', examples: [{ line: 4 }] }]);
});

const LONG = lines(
  'id,kind,sum',
  ...Array.from(
    { length: 1000 },
    (_, id) => `${id},${id % 4 ? 'a' : ''},${id % 450 === 7 ? `bad cell ${id}` : 1}`,
  ),
);

test('the next problem is found in either direction, and around the ends', async () => {
  const { workspace } = await opened(LONG);
  const next = (from, direction) => workspace.nextProblem('cleaned', from, direction, {});
  expect([await next(-1, 1), await next(7, 1), await next(907, 1)]).toEqual([7, 457, 7]);
  expect([await next(907, -1), await next(7, -1)]).toEqual([457, 907]);
  const { workspace: tidy } = await opened(GERMAN);
  expect(await tidy.nextProblem('cleaned', 0, 1, {})).toBeUndefined();
});

test('values and empty cells are counted, also as they are without a filter', async () => {
  const { workspace } = await opened(LONG, { steps: [{ kind: 'filter', expression: '=id < 8' }] });
  expect(await workspace.emptyCounts({})).toEqual([0, 2, 0]);
  const counts = async (recipe) => (await workspace.values('kind', recipe, {})).values;
  expect(await counts(undefined)).toEqual([
    { value: 'a', count: 6 },
    { value: '', count: 2 },
  ]);
  expect((await counts(recipeOf()))[0]).toEqual({ value: 'a', count: 750 });
  const trial = await tryRecipe(
    workspace.jobInput(recipeOf({ steps: [{ kind: 'filter', expression: 'nope' }] })),
    {},
  );
  expect(trial.refusal).toContain('no column "nope"');
  expect(await workspace.rows('cleaned', 0, 99)).toHaveLength(8);
});

test("rejected rows go back in the file's own columns, and as text", async () => {
  const input = lines(
    'Nr;Name;Preis',
    ...Array.from({ length: 9 }, (_, at) => `${at};Seil;1,50`),
    'x;=Zelt;-2,50',
    '11;a;1,00;2,00;c',
  );
  const { workspace } = await opened(input);
  const sink = new MemoryFile();
  const recipe = recipeOf({ columns: [{ name: 'Id', from: ['Nr'], type: 'integer' }] });
  const { name } = await writeDownload('returns', workspace.jobInput(recipe), sink, {});
  const [head, first, second] = Buffer.from(sink.bytes).toString().split('\r\n');
  expect([name, head, first]).toEqual([
    'in.to-correct.csv',
    '\ufeffNr;Name;Preis;Line;Reason',
    `x;'=Zelt;-2,50;11;"Id: expected a whole number, found ""x"""`,
  ]);
  expect(second).toMatch(/^11;a;"1,00;2,00;c";12;"has more cells/);
});
