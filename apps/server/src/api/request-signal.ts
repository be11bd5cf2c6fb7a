import { UserError } from '@headrace/flow';
import type { FastifyReply } from 'fastify';

/** Aborts when the client goes away or after `seconds`, when `what` is said to have been too slow. */
export function requestSignal(reply: FastifyReply, what: string, seconds: number): AbortSignal {
  const stop = new AbortController();
  const overdue = (): void =>
    stop.abort(new UserError(`${what} took more than ${seconds} seconds`));
  const timer = setTimeout(overdue, seconds * 1000);
  reply.raw.once('close', () => {
    clearTimeout(timer);
    stop.abort(new UserError('the client went away'));
  });
  return stop.signal;
}
