import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { clean, cleanedText, lines, parseCsv, refusalOf } from '../../testing/run';
import { poolOf } from '../../testing/threads';

const run = (input, ...steps) => clean(input, { steps });
const textOf = (input, ...steps) => cleanedText(input, { steps });

describe('fill down', () => {
  const step = { kind: 'fillDown', columns: ['Team'] };

  test('starts afresh in each file', async () => {
    const files = {
      'a.csv': lines('Team,Points', 'Red,1', ',2'),
      'b.csv': lines('Team,Points', ',3', 'Blue,4', ',5'),
    };
    expect(await textOf(files, step)).toBe(
      lines('Team,Points', 'Red,1', 'Red,2', ',3', 'Blue,4', 'Blue,5'),
    );
  });

  test('takes the group of a rejected row', async () => {
    const input = lines('Team,Points', 'Red,1', 'Blue,many', ',3');
    const columns = [{ name: 'Team' }, { name: 'Points', type: 'integer' }];
    expect(await cleanedText(input, { columns, steps: [step] })).toBe(
      lines('Team,Points', 'Red,1', 'Blue,3'),
    );
  });
});

describe('flatten groups', () => {
  test('a row after an inner total belongs to the outer group', async () => {
    const { text, ledger, warnings } = await run(
      lines(
        'Account,Payee,Memo,Amount',
        'Travel,,,',
        'Air,,,',
        ',Skyways,Oslo,300.00',
        'Total Air,,,300.00',
        ',Total Energies,Fuel,45.00',
        'Total for Travel,,,345.00',
        'Rent,,,',
        ',Oak Estates,May,900.00',
        ',Subtotal,,900.00',
        'TOTAL,,,1245.00',
      ),
      { kind: 'ungroup', column: 'Account', name: 'Account' },
    );
    expect(text).toBe(
      lines(
        'Account,Payee,Memo,Amount',
        'Air,Skyways,Oslo,300.00',
        'Travel,Total Energies,Fuel,45.00',
        'Rent,Oak Estates,May,900.00',
      ),
    );
    expect([ledger.read, ledger.written, warnings]).toEqual([10, 3, []]);
  });

  test('headings among dates get a column, and are no longer faults', async () => {
    const { text, summary } = await run(
      lines(
        'Date,Payee,Amount',
        '2024-01-02,Bank,1.00',
        'Rent,,',
        '2024-01-13,Oak,5.00',
        '2024-01-14,Elm,6.00',
        '2024-01-15,Ash,7.00',
      ),
      { kind: 'ungroup', column: 'Date', name: 'Group', keep: true },
    );
    expect(parseCsv(text).map(([group]) => group)).toEqual(['Group', '', 'Rent', 'Rent', 'Rent']);
    expect(summary.problems).toEqual([]);
  });

  test('a total of something that is no group is kept, and flagged', async () => {
    const { ledger, summary } = await run(
      lines(
        'Land,City,Sales',
        'North,Kiel,1',
        ',Kiel total,1',
        ',Husum,2',
        'North total,,3',
        'South,Ulm,4',
      ),
      { kind: 'ungroup', column: 'Land', name: 'Land' },
    );
    expect(ledger).toMatchObject({ written: 4, filtered: 1 });
    expect(summary.problems).toMatchObject([{ message: /subtotal/, examples: [{ line: 3 }] }]);
  });
});

describe('columns into rows', () => {
  const WIDE = lines('Land,2022,2023,Note', 'A,1,2.5,x', 'B,,oops,y', 'C,,,z', 'D,4,5,', 'E,6,7,');
  const step = { kind: 'unpivot', columns: ['2022', '2023'], names: 'Year', values: 'Value' };

  test('the ledger counts the records, and the rows that they became', async () => {
    const { text, ledger, summary } = await run(WIDE, step);
    expect(text).toContain(
      lines('Land,Note,Year,Value', 'A,x,2022,1', 'A,x,2023,2.5', 'B,y,2022,', 'B,y,2023,oops'),
    );
    expect(ledger).toMatchObject({ read: 5, added: 5, written: 10 });
    expect(summary.output.slice(2).map(({ type }) => type)).toEqual(['integer', 'decimal']);
    expect(summary.problems).toMatchObject([{ column: '2023', count: 1 }]);
  });

  test('a record that gives no row is filtered out', async () => {
    const { ledger } = await run(WIDE, { ...step, skipEmpty: true });
    expect(ledger).toMatchObject({ read: 5, added: 3, written: 7, filtered: 1 });
  });
});

