import { type Column, PermanentError } from '@headrace/flow';
import { columnsOf, type SqlEngine, type SqlResult } from '../sql-engines/engine.ts';
import { quoteIdentifier } from '../sql-engines/sql-text.ts';

/** What a TIMESTAMP arrives as in a session that is not in UTC. */
export const MOMENT = 'TIMESTAMPTZ';

/** SQL for a TIMESTAMP column as a DATETIME in UTC, whatever the session's zone. */
export function inUtc(column: string): string {
  return `(timestamp '1970-01-01 00:00:00' + interval unix_timestamp(${column}) second)`;
}

/** Runs a query so that its TIMESTAMPs travel in UTC, where no hour comes twice. */
export async function readMoments(engine: SqlEngine, query: string): Promise<SqlResult> {
  const columns = await columnsOf(engine, `(${query}\n) as source`).catch((error): Column[] => {
    // Not every statement can be a subquery: two of its columns may share a name.
    if (error instanceof PermanentError) return [];
    throw error;
  });
  if (!columns.some(({ type }) => type === MOMENT)) return engine.execute(query);
  const list = columns.map(({ name, type }) => {
    const column = quoteIdentifier(name, 'mysql');
    // A zero date is left as it is, to be refused, and not made 1970.
    const text = `concat(if(unix_timestamp(${column}) > 0, ${inUtc(column)}, ${column}), '+00')`;
    return type === MOMENT ? text : column;
  });
  // Without a limit, the server would drop the inner query's order.
  const source = `((${query}\n) limit ${2n ** 63n}) as source`;
  const { batches } = await engine.execute(`select ${list} from ${source}`);
  return { columns, batches };
}
