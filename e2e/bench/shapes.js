// The benchmark's inputs, and what a tool that detects nothing must be told about each.
import { closeSync, openSync, readFileSync, writeFileSync, writeSync } from 'node:fs';
import { ordersIn, ROWS, USUAL_ROWS } from './orders.js';

const ORDER_COLUMNS = {
  Id: 'integer',
  Kunde: 'text',
  Ort: 'text',
  PLZ: 'text',
  Datum: 'germanDate',
  Menge: 'integer',
  Betrag: 'germanAmount',
  Status: 'text',
  Notiz: 'text',
};
const ORDERS = { delimiter: ';', columns: ORDER_COLUMNS };
const WORDS = 'order late parcel invoice paid north depot call again thanks'.split(' ');
const WIDE_COLUMNS = Object.fromEntries(
  Array.from({ length: 2000 }, (_, at) => [`m${at}`, at % 2 ? 'germanAmount' : 'integer']),
);

/** `cellsOf` gets the row's number, and a seeded source of whole numbers below a limit. */
function generated(usualRows, shape, cellsOf) {
  const rows = Math.ceil((usualRows * ROWS) / USUAL_ROWS);
  function write(path) {
    let seed = 7;
    const below = (limit) => ((seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) >>> 8) % limit;
    const file = openSync(path, 'w');
    let text = `${Object.keys(shape.columns).join(shape.delimiter)}\n`;
    for (let row = 1; row <= rows; row++) {
      text += `${cellsOf(row, below).join(shape.delimiter)}\n`;
      if (text.length < 2 ** 20 && row < rows) continue;
      writeSync(file, text);
      text = '';
    }
    closeSync(file);
  }
  return { ...shape, write };
}

function changedOrders(change, encoding) {
  return (path, folder) =>
    writeFileSync(path, change(readFileSync(ordersIn(folder, ROWS), 'utf8')), encoding);
}

export const SHAPES = {
  orders: {
    ...ORDERS,
    write: changedOrders((text) => text),
    sha256:
      ROWS === USUAL_ROWS
        ? '65f29e0307278bcc5a3ccd35df15869539c36b31f21fa0d9a21f49bfdab520a4'
        : undefined,
  },
  ascii: generated(
    2_000_000,
    {
      delimiter: ',',
      columns: { id: 'integer', sku: 'text', note: 'text', price: 'amount', day: 'americanDate' },
    },
    (row, below) => [
      row,
      `SKU-${below(1e6)}`,
      `${WORDS[below(10)]} ${WORDS[below(10)]}`,
      `${below(9999)}.${10 + below(90)}`,
      `${1 + below(12)}/${1 + below(28)}/${2015 + below(10)}`,
    ],
  ),
  wide: generated(8000, { delimiter: ';', columns: WIDE_COLUMNS }, (_, below) =>
    Object.values(WIDE_COLUMNS).map((kind) =>
      kind === 'integer' ? below(99999) : `${below(999)},${10 + below(90)}`,
    ),
  ),
  multiline: generated(
    50_000,
    { delimiter: ';', columns: { id: 'integer', day: 'germanDate', message: 'text' } },
    (row, below) => {
      const sentence = () => Array.from({ length: 12 }, () => WORDS[below(10)]).join(' ');
      const message = Array.from({ length: 26 }, sentence).join(', ""again"";\n');
      return [row, `${10 + below(19)}.0${1 + below(9)}.2024`, `"${message}"`];
    },
  ),
  'windows-1252': { ...ORDERS, isLatin1: true, write: changedOrders((text) => text, 'latin1') },
  'bad-rows': {
    ...ORDERS,
    /** Every tenth row has a word here. Only a recipe rejects it. */
    badColumn: 'Menge',
    write: changedOrders((text) => text.replace(/^("\d*0";.*\.\d{4}";)"\d+"/gm, '$1"viele"')),
  },
};
