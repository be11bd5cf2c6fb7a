import { messageOf, UserError } from '@headrace/flow';
import { DuckDbError, NotYetError, SqlError } from '@headrace/lake';
import type { Operation } from './operations.ts';

export type Request =
  { id: number; operation: Operation; input: unknown } | { id: number; operation: 'cancel' };

export type Reply = { id: number; output: unknown } | { id: number; failure: Failure };

/** An error on its way between processes. */
interface Failure {
  kind: 'not-yet' | 'sql' | 'user' | 'unexpected';
  message: string;
  code?: string;
  offset?: number | undefined;
}

export const OUT_OF_MEMORY =
  'the query needs more memory than it may use. Narrow it, or raise HEADRACE_QUERY_MEMORY_LIMIT';

export function toFailure(error: unknown): Failure {
  const message = messageOf(error);
  if (error instanceof SqlError) {
    return {
      kind: error instanceof NotYetError ? 'not-yet' : 'sql',
      message,
      offset: error.offset,
    };
  }
  if (error instanceof UserError) return { kind: 'user', message, code: error.code };
  if (error instanceof DuckDbError) {
    return { kind: 'user', message: error.kind === 'Out of Memory' ? OUT_OF_MEMORY : message };
  }
  return { kind: 'unexpected', message: (error instanceof Error && error.stack) || message };
}

export function fromFailure({ kind, message, code, offset }: Failure): Error {
  if (kind === 'not-yet') return new NotYetError(message, offset);
  if (kind === 'sql') return new SqlError(message, offset);
  return kind === 'user' ? new UserError(message, code) : new Error(message);
}
