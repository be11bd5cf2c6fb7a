import type {
  FastifyBaseLogger,
  FastifyInstance,
  RawReplyDefaultExpression,
  RawRequestDefaultExpression,
  RawServerDefault,
} from 'fastify';
import type { ZodTypeProvider } from 'fastify-type-provider-zod';
import type { Workspace } from '../project/workspace.ts';
import type { Queries } from '../queries/operations.ts';
import type { Runtime } from '../runtime.ts';

export type Api = FastifyInstance<
  RawServerDefault,
  RawRequestDefaultExpression,
  RawReplyDefaultExpression,
  FastifyBaseLogger,
  ZodTypeProvider
>;

/** What the routes work with. */
export interface ApiContext extends Runtime {
  workspace: Workspace;
  /** Where users' SQL over the tables runs. */
  queries: Queries;
  /** The admin's token. */
  token: string;
  /** The same on every server of one database. */
  installation: string;
  demo: boolean;
}
