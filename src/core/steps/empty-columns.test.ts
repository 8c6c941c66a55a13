import { describe, expect, test } from 'vitest';
import { reportOf } from '../explain/report';
import { describeLedger } from '../ledger/ledger';
import { clean, cleanedText, lines, refusalOf } from '../testing/run';

describe.each(['', 'n/a'])('a column whose cells are all %j', (cell) => {
  const input = lines('id,x,y,day', `1,${cell},${cell},2024-03-01`, `2,${cell},${cell},2024-03-02`);
  const writtenBy = async (recipe) => (await clean(input, recipe)).ledger.written;

  test.each([
    ['x > 5', 0],
    ['x > 5 or id == 1', 1],
    ['x >= "2024-01-01"', 0],
    ['x <= day', 0],
    ['x >= y', 0],
    ['x + y > 1', 0],
    ['x', 0],
    ['not x', 0],
    ['x != 5', 2],
    ['year(x) == 2024', 0],
    ['coalesce(x, y, 7) == 7', 2],
    ['max(x, id) == 2', 1],
  ])('is empty in the filter %s', async (expression, rows) => {
    expect(await writtenBy({ steps: [{ kind: 'filter', expression }] })).toBe(rows);
  });

  test('breaks no rule', async () => {
    const rules = ['x * 2 > y', 'x == id', 'x == y', 'daysBetween(day, x) < 30'].map(
      (expression) => ({ kind: 'row', expression }),
    );
    expect(await writtenBy({ rules })).toBe(2);
    const columns = [
      { name: 'x', minimum: '0' },
      { name: 'y', maximum: '2024-12-31', toUtcFrom: 'Europe/Berlin' },
    ];
    expect(await writtenBy({ columns })).toBe(2);
  });

  test('goes through formulas, sums and periods', async () => {
    const steps = [
      { kind: 'compute', name: 'copy', expression: 'x' },
      { kind: 'compute', name: 'total', expression: 'coalesce(copy * 2, 0) + id' },
      {
        kind: 'summarize',
        by: [{ column: 'y', period: 'month' }],
        measures: ['total', 'copy'].map((column) => ({ measure: 'sum', column })),
      },
    ];
    expect(await cleanedText(input, { steps })).toBe(lines('y,total sum,copy sum', ',3,'));
  });
});

test('the default of an empty column is a number to a formula and a sum', async () => {
  const text = await cleanedText(lines('id,fee', '1,', '2,'), {
    columns: [{ name: 'id' }, { name: 'fee', default: '2.50' }],
    steps: [
      { kind: 'compute', name: 'fees', expression: 'fee + fee' },
      { kind: 'summarize', by: [], measures: [{ measure: 'sum', column: 'fees' }] },
    ],
  });
  expect(text).toBe(lines('fees sum', '10.00'));
});

test('used as text, a word for empty is still that word', async () => {
  const steps = [{ kind: 'compute', name: 'land', expression: 'coalesce(land, "none") + "!"' }];
  expect(await cleanedText(lines('id,land', '1,NA'), { steps })).toBe(lines('id,land', '1,NA!'));
});

test('a column that holds text, or is set to text, is still no number', async () => {
  const steps = [{ kind: 'filter', expression: 'x > 5' }];
  const columns = [{ name: 'x', type: 'text' }];
  for (const refusal of [
    await refusalOf(lines('id,x', '1,', '2,ten'), { steps }),
    await refusalOf(lines('id,x', '1,'), { steps, columns }),
  ])
    expect(refusal.message).toContain('Expected a number');
});

test('a count of no rows is one row, which the ledger shows as added', async () => {
  const measures = [{ measure: 'count' }, { measure: 'sum', column: 'x' }];
  const none = { kind: 'filter', expression: 'x > 9' };
  const run = (by) =>
    clean(lines('id,x', '1,5', '2,6'), { steps: [none, { kind: 'summarize', by, measures }] });
  const { text, ledger, result } = await run([]);
  expect(text).toBe(lines('Count,x sum', '0,'));
  expect(describeLedger(ledger)).toBe(
    '2 read + 1 added by a step = 1 written + 0 rejected + 2 filtered out + 0 set aside',
  );
  expect(reportOf(result).ledger).toMatchObject({ read: 2, added: 1, written: 1 });
  expect((await run([{ column: 'id' }])).text).toBe(lines('id,Count,x sum'));
});
