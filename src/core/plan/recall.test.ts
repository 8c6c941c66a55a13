import { expect, test } from 'vitest';
import { recipeToSave } from '../explain/summary';
import { emptyRecipe, formatRecipe, parseRecipe } from '../recipe/recipe';
import { clean, lines } from '../testing/run';

/** The recipe that a user saves after cleaning the file, as it is read again. */
async function savedFrom(input) {
  const { summary } = await clean(input);
  return parseRecipe(formatRecipe(recipeToSave(emptyRecipe(), summary)));
}

/** A recipe without `guessed.columns`, as stored ones may be. */
const withoutColumns = (recipe) => ({
  ...recipe,
  guessed: { ...recipe.guessed, columns: undefined },
});

const JANUARY = lines('id,sum,day,zip', '1,1.250,25/01/2024,01067', '2,"7,5",03/01/2024,10115');

test.each([
  ['its columns', (recipe) => recipe],
  ['the whole file', withoutColumns],
])('what a recipe remembers of %s settles what February cannot', async (_, stored) => {
  const recipe = { ...stored(await savedFrom(JANUARY)), strict: true, output: { format: 'jsonl' } };
  const { text } = await clean(lines('id,sum,day,zip', '3,1.250,01/02/2024,10115'), recipe);
  expect(text).toBe('{"id":3,"sum":1250,"day":"2024-02-01","zip":"10115"}\n');
});

test('columns of different cultures are each remembered', async () => {
  const recipe = await savedFrom(lines('eur;usd', '1,5;1.5', '2,25;2.25'));
  expect(await clean(lines('eur;usd', '1.250;1.250'), recipe)).toMatchObject({
    text: lines('eur,usd', '1250,1.250'),
    warnings: [],
  });
});

test.each([
  [
    'decimal mark',
    '3,7.25,25/02/2024,01067',
    '3,7.25,2024-02-25,01067',
    /"sum" had a decimal comma .* now has a decimal dot/,
  ],
  [
    'date order',
    '3,"7,25",02/25/2024,01067',
    '3,7.25,2024-02-25,01067',
    /"day" had dates with the day first .* month first/,
  ],
  [
    'type',
    '3,unknown,25/02/2024,01067',
    '3,unknown,2024-02-25,01067',
    /"sum" had the type decimal .* "unknown"/,
  ],
])(
  'a file that contradicts the %s is followed, with a warning',
  async (_, row, written, warning) => {
    for (const recipe of [await savedFrom(JANUARY), withoutColumns(await savedFrom(JANUARY))]) {
      const { text, warnings } = await clean(lines('id,sum,day,zip', row), recipe);
      expect([text.split('\n')[1], warnings]).toEqual([written, [expect.stringMatching(warning)]]);
    }
  },
);

test('another currency than last time is warned of', async () => {
  const recipe = await savedFrom(lines('id,sum', '1,$1.50', '2,$2.50'));
  expect((await clean(lines('id,sum', '1,€1.50'), recipe)).warnings).toEqual([
    expect.stringMatching(/amounts in \$ .* amounts in €/),
  ]);
});

test('what a month cannot show is passed on when its recipe is saved again', async () => {
  const january = await savedFrom(JANUARY);
  const { summary } = await clean(lines('id,sum,day,zip', '3,,,'), january);
  const { text } = await clean(
    lines('id,sum,day,zip', '4,1.250,01/03/2024,1'),
    recipeToSave(january, summary),
  );
  expect(text.split('\n')[1]).toBe('4,1250,2024-03-01,1');
});

test('a partial list of columns sets a type, and neither moves the column nor warns', async () => {
  const [input, columns] = [lines('a,b,c', '1,2,3'), [{ name: 'b', type: 'decimal', round: 1 }]];
  expect(await clean(input, { columns, mapping: { partial: true } })).toMatchObject({
    text: lines('a,b,c', '1,2.0,3'),
    warnings: [],
  });
  expect((await clean(input, { columns })).text).toBe(lines('b,a,c', '2.0,1,3'));
});

test('a merge keeps apart what is in different currencies', async () => {
  const named = await clean({
    'a.csv': lines('id,Price ($)', '1,2.50'),
    'b.csv': lines('id,Price (€)', '2,3.50'),
  });
  expect(named.text).toBe(lines('id,Price ($),Price (€)', '1,2.50,', '2,,3.50'));
  const signed = await clean({
    'a.csv': lines('id,Price', '1,$2.50'),
    'b.csv': lines('id,Price', '2,€3.50'),
  });
  expect([signed.text, signed.warnings]).toEqual([
    lines('id,Price', '1,$2.50', '2,€3.50'),
    [expect.stringContaining('different currencies, $ and €')],
  ]);
});

test("a file whose column is all n/a leaves the others' numbers converted", async () => {
  const run = await clean({
    'a.csv': lines('id;sum', '1;n/a'),
    'b.csv': lines('id;sum', '2;1.200,50'),
  });
  expect([run.text, run.warnings]).toEqual([lines('id,sum', '1,', '2,1200.50'), []]);
});

test.each(['xlsx', 'json'])(
  'a number of a %s source stays itself beside text with a decimal comma',
  async (format) => {
    const columns = [
      { name: 'id' },
      { name: 'kg', type: 'decimal', decimal: '.', onError: 'keep' },
    ];
    const { bytes } = await clean(lines('id;kg', '1;1.125', '2;2,5', '3;7,25'), {
      columns,
      output: { format },
    });
    expect((await clean({ [`in.${format}`]: bytes })).text).toBe(
      lines('id,kg', '1,1.125', '2,2.5', '3,7.25'),
    );
  },
);
