import Big from 'big.js';
import { foldCase } from '../values/text';

/**
 * Each rule and step in the plainest way, on a table in memory: `{ types, rows }`, where `types`
 * gives the columns in order and a row is an object of canonical text. A rule leaves out the rows
 * that it rejects. Expressions are given with their meaning, as `meaning`.
 */

const NUMBER = /^-?\d+(\.\d+)?(e-?\d+)?$/;

export function fits(cell, type) {
  if (type === 'datetime') return /^\d{4}-/.test(cell);
  return type === 'text' ? cell !== '' : NUMBER.test(cell);
}

const placesOf = (number) => {
  const [digits, exponent = 0] = number.split('e');
  return Math.max(0, (digits.split('.')[1]?.length ?? 0) - exponent);
};
const fixed = (value, places) => value.toFixed(places).replace(/^-(?=[0.]+$)/, '');
export const product = (a, b) => fixed(Big(a).times(b), placesOf(a) + placesOf(b));

function sumOf(numbers) {
  const sum = numbers.reduce((total, number) => total.plus(number), Big(0));
  return fixed(sum, Math.max(...numbers.map(placesOf)));
}

function meanOf(numbers) {
  const sum = sumOf(numbers);
  const Exact = Object.assign(Big(), { DP: Math.max(20, placesOf(sum)) });
  const mean = Exact(sum).div(numbers.length).toFixed();
  return fixed(Big(mean), Math.max(placesOf(sum), placesOf(mean)));
}

const compareText = (a, b) => Number(a > b) - Number(a < b);
const instantOf = (moment) => Date.parse(/T[\d:.]+$/.test(moment) ? `${moment}Z` : moment);

/** For two cells that both fit the type, or both do not. */
function compareValues(a, b, type) {
  if (type === 'text' || !fits(a, type))
    return compareText(foldCase(a), foldCase(b)) || compareText(a, b);
  return type === 'datetime' ? instantOf(a) - instantOf(b) : Big(a).cmp(b);
}

function compareCells(a, b, type, descending) {
  const rank = (cell) => (cell === '' ? 2 : Number(!fits(cell, type)));
  return rank(a) - rank(b) || (descending ? -1 : 1) * compareValues(a, b, type);
}

const comparing = (types, by) => (a, b) =>
  by.reduce(
    (order, { column, descending }) =>
      order || compareCells(a[column], b[column], types[column], descending),
    0,
  );

function firstOfEach({ types, rows }, columns, isExempt = () => false) {
  const compare = comparing(
    types,
    columns.map((column) => ({ column })),
  );
  return rows.filter((row) => isExempt(row) || row === rows.find((own) => !compare(own, row)));
}

const keeping = ({ types, rows }, test) => ({ types, rows: rows.filter(test) });

const setting = ({ types, rows }, name, type, cellOf) => ({
  types: { ...types, [name]: type },
  rows: rows.map((row) => ({ ...row, [name]: cellOf(row) })),
});

const matchOf = (side, { column, key }, types, row) =>
  side.rows.find((own) => own[key] !== '' && !compareCells(own[key], row[column], types[column]));

function measureOf({ measure, column }, rows, types) {
  const cells = rows.map((row) => (column ? row[column] : 'row')).filter((cell) => cell !== '');
  if (measure === 'count') return String(cells.length);
  const values = cells.filter((cell) => fits(cell, types[column]));
  if (values.length === 0) return '';
  if (measure === 'sum' || measure === 'mean') return (measure === 'sum' ? sumOf : meanOf)(values);
  return values.toSorted((a, b) => compareCells(a, b, types[column], measure === 'max'))[0];
}

export const REFERENCE = {
  row: (table, { meaning }) => keeping(table, meaning),
  unique(table, { columns }) {
    const isEmpty = (row) => columns.every((column) => row[column] === '');
    return { ...table, rows: firstOfEach(table, columns, isEmpty) };
  },
  existsIn: (table, rule, side) =>
    keeping(table, (row) => row[rule.column] === '' || matchOf(side, rule, table.types, row)),
  filter: (table, { meaning }) => keeping(table, meaning),
  sort: ({ types, rows }, { by }) => ({ types, rows: rows.toSorted(comparing(types, by)) }),
  dedupe: (table, { columns = Object.keys(table.types) }) => ({
    ...table,
    rows: firstOfEach(table, columns),
  }),
  head: ({ types, rows }, step) => ({ types, rows: rows.slice(0, step.rows) }),
  select: ({ types, rows }, { columns }) => ({
    types: Object.fromEntries(columns.map((name) => [name, types[name]])),
    rows,
  }),
  compute: (table, { name, type, meaning }) => setting(table, name, type, meaning),
  replace: (table, step) =>
    setting(table, step.column, 'text', (row) => row[step.column].replaceAll(step.find, step.with)),
  replaceValues: (table, { column, pairs }) =>
    setting(table, column, table.types[column], (row) => {
      return new Map(pairs).get(row[column]) ?? row[column];
    }),
  split({ types, rows }, { column, at, into: [first, second] }) {
    const parts = (row) => row[column].split(at);
    const before = setting({ types, rows }, first, 'text', (row) => parts(row)[0].trim());
    const both = setting(before, second, 'text', (row) => parts(row).slice(1).join(at).trim());
    const columns = Object.keys(types).flatMap((own) =>
      own === column ? [own, first, second] : own,
    );
    return REFERENCE.select(both, { columns });
  },
  lookup: (table, step, side) =>
    step.take.reduce(
      (grown, name) =>
        setting(grown, name, side.types[name], (row) => {
          return matchOf(side, step, table.types, row)?.[name] ?? step.default ?? '';
        }),
      table,
    ),
  summarize(table, { by, measures }) {
    const { types, rows } = table;
    const columns = by.map(({ column }) => column);
    const compare = comparing(types, by);
    const firsts = by.length > 0 ? firstOfEach(table, columns).toSorted(compare) : [{}];
    const groups = REFERENCE.select({ types, rows: firsts }, { columns });
    const groupOf = (first) => rows.filter((row) => !compare(row, first));
    return measures.reduce((summary, own) => {
      const type = own.measure === 'count' ? 'decimal' : types[own.column];
      return setting(summary, own.name, type, (first) => measureOf(own, groupOf(first), types));
    }, groups);
  },
};
