import { locateProject, type ProjectOptions } from '../project/project.ts';
import { startServer } from '../serve/server.ts';
import { print, tell } from './output.ts';
import { untilStopped } from './signals.ts';

interface Options extends ProjectOptions {
  port?: number;
  host: string;
  workers: number;
}

export async function serve({ port, host, workers, ...where }: Options): Promise<number> {
  const stopped = untilStopped();
  const server = await startServer(locateProject(where), { port, host, workers, demo: false });
  // A token that the user chose stays out of whatever collects this output.
  await print(`Headrace is ready: ${process.env.HEADRACE_TOKEN ? server.url : server.loginLink}`);
  const signal = await stopped;
  tell(signal === 'SIGTERM' ? 'Stopping once running tasks have finished' : 'Stopping');
  await server.stop(signal);
  return 0;
}
