import { UserError } from '@headrace/flow';
import { getRun, listFlows, startRun } from '@headrace/scheduler';
import { z } from 'zod';
import { matches } from '../../team/credentials.ts';
import { bearerOf } from '../auth.ts';
import type { Api, ApiContext } from '../context.ts';
import { idParams, json } from '../schemas/common.ts';

/** Senders have payloads of their own, so other keys are ignored. */
const bodySchema = z.object({
  date: z.string().optional(),
  params: z.record(z.string(), json).optional(),
});

/** Outside `/api`: a flow's own secret starts that flow, and can do nothing else. */
export function hookRoutes(app: Api, { engine, secrets }: ApiContext): void {
  app.post(
    '/hooks/:id',
    {
      bodyLimit: 2 ** 20,
      schema: {
        summary: "Start a flow with its webhook's secret",
        description:
          'Send the secret as a bearer token, or as "token". A repeated Idempotency-Key starts nothing.',
        params: idParams,
        querystring: z.object({ token: z.string().optional() }),
        headers: z.looseObject({ 'idempotency-key': z.string().max(200).optional() }),
        body: bodySchema.nullish(),
        response: { 201: z.object({ id: z.string(), flow: z.string(), date: z.string() }) },
      },
    },
    async (request, reply) => {
      const { params, query, headers, body } = request;
      const [flow] = await listFlows(engine, params.id);
      const version =
        flow?.version && (await engine.versions.get(engine.db, flow.id, flow.version));
      const name = version ? version.definition.webhook?.secret : undefined;
      const secret = name && (await secrets.read([name]))[name];
      const given = bearerOf(request) ?? query.token;
      // One answer for all of these, so that a stranger cannot tell which flows exist.
      if (!flow || !secret || !matches(given, secret)) {
        throw new UserError('no flow has a webhook with this id and this secret', 'unauthorized');
      }
      if (flow.paused || flow.held)
        throw new UserError(flow.held ?? 'this flow is paused', 'conflict');
      const key = headers['idempotency-key'];
      const once = key === undefined ? null : `webhook ${key}`;
      const { id, date } = await getRun(
        engine,
        await startRun(engine, flow.id, { ...body, once, trigger: 'webhook' }),
      );
      return reply.code(201).send({ id, flow: flow.id, date });
    },
  );
}
