import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { UserError } from '@headrace/flow';
import { startScheduler } from '@headrace/scheduler';
import { createApp } from '../api/app.ts';
import type { Api, ApiContext } from '../api/context.ts';
import type { Project } from '../project/project.ts';
import { Workspace } from '../project/workspace.ts';
import { QueryProcess } from '../queries/query-process.ts';
import { openRuntime } from '../runtime.ts';
import { keyInFile } from '../secrets/key-file.ts';
import { startUpkeep } from '../upkeep/upkeep.ts';
import { createLogger } from './log.ts';
import { superviseWorkers } from './supervisor.ts';

export const DEFAULT_PORT = 4747;

export interface ServerOptions {
  host: string;
  /** Without one, the default or the next that is free. */
  port: number | undefined;
  workers: number;
  demo: boolean;
}

export interface Server {
  context: ApiContext;
  url: string;
  loginLink: string;
  /** SIGTERM lets running tasks finish first. SIGINT hands them back at once. */
  stop(signal: NodeJS.Signals): Promise<void>;
}

/** The web app, the API, the scheduler and the workers. */
export async function startServer(project: Project, options: ServerOptions): Promise<Server> {
  const logger = createLogger();
  const warn = (message: string): void => logger.warn(message);
  const runtime = await openRuntime(project, warn);
  const workers = superviseWorkers(project, options.workers, warn);
  const queries = new QueryProcess(project.dataDir, warn);
  const parts: { stop(): Promise<unknown> }[] = [];
  let app: Api | undefined;
  const stop = async (signal: NodeJS.Signals): Promise<void> => {
    await Promise.all([workers.stop(signal), ...parts.map((part) => part.stop())]);
    await app?.close();
    await queries.stop();
    await runtime.close();
  };

  try {
    const workspace = new Workspace(project, runtime.engine, runtime.secrets);
    const token = process.env.HEADRACE_TOKEN || keyInFile(join(project.dataDir, 'token'));
    const { id } = await runtime.engine.db
      .selectFrom('installation')
      .select('id')
      .executeTakeFirstOrThrow();
    const context = { ...runtime, workspace, queries, token, installation: id, demo: options.demo };
    app = await createApp(context, logger);
    await Promise.all([workspace.watch().then((it) => parts.push(it)), workers.ready]);
    const url = await listen(app, options);
    parts.push(startScheduler(runtime.engine), startUpkeep(runtime));
    return { context, url, loginLink: `${url}/auth/link?token=${encodeURIComponent(token)}`, stop };
  } catch (error) {
    await stop('SIGINT');
    throw error;
  }
}

async function listen(app: Api, { host, port }: ServerOptions): Promise<string> {
  for (let candidate = port ?? DEFAULT_PORT; ; candidate++) {
    try {
      await app.listen({ host, port: candidate });
      const shown = host === '0.0.0.0' || host === '::' ? 'localhost' : host;
      const bound = (app.server.address() as AddressInfo).port;
      return `http://${shown.includes(':') ? `[${shown}]` : shown}:${bound}`;
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      if (code !== 'EADDRINUSE') throw new UserError(`cannot listen on ${host}: ${message}`);
      if (port !== undefined) throw new UserError(`port ${port} is in use. Pass another --port`);
    }
  }
}
