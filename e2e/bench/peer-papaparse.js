// node peer-papaparse.js SHAPE INPUT OUTPUT: converts with PapaParse's own parse and unparse.
import { createReadStream, openSync, writeSync } from 'node:fs';
import Papa from 'papaparse';
import { SHAPES } from './shapes.js';

const isoDate = (year, month, day) => `${year}-${month.padStart(2, '0')}-${day.padStart(2, '0')}`;
const CONVERSIONS = {
  germanAmount: (text) => text.replaceAll('.', '').replace(',', '.'),
  germanDate: (text) => isoDate(...text.split('.').reverse()),
  americanDate(text) {
    const [month, day, year] = text.split('/');
    return isoDate(year, month, day);
  },
};

const [shape, input, output] = process.argv.slice(2);
const { columns, delimiter, isLatin1, badColumn } = SHAPES[shape];
const conversions = Object.values(columns).map((kind) => CONVERSIONS[kind]);
const checked = Object.keys(columns).indexOf(badColumn);
const file = openSync(output, 'w');
const write = (rows) => writeSync(file, `${Papa.unparse(rows, { newline: '\n' })}\n`);
let isFirst = true;

Papa.parse(
  createReadStream(input, { encoding: isLatin1 ? 'latin1' : 'utf8', highWaterMark: 2 ** 20 }),
  {
    delimiter,
    chunk({ data }) {
      if (isFirst) write(data.splice(0, 1));
      isFirst = false;
      const rows = data
        .filter((row) => row.length > 1 && (checked < 0 || /^\d+$/.test(row[checked])))
        .map((row) => row.map((cell, at) => conversions[at]?.(cell) ?? cell));
      if (rows.length > 0) write(rows);
    },
  },
);
