import { locateProject, type ProjectOptions } from '../project/project.ts';
import { createLogger } from '../serve/log.ts';
import { startServer } from '../serve/server.ts';
import { print, tell } from './output.ts';
import { startPatiently } from './patience.ts';
import { untilStopped } from './signals.ts';

interface Options extends ProjectOptions {
  port?: number;
  host: string;
  workers: number;
}

export async function serve({ port, host, workers, ...where }: Options): Promise<number> {
  const stopped = untilStopped();
  const logger = createLogger();
  const server = await startPatiently(
    () => startServer(locateProject(where), { port, host, workers, demo: false }),
    stopped,
    (message) => logger.warn(message),
  );
  // A token that the user chose stays out of whatever collects this output.
  await print(`Headrace is ready: ${process.env.HEADRACE_TOKEN ? server.url : server.loginLink}`);
  const signal = await stopped;
  tell(signal === 'SIGTERM' ? 'Stopping once running tasks have finished' : 'Stopping');
  await server.stop(signal);
  return 0;
}
