import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Contenders, compare, type Sample } from '../harness/compare.ts';
import { HEADRACE, inScratch } from '../harness/places.ts';
import { timeCommand } from '../harness/process.ts';
import { type Server, startServer, withServer } from '../harness/server.ts';
import { visitTwice, withBrowser } from './page.ts';
import { flowId, flowPath, seedProject } from './project.ts';
import { timeRequests } from './requests.ts';
import { tickAllAtOnce } from './ticks.ts';
import { idleFigures, timed } from './usage.ts';

const IDLE_SECONDS = 6;

/** A small project against one with a hundred times the flows and runs. */
export default function scale(): Promise<void> {
  return inScratch(async (scratch) => {
    const small = { dir: join(scratch, 'small'), flows: 10 };
    const large = { dir: join(scratch, 'large'), flows: 1000 };
    for (const { dir, flows } of [small, large]) await seedProject(dir, flows);
    const both = (measure: (project: typeof small) => Promise<Sample>): Contenders => ({
      '10 flows, 1,000 runs': () => measure(small),
      '1,000 flows, 100,000 runs': () => measure(large),
    });
    await compare(
      'Requests, in milliseconds',
      both(({ dir }) => withServer({ dir }, timeRequests)),
    );
    await compare(
      'The server, the page and the command line',
      both(({ dir }) => useProject(dir)),
    );
    await compare(
      'Every flow due in the same second',
      both(({ dir, flows }) => tickAllAtOnce(dir, flows)),
    );
  });
}

async function useProject(dir: string): Promise<Sample> {
  const [ready, server] = await timed(() => startServer({ dir }));
  try {
    const idle = await idleFigures(server.pid, IDLE_SECONDS);
    const [page] = await withBrowser((browser) => visitTwice(browser, server, flowId(0)));
    const run = await timeCommand([...HEADRACE, 'run', flowId(1), '--json', '--project', dir], {
      env: { DATABASE_URL: '', REDIS_URL: '' },
    });
    const figures = {
      'ready s': ready / 1000,
      ...idle,
      'flows page ms': page.millis,
      'run command s': run.figures.seconds,
      'edit noticed ms': await timeToNotice(server, dir),
    };
    return { figures, answer: JSON.parse(run.stdout).status };
  } finally {
    await server.stop();
  }
}

/** From a change on disk until the server announces it, with no request to prompt it. */
async function timeToNotice({ api }: Server, dir: string): Promise<number> {
  const events = await api.stream('/events');
  appendFileSync(join(dir, flowPath(2)), '# Edited\n');
  const [millis] = await timed(async () => {
    for await (const chunk of events) if (String(chunk).includes('"flows"')) return;
  });
  return millis;
}
