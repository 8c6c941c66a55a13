// node peer-duckdb.js SHAPE INPUT OUTPUT JOB: runs a job with native DuckDB, and prints the query's seconds.
import { DuckDBInstance } from '@duckdb/node-api';
import { availableParallelism } from 'node:os';
import { dirname } from 'node:path';
import { JOBS } from './jobs.js';
import { SHAPES } from './shapes.js';

const CONVERSIONS = {
  text: (name) => name,
  integer: (name) => `${name}::BIGINT`,
  amount: (name) => `${name}::DECIMAL(18,2)`,
  germanAmount: (name) => `replace(replace(${name},'.',''),',','.')::DECIMAL(18,2)`,
  germanDate: (name) => `strptime(${name},'%d.%m.%Y')::DATE`,
  americanDate: (name) => `strptime(${name},'%m/%d/%Y')::DATE`,
};

const [shape, input, output, job] = process.argv.slice(2);
const { columns, delimiter, isLatin1, badColumn } = SHAPES[shape];
const literal = (text) => `'${text.replaceAll("'", "''")}'`;
const selection = Object.entries(columns).map(
  ([name, kind]) => `${CONVERSIONS[kind](name)} AS ${name}`,
);
const encoding = isLatin1 ? ", encoding='latin-1'" : '';
const source = `read_csv(${literal(input)}, delim=${literal(delimiter)}, header=true, all_varchar=true${encoding})`;
const condition = badColumn ? `WHERE TRY_CAST(${badColumn} AS BIGINT) IS NOT NULL` : '';

const orders = `SELECT ${selection} FROM ${source} ${condition}`;

// A job's second file lies beside the input.
process.chdir(dirname(input));
const database = await DuckDBInstance.create(':memory:', { threads: `${availableParallelism()}` });
const connection = await database.connect();
const start = performance.now();
await connection.run(`COPY (WITH orders AS (${orders}) ${JOBS[job].query}) TO ${literal(output)}`);
console.log((performance.now() - start) / 1000);
