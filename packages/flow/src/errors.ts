/** A mistake or refusal that the user can act on. It is shown without a stack trace. */
export class UserError extends Error {
  constructor(
    message: string,
    /** The `code` of the API's error reply. */
    readonly code: string = 'invalid',
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

/** A failure that would repeat, so the node's `retry` does not apply. Any other error is retried. */
export class PermanentError extends UserError {}

export type Path = readonly (string | number)[];

/** A node's setting is wrong. `path` leads to it from `with`, so that the editor can mark it. */
export class SettingError extends PermanentError {
  constructor(
    readonly path: Path,
    message: string,
    /** For SQL and scripts: where in the setting's text the mistake starts. */
    readonly offset?: number,
  ) {
    super(message);
  }
}

export function messageOf(error: unknown): string {
  // A refused connection to a host with several addresses has an empty message of its own.
  if (error instanceof AggregateError && !error.message) return messageOf(error.errors[0]);
  return error instanceof Error ? error.message : String(error);
}
