import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import { withServer } from '../harness/server.ts';

const RUNS_A_FLOW = 100;
const ZONES = ['UTC', 'Europe/Berlin', 'America/New_York'];

export const flowId = (index: number): string => `flow-${String(index).padStart(4, '0')}`;
export const flowPath = (index: number): string =>
  `team-${Math.floor(index / 20)}/${flowId(index)}.flow.yaml`;

/** Three nodes, one with its SQL in a file. Its schedule is not due for years. */
const flowSource = (index: number): string => `
version: 2
id: ${flowId(index)}
description: Totals of shop ${index}
timezone: ${ZONES[index % ZONES.length]}
schedule: { cron: "0 0 12 1 1 ? 2099" }
nodes:
  totals:
    use: QuerySQL
    with: { sql: { file: ${flowPath(index).replace('.flow.yaml', '.sql')} } }
  save:
    use: PutTable
    from: totals
    with: { table: shops.totals_${index}, mode: replace }
  note:
    use: LogMessage
    after: save
    with: { message: "Loaded {{ date }}" }
`;

/** Writes a project, runs one flow, and gives every flow a history of copies of that run. */
export async function seedProject(dir: string, flows: number): Promise<void> {
  const files = Array.from({ length: flows }, (_, index) => [
    [flowPath(index), flowSource(index)],
    [flowPath(index).replace('.flow.yaml', '.sql'), `select $date as day, ${index} as total`],
  ]);
  await withServer({ dir, files: Object.fromEntries(files.flat()) }, async ({ api }) => {
    let run = await api.post<{ id: string; status: string }>(`/flows/${flowId(0)}/runs`);
    for (; run.status !== 'succeeded'; run = await api.get(`/runs/${run.id}`)) {
      if (run.status === 'failed') throw new Error(`the first run failed: ${JSON.stringify(run)}`);
      await sleep(50);
    }
    await withRecord(dir, (record) => record.query(COPY_RUN));
  });
}

/** One run a day, of which one in fifty failed, as retention leaves them. */
const COPY_RUN = `
  insert into runs
    (id, flow, version, date, params, trigger, status, swept, created_at, started_at, finished_at)
  select flows.id || '-' || age, flows.id, flows.version, (date '2020-12-31' - age)::text, params,
    'schedule', case when age % 50 = 7 then 'failed' else status end, 2,
    created_at - ago, started_at - ago, finished_at - ago
  from runs, flows, generate_series(1, ${RUNS_A_FLOW}) age,
    lateral (select age * interval '1 day' as ago) past
  order by age desc, flows.id;

  insert into tasks (run, node, phase, attempts, rows, outputs, result, started_at, finished_at)
  select runs.id, node, phase, attempts, rows, outputs, result, runs.started_at, runs.finished_at
  from runs, tasks where trigger = 'schedule';

  analyze;
`;

/** Connects to the embedded Postgres of a project that is being served. */
export async function withRecord<T>(
  dir: string,
  work: (record: pg.Client) => Promise<T>,
): Promise<T> {
  const read = (name: string): string =>
    readFileSync(join(dir, '.headrace', 'postgres', name), 'utf8');
  const record = new pg.Client({
    host: '127.0.0.1',
    port: Number(read('postmaster.pid').split('\n')[3]),
    user: 'headrace',
    password: read('password'),
    database: 'postgres',
    options: '-c search_path=headrace',
  });
  await record.connect();
  return work(record).finally(() => record.end());
}
