import fc from 'fast-check';
import { expect, test } from 'vitest';
import { clean, cleanedText, lines, parseCsv } from '../../testing/run';
import { withColumns, withFileNames } from '../follow';
import { applyMapping } from '../mapping-table';
import { toRecipe } from '../recipe';
import { arrange } from './arrange';
import { resultColumns } from './list';
import { renameResult } from './rename';

const INPUT = lines('Id,Name,Debit,Credit', '1,Ann Lee,5,20', '2,Bo Ray,7,30');
const NET = { kind: 'compute', name: 'Net', expression: 'Credit - debit' };
const SPLIT = { kind: 'split', column: 'Name', at: ' ', into: ['First', 'Last'] };
const SUM = {
  kind: 'summarize',
  by: [{ column: 'Id' }],
  measures: [{ measure: 'sum', column: 'Debit' }],
};
const TEMPLATE = {
  columns: [{ name: 'ID' }, { name: 'Out', from: 'Debit' }, { name: 'Bank', value: 'x' }],
};

async function open(settings) {
  const { summary, text } = await clean(INPUT, settings);
  const columns = summary.columns.map((column) => column.settings);
  return {
    recipe: toRecipe({ version: 1, ...settings, columns }),
    reshaped: summary.reshaped,
    text,
  };
}

function leaveOut(layout, name) {
  return arrange(
    layout,
    resultColumns(layout).map((own) => (own.name === name ? { ...own, drop: true } : own)),
  );
}

test('a column is dropped at once, unless a step needs it', async () => {
  const { recipe } = leaveOut(leaveOut(await open({ steps: [NET] }), 'Debit'), 'Id');
  expect(recipe.columns.filter(({ drop }) => drop)).toEqual([{ name: 'Id', drop: true }]);
  expect(await cleanedText(INPUT, recipe)).toBe(
    lines('Name,Credit,Net', 'Ann Lee,20,15', 'Bo Ray,30,23'),
  );
});

test('a new name reaches the formulas, and edits that need no target make none', async () => {
  const names = new Map([
    ['Credit', 'Money in'],
    ['Net', 'Sum'],
  ]);
  const { recipe } = renameResult(await open({ steps: [NET] }), names);
  expect(recipe.steps).toEqual([{ ...NET, name: 'Sum', expression: '[Money in] - debit' }]);
  expect(recipe.target).toBeUndefined();
  const plain = await open({});
  expect(arrange(plain, resultColumns(plain).reverse()).recipe.target).toBeUndefined();
});

test('a taken name, and leaving out the last column, are refused', async () => {
  const layout = await open({ steps: [SUM] });
  const [, { name }] = resultColumns(layout);
  expect(() => renameResult(layout, new Map([[name, 'Id']]))).toThrow('"Id" already');
  expect(() => leaveOut(leaveOut(layout, name), 'Id')).toThrow('needs a column');
});

test('no series of renamings, moves and omissions breaks a step or changes a cell', async () => {
  const starts = [
    {},
    { mapping: { sourceColumn: 'File' } },
    { steps: [NET, SPLIT] },
    { steps: [SUM] },
    { steps: [NET], target: TEMPLATE },
  ];
  const edit = fc.record({
    kind: fc.constantFrom('rename', 'move', 'toggle'),
    at: fc.nat(),
    to: fc.nat(),
    name: fc.constantFrom('A', 'b c', 'Name', 'debit', 'Debit', 'Net', 'Id'),
  });
  const cellsOf = (text) => {
    const [names, first] = parseCsv(text);
    return new Map(names.map((name, at) => [name, first[at]]));
  };
  async function holds(start, edits) {
    const untargeted = await open({ ...start, target: undefined });
    let layout = await open(start);
    const cells = cellsOf(untargeted.text);
    let model = resultColumns(layout).map((own) => ({
      ...own,
      cell: own.value ?? cells.get(own.source),
    }));
    for (const { kind, at, to, name } of edits) {
      const columns = resultColumns(layout);
      const own = columns[at % columns.length];
      if (own.isSpare) continue;
      const modelled = model.find((other) => other.name === own.name);
      if (kind === 'rename') {
        if (columns.some((other) => other.name === name)) continue;
        layout = renameResult(layout, new Map([[own.name, name]]));
        modelled.name = name;
      } else if (kind === 'move') {
        const place = to % columns.filter(({ isSpare }) => !isSpare).length;
        layout = arrange(layout, columns.filter((other) => other !== own).toSpliced(place, 0, own));
        model = model.filter((other) => other !== modelled).toSpliced(place, 0, modelled);
      } else if (own.drop || columns.filter(({ drop }) => !drop).length > 1) {
        layout = arrange(layout, columns.with(columns.indexOf(own), { ...own, drop: !own.drop }));
        modelled.drop = !own.drop;
      }
    }
    const { text, summary } = await clean(INPUT, layout.recipe);
    expect([...cellsOf(text)]).toEqual(
      model.filter(({ drop }) => !drop).map(({ name, cell }) => [name, cell]),
    );
    expect(layout.reshaped.map(({ name }) => name)).toEqual(
      summary.reshaped.map(({ name }) => name),
    );
  }
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...starts),
      fc.array(edit, { maxLength: 8, size: 'max' }),
      holds,
    ),
  );
});

test('steps and the target follow a column to the name that a mapping gives it', async () => {
  const { recipe } = await open({
    steps: [NET],
    target: { columns: [{ name: 'Credit' }, { name: 'Net' }] },
  });
  const mapped = withColumns(recipe, applyMapping(recipe.columns, [['Credit', 'In']]));
  expect(await cleanedText(INPUT, mapped)).toBe(lines('Credit,Net', '20,15', '30,23'));
});

test("new names for the file's columns keep their settings and steps", async () => {
  const { recipe } = await open({
    columns: [{ name: 'Id' }, { name: 'Who', from: ['Name'], case: 'upper' }],
    steps: [NET],
  });
  const names = ['n', 'person', 'Debit', 'in'];
  const named = withFileNames(
    recipe,
    new Map([
      ['Id', 'n'],
      ['Name', 'person'],
      ['Credit', 'in'],
    ]),
  );
  expect(await cleanedText(INPUT, { ...named, read: { names } })).toBe(
    lines('n,Who,Debit,in,Net', '1,ANN LEE,5,20,15', '2,BO RAY,7,30,23'),
  );
});
