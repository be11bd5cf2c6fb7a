import { messageOf, UserError } from '@headrace/flow';
import { SqlError } from '@headrace/lake';
import { isOutage } from '@headrace/scheduler';
import type { FastifyError, FastifyReply, FastifyRequest } from 'fastify';
import type { ErrorReply } from './schemas/common.ts';

const STATUS_BY_CODE: Record<string, number> = {
  unauthorized: 401,
  forbidden: 403,
  not_found: 404,
  conflict: 409,
  flow_broken: 409,
  gone: 410,
  too_large: 413,
  rate_limited: 429,
  internal: 500,
  unavailable: 503,
};

function classify(error: FastifyError): ErrorReply['error'] {
  if (error instanceof SqlError) {
    const { code, message, offset }: SqlError = error;
    // An offset of 0 is what a refusal of the whole statement has.
    return { code, message, ...(offset && { offset }) };
  }
  if (error instanceof UserError) return { code: error.code, message: error.message };
  if (isOutage(error)) {
    return { code: 'unavailable', message: `the database is unavailable: ${messageOf(error)}` };
  }
  if (error.statusCode === 413) {
    return { code: 'too_large', message: 'the request is over the limit on its size' };
  }
  if (error.statusCode && error.statusCode < 500)
    return { code: 'invalid', message: error.message };
  return { code: 'internal', message: "an unexpected error. The server's log has the details" };
}

export function replyWithError(
  error: FastifyError,
  request: FastifyRequest,
  reply: FastifyReply,
): void {
  const body = classify(error);
  if (body.code === 'internal') request.log.error({ err: error, route: request.routeOptions.url });
  reply
    .code(STATUS_BY_CODE[body.code] ?? 400)
    .type('application/json')
    .send({ error: body });
}
