// Usage: node duckdb.js SCRIPT CSV. It uses the same build of DuckDB as Headrace does.
import { readFileSync } from 'node:fs';
import { DuckDBConnection } from '@duckdb/node-api';

const [script, csv] = process.argv.slice(2);
const sql = readFileSync(script, 'utf8').replace('$csv', () => `'${csv.replaceAll("'", "''")}'`);
const connection = await DuckDBConnection.create();
console.log(JSON.stringify((await connection.runAndReadAll(sql)).getRowObjectsJson()));
