import { cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { simulatorEnv, startSimulator } from '@headrace/simulator';
import { compare, type Sample } from '../harness/compare.ts';
import { HEADRACE, inScratch } from '../harness/places.ts';
import { timeCommand } from '../harness/process.ts';
import { headrace, prepare, table } from './contenders.ts';
import { duckdb } from './duckdb.ts';

/** The next day ends a month, so its run rewrites a full partition of the facts. */
const [LAST_DAY, NEXT_DAY] = ['2021-12-30', '2021-12-31'];

/** Whether a day of `nyc-speeds` costs more when the lake, or the backfill, holds a year. */
export default async function days(): Promise<void> {
  const simulator = await startSimulator({ seed: 1 });
  await inScratch((dir) => measure(dir, simulatorEnv(simulator.url))).finally(simulator.close);
}

async function measure(dir: string, env: Record<string, string>): Promise<void> {
  const project = join(dir, 'project');
  await timeCommand([...HEADRACE, 'init', project, '--example', 'nyc']);
  // It would train on up to 20 weeks after each day, and so grows by design.
  rmSync(join(project, 'nyc', 'congestion.flow.yaml'));
  const fullLake = join(dir, 'year');

  const load = (args: string[], day: string, before?: string, after?: string): Promise<Sample> =>
    inScratch(async (dataDir) => {
      if (before) cpSync(before, join(dataDir, 'lake'), { recursive: true });
      await prepare(project, dataDir);
      const { figures } = await headrace(project, dataDir, args, env);
      if (after) cpSync(join(dataDir, 'lake'), after, { recursive: true });
      const [answer] = await duckdb(`
        select count(*) as facts, bit_xor(hash(link_id, data_as_of, speed)) as checksum
        from ${table(dataDir, 'lake/nyc/fact')} where data_as_of::date = '${day}'`);
      return { figures, answer };
    });

  const backfill = (count: number, after?: string) => async (): Promise<Sample> => {
    const from = new Date(Date.parse(LAST_DAY) - (count - 1) * 86_400_000).toISOString();
    const range = ['--from', from.slice(0, 10), '--to', LAST_DAY];
    const { figures, answer } = await load(
      ['backfill', 'nyc-speeds', ...range],
      LAST_DAY,
      undefined,
      after,
    );
    return { figures: { ...figures, 'seconds a day': (figures.seconds ?? 0) / count }, answer };
  };
  await compare('A backfill', { 'Ten days': backfill(10), 'A year': backfill(365, fullLake) });

  const nextDay = (before?: string) => (): Promise<Sample> =>
    load(['run', 'nyc-speeds', '--date', NEXT_DAY], NEXT_DAY, before);
  await compare('A daily run', {
    'On an empty lake': nextDay(),
    'After a year': nextDay(fullLake),
  });
}
