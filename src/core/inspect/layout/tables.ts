import { isRule, masked } from '../../read/asides';
import type { ReadSettings } from '../../read/settings';
import { VALUE_SHAPES } from '../../values/shape';
import { isRemarkLine } from '../dialect/fit';
import { share, Share } from '../statistics';
import { BODY_ROWS, type Outline } from './outline';
import { splitSections } from './sections';
import { declaredNames, findTable, type Table, tableFrom } from './start';

/** The tables in a file's first records, and which of them is meant. */

/** Two columns are as often keys and values as a table, unless types show a header or they go on this long. */
const LONG_LIST = BODY_ROWS;

export function dataOf({ rows, index, header }: Table): Outline[] {
  const data = rows
    .slice(index + header.length)
    .filter((row) => row.filled > 0 && !isRule(row.cells));
  const isRemark = (row: Outline): boolean => isRemarkLine(row.cells[0] ?? '');
  return header.some(isRemark) && data.every(isRemark) ? [] : data;
}

/** It is worth offering, and is no block of titles or of keys and values. */
export function isTable(table: Table): boolean {
  const names = table.header[0]?.filled ?? 0;
  const records = dataOf(table).filter((row) => row.filled > 1);
  if (names !== 2) return names > 2 && records.length > 0;
  const [first] = records;
  if (
    !first ||
    records.length < 2 ||
    share(records, ({ cells }) => cells[0]?.trim().endsWith(':') ?? false) >= Share.half
  )
    return false;
  // Keys and their values are all different, where the records of a table are alike.
  const isEvenlyTyped = [0, 1].some(
    (column) =>
      share(records, ({ shapes }) => ((shapes[column] ?? 0) & VALUE_SHAPES) !== 0) >=
      Share.allButSlips,
  );
  const areNumbered = records.every(
    ({ cells: [key = ''] }) => /\d/.test(key) && masked(key) === masked(first.cells[0] ?? ''),
  );
  return (table.isProven && isEvenlyTyped) || areNumbered || records.length >= LONG_LIST;
}

/** The first table that is at least half the size of the largest. */
function mainTable(tables: readonly Table[]): Table | undefined {
  const sizes = tables.map((table, index) => {
    const data = dataOf(table);
    const extent = Math.max(0, ...data.slice(0, BODY_ROWS).map((row) => row.extent));
    const widerFollows = tables
      .slice(index + 1)
      .some(({ header }) => (header[0]?.filled ?? 0) > extent);
    // A summary of keys and values often stands above the table, and may be the longer of the two.
    const isSummary = extent <= 2 && widerFollows && data.length < LONG_LIST;
    if (data.length === 0 || (isSummary && !isTable(table))) return 0;
    return isSummary ? 1 : [...table.header, ...data].reduce((sum, row) => sum + row.filled, 0);
  });
  const largest = Math.max(...sizes);
  return tables[sizes.findIndex((size) => size >= largest / 2)];
}

function declaredTable(rows: Outline[]): Table | undefined {
  const index = rows.findIndex(
    (row) => row.filled > 0 && (declaredNames(row) ?? !row.cells[0]?.startsWith('#')),
  );
  const header = rows[index] && declaredNames(rows[index]);
  return (
    header && {
      rows,
      index,
      header: [header],
      isProven: true,
      evidence: 'A #Fields: line names the columns.',
      doubts: [],
    }
  );
}

/** `rows` start at the top of the file, or at the header line that the user chose. */
export function findTables(
  rows: Outline[],
  chosen: ReadSettings,
): { main: Table; tables: Table[] } {
  const declared = chosen.header === 'none' ? undefined : declaredTable(rows);
  if (declared && (chosen.header === undefined || declared.index === 0))
    return { main: declared, tables: [declared] };
  const [first = [], ...later] = splitSections(rows);
  const { header, headerRows } = chosen;
  if (typeof header === 'number') {
    // The user has said where the header is, so only a line that is proven to continue it does.
    const main = { ...tableFrom(first, 0, 'You chose this line.'), doubts: [] };
    if (headerRows) main.header = first.slice(0, headerRows);
    return { main, tables: [main, ...later.map(findTable)] };
  }
  const tables = [first, ...later].map(findTable);
  const main = mainTable(tables) ?? findTable(rows);
  if (header === 'none')
    Object.assign(main, { header: [], doubts: [], evidence: 'You chose no header.' });
  else if (headerRows)
    Object.assign(main, {
      header: main.rows.slice(main.index, main.index + headerRows),
      doubts: [],
    });
  return { main, tables };
}
