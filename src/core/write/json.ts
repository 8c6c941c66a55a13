import { type Cell, type ColumnType, isNumberType, type Row, textOf } from '../base/table';
import type { OutputFormat, PrintContext } from './format';

/** Canonical numbers and booleans are JSON already, so they are written digit for digit. */
function jsonValue(cell: Cell, type: ColumnType): string {
  if (cell === '') return 'null';
  const isBare = typeof cell === 'string' && (isNumberType(type) || type === 'boolean');
  return isBare ? cell : JSON.stringify(textOf(cell));
}

function objectPrinter({ columns }: PrintContext): (row: Row) => string {
  const keys = columns.map(({ name, type }) => ({ key: `${JSON.stringify(name)}:`, type }));
  return ({ cells }) =>
    `{${keys.map(({ key, type }, at) => key + jsonValue(cells[at] ?? '', type)).join(',')}}`;
}

export const json: OutputFormat = {
  label: 'JSON',
  extension: 'json',
  mimeType: 'application/json',
  options: ['newline'],
  hasIndependentRows: false,
  printer(context) {
    const { newline } = context;
    const print = objectPrinter(context);
    let rows = 0;
    return {
      head: '[',
      row: (row) => (rows++ > 0 ? ',' : '') + newline + print(row),
      tail: () => `${rows > 0 ? newline : ''}]${newline}`,
    };
  },
};

export const jsonl: OutputFormat = {
  label: 'JSON Lines',
  extension: 'jsonl',
  mimeType: 'application/jsonl',
  options: ['newline'],
  hasIndependentRows: true,
  printer(context) {
    const print = objectPrinter(context);
    return { head: '', row: (row) => print(row) + context.newline, tail: () => '' };
  },
};
