import { UserError } from '@headrace/flow';

/** A date or a param that the flow refuses is a mistake on the command line. */
export function asUsage(error: unknown): never {
  const refused = error instanceof UserError && error.code === 'invalid';
  throw refused ? new UserError(error.message, 'usage') : error;
}
