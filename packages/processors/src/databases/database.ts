import { messageOf, PermanentError, type RowsData, UserError } from '@headrace/flow';
import type { Session } from '@headrace/lake';
import { networkAdvice, type SqlEngine, type SqlResult } from '../sql-engines/engine.ts';

export interface Load {
  /** Its name, after that of its schema if one was given. */
  table: string[];
  /** With these, a row takes the place of the stored one that has the same values in them. */
  keys: string[];
  data: RowsData;
  session: Session;
}

/** A SQL engine that has transactions, and takes rows in bulk. */
export interface Database extends SqlEngine {
  dialect: 'postgres' | 'mysql';
  exists(table: string[]): Promise<boolean>;
  /** As `execute`, for a query that changes nothing and so may be tried first. */
  read(query: string): Promise<SqlResult>;
  /** Call it within a transaction, in a session that is in UTC. */
  load(load: Load): Promise<void>;
}

/** SQLSTATE classes of mistakes in a statement, its data or the login, which a retry would repeat. */
const PERMANENT = /^(0A|2[1-3]|25006|28|3[DF]|42)/;

export function databaseError(host: string, cause: unknown, sqlState: string | undefined): Error {
  if (cause instanceof UserError) return cause;
  const message = `${host}: ${messageOf(cause)}`;
  if (!sqlState) return new UserError(`${message}. ${networkAdvice(cause)}`);
  return new (PERMANENT.test(sqlState) ? PermanentError : UserError)(message);
}