describe('rows into columns', () => {
  const LONG = lines('Land,Year,Value', 'B,2023,4', 'A,2022,1', 'A,2023,2', 'A,2023,3', 'B,2024,9');
  const step = { kind: 'pivot', names: 'Year', values: 'Value', headings: ['2022', '2023'] };

  test('no value is lost unsaid', async () => {
    const { text, summary } = await run(LONG, step);
    expect(text).toBe(lines('Land,2022,2023', 'A,1,2 … 3', 'B,,4'));
    expect(summary.problems.map(({ examples }) => examples[0].text).sort()).toEqual([
      '2 … 3',
      '2024',
    ]);
  });

  test('several values can be added up', async () => {
    expect(await textOf(LONG, { ...step, measure: 'sum' })).toBe(
      lines('Land,2022,2023', 'A,1,5', 'B,,4'),
    );
  });

  test('it needs its columns named', async () => {
    const refusal = await refusalOf(LONG, { steps: [{ ...step, headings: [] }] });
    expect(refusal.message).toMatch(/Choose the values of "Year"/);
  });
});

const REFERENCES = [
  [
    { kind: 'fillDown', columns: ['a'] },
    (rows) =>
      rows.map(([id, , b], at) => [id, rows.slice(0, at + 1).findLast(([, a]) => a)?.[1] ?? '', b]),
  ],
  [
    { kind: 'unpivot', columns: ['a', 'b'], names: 'n', values: 'v' },
    (rows) =>
      rows.flatMap(([id, a, b]) => [
        [id, 'a', a],
        [id, 'b', b],
      ]),
  ],
  [
    { kind: 'splitRows', column: 'b', at: ',' },
    (rows) => rows.flatMap(([id, a, b]) => b.split(',').map((part) => [id, a, part.trim()])),
  ],
  [
    { kind: 'dedupe', columns: ['a'], loose: true, skipEmpty: true, keep: 'last' },
    (rows) => {
      const key = ([, a]) => a.toLowerCase().replaceAll(' ', '');
      return rows.filter(
        (row) => !key(row) || rows.findLast((own) => key(own) === key(row)) === row,
      );
    },
  ],
  [
    {
      kind: 'pivot',
      columns: ['b'],
      names: 'a',
      values: 'id',
      headings: ['ab', 'é'],
      measure: 'sum',
    },
    (rows) => {
      const listed = rows.filter(([, a]) => a === 'ab' || a === 'é');
      const sum = (a, b) =>
        String(
          listed.reduce(
            (total, row) => total + (row[1] === a && row[2] === b ? Number(row[0]) : 0),
            0,
          ) || '',
        );
      return ['p', 'q, r', 'say "s"', '']
        .filter((b) => listed.some((row) => row[2] === b))
        .map((b) => [b, sum('ab', b), sum('é', b)]);
    },
  ],
  [
    { kind: 'ungroup', column: 'a', name: 'a' },
    (rows) =>
      rows.map(([id, , b], at) => [id, rows.slice(0, at + 1).findLast(([, a]) => a)?.[1] ?? '', b]),
  ],
];

let pool;
beforeAll(async () => void (pool = await poolOf(2)));

test.for(REFERENCES)(
  '%j equals a plain reference at any block size, thread count and budget',
  async ([step, reference]) => {
    const cells = fc.tuple(
      fc.constantFrom('', '', 'ab', 'A b', 'é'),
      fc.constantFrom('', 'p', 'q, r', 'say "s"'),
    );
    const tunings = fc.record({
      blockBytes: fc.integer({ min: 16, max: 400 }),
      memoryBudget: fc.constantFrom(1, 600, 1e6),
      pool: fc.constantFrom(undefined, pool),
    });
    await fc.assert(
      fc.asyncProperty(
        fc.array(cells, { maxLength: 60, size: 'max' }),
        tunings,
        async (given, tuning) => {
          const rows = given.map((own, at) => [String(at + 1), ...own]);
          const input = lines(
            'id,a,b',
            ...rows.map((row) => row.map((cell) => `"${cell.replaceAll('"', '""')}"`).join()),
          );
          const settings = { read: { header: 1, headerRows: 1, delimiter: ',' }, steps: [step] };
          const { text, scratch } = await clean(input, settings, tuning);
          expect(parseCsv(text).slice(1)).toEqual(reference(rows));
          expect(scratch.left).toBe(0);
        },
      ),
      { numRuns: 30 },
    );
  },
);
