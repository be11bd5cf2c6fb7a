import { PermanentError } from '@headrace/flow';

/** A mistake in a statement, or a value that it cannot handle. */
export class SqlError extends PermanentError {
  constructor(
    message: string,
    /** Where in the user's SQL the mistake starts. */
    readonly offset?: number,
  ) {
    super(message, 'invalid_sql');
  }
}

/** The statement names a table or an input that no run has written yet. */
export class NotYetError extends SqlError {}

/** What DuckDB said, taken out of the JSON that `errors_as_json` makes it throw. */
export class DuckDbError extends Error {
  constructor(
    message: string,
    /** DuckDB's name for the kind of error, such as `Binder` or `IO`. */
    readonly kind: string,
    /** In bytes from the start of the statement. */
    readonly position?: number,
  ) {
    super(message);
  }

  /** Whether the machine is at fault rather than the statement or data, so a retry may help. */
  get isTransient(): boolean {
    return ['IO', 'Out of Memory', 'INTERRUPT', 'INTERNAL', 'FATAL'].includes(this.kind);
  }
}

export function parseDuckDbError(error: unknown): unknown {
  const json = error instanceof Error && /\{"exception_type".*\}/s.exec(error.message)?.[0];
  if (!json) return error;
  try {
    const { exception_message, exception_type, position } = JSON.parse(json);
    return new DuckDbError(exception_message, exception_type, position && Number(position));
  } catch {
    return error;
  }
}
