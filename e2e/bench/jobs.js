// The jobs on the orders: each as a recipe's steps, and as a query on the converted table `orders`.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';

export const SECOND_FILE = 'regions.csv';
const POSTCODES = 100_000;

export const JOBS = {
  convert: { label: 'Convert', steps: [], query: 'SELECT * FROM orders' },
  filter: {
    label: 'Filter and compute',
    steps: [
      { kind: 'filter', expression: 'Menge > 20' },
      { kind: 'compute', name: 'Summe', expression: 'Menge * Betrag' },
    ],
    query: 'SELECT *, Menge * Betrag AS Summe FROM orders WHERE Menge > 20',
  },
  lookup: {
    label: 'Look up',
    steps: [{ kind: 'lookup', column: 'PLZ', file: SECOND_FILE, key: 'PLZ', take: ['Region'] }],
    query: `SELECT orders.*, Region FROM orders
      LEFT JOIN read_csv('${SECOND_FILE}', header=true, all_varchar=true) USING (PLZ) ORDER BY Id`,
  },
  dedupe: {
    label: 'Remove duplicates',
    steps: [{ kind: 'dedupe', columns: ['PLZ', 'Ort'] }],
    query: `SELECT * FROM orders
      QUALIFY row_number() OVER (PARTITION BY PLZ, Ort ORDER BY Id) = 1 ORDER BY Id`,
  },
  sort: {
    label: 'Sort',
    steps: [{ kind: 'sort', by: [{ column: 'Betrag' }] }],
    query: 'SELECT * FROM orders ORDER BY Betrag, Id',
  },
  sum: {
    label: 'Sum',
    steps: [
      {
        kind: 'summarize',
        by: [{ column: 'Datum' }],
        measures: [{ measure: 'sum', column: 'Betrag', name: 'Summe' }],
      },
    ],
    query: 'SELECT Datum, sum(Betrag) AS Summe FROM orders GROUP BY Datum ORDER BY Datum',
  },
};

export const recipeOf = (folder, job) => join(folder, `${job}.json`);

/** Writes each job's recipe, and the second file. */
export function writeJobFiles(folder) {
  for (const [job, { steps }] of Object.entries(JOBS))
    writeFileSync(recipeOf(folder, job), JSON.stringify({ version: 1, steps }));
  const regions = Array.from(
    { length: POSTCODES },
    (_, code) => `${String(code).padStart(5, '0')},Region ${(code * 7919) % 400}\n`,
  );
  writeFileSync(join(folder, SECOND_FILE), `PLZ,Region\n${regions.join('')}`);
}
