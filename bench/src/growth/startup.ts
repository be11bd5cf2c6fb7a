import { compare, type Sample } from '../harness/compare.ts';
import { HEADRACE, inScratch } from '../harness/places.ts';
import { timeCommand } from '../harness/process.ts';
import { type Server, startServer, withServer } from '../harness/server.ts';
import { type Visit, visitTwice, withBrowser } from './page.ts';
import { cpuSeconds, idleFigures, timed } from './usage.ts';

const FILES = {
  'one.flow.yaml': `
version: 2
id: one
nodes:
  note: { use: LogMessage, with: { message: Hello } }
`,
};
const IDLE_SECONDS = 10;
const HEAVY_PARTS = /\/assets\/(editor-page|code-mirror|echarts|dagre)/;

/** What it costs to start anything, and to leave a server running. */
export default async function startup(): Promise<void> {
  await compare('From serve to ready, and then idle', { serve: () => inScratch(serveTwice) });
  await inScratch(async (dir) => {
    const run = (): Promise<Sample> =>
      command([...HEADRACE, 'run', 'one', '--project', dir], /succeeded/);
    await withServer({ dir, files: FILES }, async (server) => {
      await compare('Commands beside a server', { 'run, one node': run });
      await withBrowser((browser) =>
        compare('The flows page', {
          Chromium: async () => pageSample(await visitTwice(browser, server, 'one')),
        }),
      );
    });
    await compare('Commands without a server', {
      'Node.js alone': () => command([process.execPath, '--print', '1'], /1/),
      '--version': () => command([...HEADRACE, '--version'], /^\d+\.\d+/),
      'query "select 1"': () => command([...HEADRACE, 'query', 'select 1', '--project', dir], /1/),
      'run, one node': run,
    });
  });
}

async function serveTwice(dir: string): Promise<Sample> {
  const start = (): Promise<[number, Server]> => timed(() => startServer({ dir, files: FILES }));
  const [first, fresh] = await start();
  await fresh.stop();
  const [later, server] = await start();
  try {
    const { items } = await server.api.get<{ items: { id: string }[] }>('/flows');
    const figures = {
      'first start s': first / 1000,
      'later start s': later / 1000,
      'later start CPU s': cpuSeconds(server.pid),
      ...(await idleFigures(server.pid, IDLE_SECONDS)),
    };
    return { figures, answer: items.map(({ id }) => id) };
  } finally {
    await server.stop();
  }
}

async function command(args: string[], expected: RegExp): Promise<Sample> {
  const { figures, stdout } = await timeCommand(args, { env: { DATABASE_URL: '', REDIS_URL: '' } });
  if (!expected.test(stdout)) throw new Error(`${args.join(' ')} printed ${stdout}`);
  return { figures: { seconds: figures.seconds }, answer: 'printed what it should' };
}

function pageSample([first, again]: [Visit, Visit]): Sample {
  const heavy = first.fetched.find((url) => HEAVY_PARTS.test(url));
  if (heavy) throw new Error(`the first page loads ${heavy}`);
  const uncached = again.fetched.find((url) => url.includes('/assets/'));
  if (uncached) throw new Error(`a second visit fetches ${uncached} again`);
  const figures = {
    'first load ms': first.millis,
    'first load kB': first.kilobytes,
    'second load ms': again.millis,
    'second load kB': again.kilobytes,
  };
  return { figures, answer: 'no editor or charts are loaded, and every asset is cached' };
}
