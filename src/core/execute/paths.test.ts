import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { textOf } from '../base/table';
import { toRecipe } from '../recipe/recipe';
import { realPool } from '../testing/real-pool';
import { clean, environmentOf, lines, sourcesOf } from '../testing/run';
import { Workspace } from '../workspace/workspace';

/** The lane, the general path, the pool and the grid must find the same records in any file. */

const oneOf = fc.constantFrom;
const cell = fc
  .array(oneOf('a', 'Zoë', '12', '1,5', ',', ';', '|', '\t', '"', "'", '\n', '\r\n', '\\', ' x'), {
    maxLength: 4,
  })
  .map((parts) => parts.join(''));

const files = fc.record({
  rows: fc.integer({ min: 1, max: 3 }).chain((width) =>
    fc.array(fc.array(cell, { minLength: width, maxLength: width }), {
      minLength: 1,
      maxLength: 14,
    }),
  ),
  delimiter: oneOf(',', ';', '\t', '|', '||', ' ', '~'),
  quote: oneOf('"', '"', "'"),
  backslash: oneOf(false, false, true),
  quotesAll: fc.boolean(),
  newline: oneOf('\n', '\r\n', '\r'),
  trailing: oneOf('none', 'none', 'rows', 'some rows'),
  titles: oneOf([], [], ['Report of March', '']),
  footer: oneOf([], [], ['', 'Made by the old system on a Monday']),
  blockBytes: fc.integer({ min: 1, max: 60 }),
});

function tableLines({ rows, delimiter, quote, backslash, quotesAll, trailing }, isRagged = false) {
  const escaped = (text) =>
    backslash
      ? text.replace(/["'\\]/g, (sign) => ([quote, '\\'].includes(sign) ? `\\${sign}` : sign))
      : text.replaceAll(quote, quote + quote);
  const field = (text) => (quotesAll || /[^\wë]/.test(text) ? quote + escaped(text) + quote : text);
  const header = ['id', ...rows[0].map((_, at) => `c${at}`)];
  const records = rows.map((row, at) => {
    const cells = [String(at + 1), ...row, ...(isRagged && at % 5 === 3 ? ['more', 'still'] : [])];
    const hasTail = trailing === 'rows' || (trailing === 'some rows' && at % 2 === 0);
    return (
      cells
        .slice(0, isRagged && at % 5 === 1 ? -1 : undefined)
        .map(field)
        .join(delimiter) + (hasTail ? delimiter : '')
    );
  });
  return [header.map(field).join(delimiter), ...records];
}

function recipeFor({ delimiter, quote, backslash, titles }) {
  return {
    keepText: true,
    read: { delimiter, quote, backslash, header: titles.length + 1, headerRows: 1 },
  };
}

const textOfFile = (file, records) =>
  [...file.titles, ...records, ...file.footer, ''].join(file.newline);
const cellsOf = (csv) => parse(csv, { record_delimiter: '\n' });

let threads;
beforeAll(async () => (threads = await realPool(2)));
afterAll(() => threads.close());

/** The grid's rows, fetched in small windows as a user who scrolls would. */
async function gridRows(input, settings, blockBytes) {
  const workspace = new Workspace(sourcesOf(input), new Map(), environmentOf({ blockBytes }));
  const { counts } = await workspace.check(toRecipe({ version: 1, ...settings }), {});
  const rows = [];
  for (let start = 0; start < counts.cleaned; start += 3)
    rows.push(...(await workspace.rows('cleaned', start, start + 3)));
  return rows.map(({ cells }) => cells.map(textOf));
}

async function expectPathsToAgree(input, settings, blockBytes) {
  const outcome = async (tuning) => {
    const { text, ledger, rejects } = await clean(input, settings, tuning);
    return { text, ledger, rejects };
  };
  const whole = await outcome({});
  expect(await outcome({ usesLane: false })).toEqual(whole);
  expect(await outcome({ blockBytes, pool: threads.pool })).toEqual(whole);
  expect(await gridRows(input, settings, blockBytes)).toEqual(cellsOf(whole.text).slice(1));
  return whole;
}

test('well-formed files give the cells that a strict parser finds, on every path', async () => {
  await fc.assert(
    fc.asyncProperty(files, async (file) => {
      const records = tableLines(file);
      const { delimiter, quote, backslash, newline } = file;
      const width = file.rows[0].length + 1;
      const strict = parse(records.join(newline), {
        delimiter,
        quote,
        escape: backslash ? '\\' : quote,
        record_delimiter: newline,
        relax_column_count_more: true,
      });
      const { text, ledger } = await expectPathsToAgree(
        textOfFile(file, records),
        recipeFor(file),
        file.blockBytes,
      );
      expect(
        cellsOf(text)
          .slice(0, strict.length)
          .map((row) => row.slice(0, width)),
      ).toEqual(strict.map((row) => row.slice(0, width)));
      expect(ledger.read).toBe(file.rows.length + file.titles.length + file.footer.length);
    }),
  );
  expect(threads.used.tasks).toBeGreaterThan(100);
});

test('ragged files give the same rows on every path', async () => {
  await fc.assert(
    fc.asyncProperty(files, async (file) => {
      await expectPathsToAgree(
        textOfFile(file, tableLines(file, true)),
        recipeFor(file),
        file.blockBytes,
      );
    }),
  );
});

test.each([
  ['padded', lines('id, name, sum', '1, "a, b", 2', '2, c, 3', '3, "d", 4')],
  ['wrapped', lines('"id,name"', '"1,""a,b"""', '"2,c"', '"3,d"')],
  [
    'framed',
    lines(
      '+--+----+',
      '|id|name|',
      '+--+----+',
      '| 1| a  |',
      '| 2| b  |',
      '| 3| c  |',
      '+--+----+',
    ),
  ],
  [
    'aligned',
    lines('id  name     sum', '1   Red Barn   2', '2   Mill      30', '3   Old Yard   4'),
  ],
  ['dumped', lines('id\tname', '1\ta\\', 'b', '2\t\\N', '3\tc\\\\')],
  ['bare breaks', 'id,name,sum\r\n1,two\nlines,2\r\n2,b,3\r\n3,c,4\r\n'],
])('a %s file gives its three rows on every path', async (_, input) => {
  for (const blockBytes of [1, 7, 20]) {
    const { ledger } = await expectPathsToAgree(input, {}, blockBytes);
    expect(ledger).toMatchObject({ written: 3, rejected: 0 });
  }
});

test('a quoted line break before a trailing delimiter is one record, also at block cuts', async () => {
  const rows = Array.from({ length: 3000 }, (_, id) => `${id},"first\nsecond",`);
  const { ledger } = await expectPathsToAgree(lines('id,note', ...rows), {}, 4096);
  expect(ledger).toMatchObject({ read: 3000, written: 3000 });
});
