import type { Json } from '@headrace/flow';
import { SqlError } from '../duckdb/errors.ts';
import type { Session } from '../duckdb/session.ts';

export interface TableReference {
  /** Empty for an input. */
  schema: string;
  name: string;
  offset: number | undefined;
}

/** One query, and everything outside itself that it reads. */
export interface Statement {
  /** Without its final semicolon, so that it can stand in brackets. Offsets are unchanged. */
  sql: string;
  tables: TableReference[];
  parameters: string[];
}

type Tree = { [key: string]: Json };

/** Every other table function reads files, runs SQL given as text, or shows DuckDB's insides. */
const TABLE_FUNCTIONS = new Set([
  'generate_series',
  'json_each',
  'json_tree',
  'pg_timezone_names',
  'range',
  'repeat',
  'unnest',
]);
/** These tell of the machine, or of what other sessions have open. */
const BARRED_FUNCTIONS = new Set([
  'current_setting',
  'get_block_size',
  'getenv',
  'json_serialize_plan',
  'pg_get_constraintdef',
  'pg_get_viewdef',
  'write_log',
]);

const QUOTED_OR_SEMICOLON =
  /\be'(?:[^'\\]|\\.)*'|'[^']*'|"[^"]*"|--[^\n]*|\/\*.*?\*\/|(\$\w*\$).*?\1|;/gis;

/** Reads `text` with DuckDB's own parser, and refuses all but one query over tables. */
export async function parseStatement(session: Session, text: string): Promise<Statement> {
  const sql = text.replace(QUOTED_OR_SEMICOLON, (token) => (token === ';' ? ' ' : token));
  if (sql !== text) await parseTree(session, text);
  const statement: Statement = { sql, tables: [], parameters: [] };
  visit(await parseTree(session, sql), [], statement);
  return statement;
}

/** DuckDB counts UTF-8 bytes, and editors count UTF-16 units. */
export function offsetOfByte(sql: string, byte: number): number | undefined {
  const bytes = Buffer.from(sql);
  return byte >= 0 && byte <= bytes.length ? bytes.toString('utf8', 0, byte).length : undefined;
}

async function parseTree(session: Session, sql: string): Promise<Json> {
  if (sql.includes('\0')) throw new SqlError('the SQL holds a NUL character', sql.indexOf('\0'));
  const [row] = await session.all<{ tree: string }>(
    'select json_serialize_sql($sql::varchar) as tree',
    {
      sql: { type: 'VARCHAR', value: sql },
    },
  );
  const tree = JSON.parse(row?.tree ?? '{}');
  if (tree.error_type === 'parser') {
    const offset = [...sql].slice(0, Number(tree.position ?? 0)).join('').length;
    throw new SqlError(tree.error_message, offset);
  }
  if (tree.error) {
    const hint = /\bpivot\b/i.test(sql) ? ' A PIVOT must list its values: ON x IN (…).' : '';
    throw new SqlError(`only a query that reads, such as SELECT, can run here.${hint}`, 0);
  }
  if (tree.statements.length !== 1) {
    throw new SqlError(`expected one SQL statement, but found ${tree.statements.length}`, 0);
  }
  return tree.statements[0];
}

function visit(node: Json | undefined, outerNames: string[], statement: Statement): void {
  if (typeof node !== 'object' || node === null) return;
  if (Array.isArray(node)) {
    for (const child of node) visit(child, outerNames, statement);
    return;
  }
  const { cte_map: withClause, ...children } = node;
  const names = [...outerNames];
  // A WITH name is known only after its own definition: `with a as (from a)` reads the input.
  for (const { key, value } of ((withClause as Tree | undefined)?.map ?? []) as Tree[]) {
    visit(value, names, statement);
    names.push(foldCase(key));
  }
  inspect(node, names, statement);
  for (const [key, child] of Object.entries(children)) {
    // Only the part after UNION can read a recursive name. Before it, DuckDB looks elsewhere.
    const recurs = node.type === 'RECURSIVE_CTE_NODE' && key === 'right';
    visit(child, recurs ? [...names, foldCase(node.cte_name)] : names, statement);
  }
}

/** As DuckDB does, for ASCII only. Otherwise two names could be one here and two there. */
function foldCase(name: Json | undefined): string {
  return String(name).replace(/[A-Z]/g, (letter) => letter.toLowerCase());
}

function inspect(node: Tree, withNames: string[], statement: Statement): void {
  const offset = (): number | undefined => offsetOfByte(statement.sql, Number(node.query_location));
  const refuse = (what: string): never => {
    throw new SqlError(
      `${what} is not available: SQL reads only inputs and tables (schema.table). ` +
        'To read a file, use GetFile and ConvertToParquet.',
      offset(),
    );
  };
  if (node.class === 'PARAMETER') statement.parameters.push(String(node.identifier));
  if (node.class === 'FUNCTION' && BARRED_FUNCTIONS.has(String(node.function_name).toLowerCase())) {
    refuse(`${node.function_name}()`);
  }
  if (node.type === 'TABLE_FUNCTION') {
    const name = String((node.function as Tree).function_name);
    if (!TABLE_FUNCTIONS.has(name.toLowerCase())) refuse(`${name}()`);
  }
  if (node.type === 'SHOW_REF' && !node.query) {
    throw new SqlError('write SHOW TABLES on its own, or DESCRIBE schema.table', 0);
  }
  if (node.type === 'BASE_TABLE') {
    const [schema, name] = [String(node.schema_name), String(node.table_name)];
    if (node.catalog_name) refuse(`"${node.catalog_name}.${schema}.${name}"`);
    if (/[./\\:]/.test(name)) refuse(`"${name}"`);
    if (schema || !withNames.includes(foldCase(name))) {
      statement.tables.push({ schema, name, offset: offset() });
    }
  }
}
