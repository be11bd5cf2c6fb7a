import { randomUUID } from 'node:crypto';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { writeAudience } from '../../packages/simulator/src/index.ts';
import { flowFile } from '../support/flows.ts';
import { createProject } from '../support/project.ts';
import { cluster, cql, newKeyspace } from './connections.ts';

async function open(options) {
  const project = await createProject({ env: { ...cluster, HEADRACE_LEASE: '5s' }, ...options });
  onTestFinished(project.close);
  return project;
}

test('killing workers and failing runs in the middle of batches loses and doubles nothing', async () => {
  const kafka = { connection: 'kafka', topic: randomUUID() };
  const project = await open({
    files: {
      'headrace.yaml':
        'version: 1\nconnections: { kafka: { type: kafka, brokers: "${KAFKA_BROKERS}" } }',
      // Once the batch is in the table, this holds or fails the run for as long as a file says so.
      'gate.sh': '#!/bin/sh\ntouch reached\nwhile [ -e hold ]; do sleep 0.1; done\n[ ! -e fail ]',
      'send.flow.yaml': flowFile('send', {
        rows: {
          use: 'QuerySQL',
          with: { sql: "select range as n, repeat('x', 100) as text from range(400000)" },
        },
        publish: { use: 'PublishKafka', from: 'rows', with: kafka },
      }),
      'read.flow.yaml': flowFile('read', {
        messages: { use: 'ConsumeKafka', with: { ...kafka, columns: { n: 'int' } } },
        save: { use: 'PutTable', from: 'messages', with: { table: 'stream.rows', mode: 'append' } },
        gate: { use: 'ExecuteCommand', after: 'save', with: { command: ['./gate.sh'] } },
      }),
    },
  });
  expect((await project.run('send')).status).toBe('succeeded');
  const server = await project.serve('--workers', '0');
  const at = (name) => join(project.dir, name);
  const start = (date) => server.post('/flows/read/runs', { date });
  const counts = async () => {
    const sql = 'select count(*), count(distinct n) from stream.rows';
    return (await server.post('/query', { sql })).rows[0];
  };

  // While it is reading: its batch is in the log, and the task has not ended.
  let worker = project.start(['worker']);
  const first = await start('2024-01-01');
  const log = join(project.dataDir, 'logs', first.id, 'messages.1.jsonl');
  await expect.poll(() => existsSync(log), { interval: 2 }).toBe(true);
  await worker.stop('SIGKILL');
  worker = project.start(['worker']);
  const [read] = (await server.finished(first)).tasks;
  expect(read).toMatchObject({ node: 'messages', attempts: 2, rows: 100_000 });
  const rangeIn = (path) => /Reading [^"]+/.exec(readFileSync(path, 'utf8'))[0];
  expect(rangeIn(log.replace('.1.jsonl', '.2.jsonl'))).toBe(rangeIn(log));

  // After the table has the batch, and before the run has succeeded. Then that run fails.
  rmSync(at('reached'));
  project.write('hold', '');
  project.write('fail', '');
  const second = await start('2024-01-01');
  await expect.poll(() => existsSync(at('reached'))).toBe(true);
  await worker.stop('SIGKILL');
  rmSync(at('hold'));
  project.start(['worker']);
  expect((await server.finished(second)).status).toBe('failed');
  rmSync(at('fail'));

  // The next run, on another day, takes its batch over. A late retry repeats it once more.
  await server.finished(await start('2024-01-02'));
  await server.finished(await server.post(`/runs/${second.id}/retry`, { from: 'start' }));
  expect(await counts()).toEqual([200_000, 200_000]);

  const together = await Promise.all(['03', '04', '05'].map((day) => start(`2024-01-${day}`)));
  const ended = await Promise.all(together.map(server.finished));
  expect(ended.map((run) => run.status).sort()).toEqual(['skipped', 'succeeded', 'succeeded']);
  expect(await counts()).toEqual([400_000, 400_000]);
});

test('replayed flights reach the lake and Cassandra by themselves', async () => {
  await newKeyspace('flights');
  const rows = ['2018-01-01,UA,10.0,20.0', '2018-01-31,UA,-4.0,', '2018-02-01,DL,1.0,2.0'];
  const files = { 'f.csv': ['FL_DATE,OP_CARRIER,DEP_DELAY,ARR_DELAY', ...rows].join('\n') };
  const project = await open({ example: 'flights', files });
  expect((await project.run('flights-replay', '--param', 'path=f.csv')).status).toBe('succeeded');
  const server = await project.serve();
  const stored = () =>
    cql('select carrier, dep_delay, arr_delay from flights.delays').catch(() => []);
  await expect.poll(async () => (await stored()).length, { interval: 1000 }).toBe(2);
  expect((await stored()).map((row) => row.values()).sort()).toEqual([
    ['DL', 1, 2],
    ['UA', 3, 20],
  ]);
  expect((await server.get('/dashboards/flights-live/tiles/flights')).rows).toEqual([[3]]);
});

test('the live means count each message once, over batches and when one is read again', async () => {
  const topic = randomUUID();
  const send = (id, sql) =>
    flowFile(id, {
      rows: { use: 'QuerySQL', with: { sql } },
      publish: { use: 'PublishKafka', from: 'rows', with: { connection: 'kafka', topic } },
    });
  const flight = (date, delay) =>
    `select '${date}' as flight_date, 'UA' as carrier, ${delay} as dep_delay, 0 as arr_delay`;
  const files = {
    'bad.flow.yaml': send('bad', flight('never', 0)),
    'first.flow.yaml': send('first', flight('2018-01-01', 10)),
    'second.flow.yaml': send(
      'second',
      `${flight('2018-01-02', 30)} union ${flight('2018-02-01', 5)}`,
    ),
  };
  const project = await open({ example: 'flights', files });
  const live = project.read('flights/live.flow.yaml').replace(/^schedule:.*\n/m, '');
  project.write('flights/live.flow.yaml', live.replace('topic: flights', `topic: ${topic}`));
  rmSync(join(project.dir, 'flights/cassandra.flow.yaml'));
  const server = await project.serve();
  const succeed = async (path, body = {}) => {
    const run = await server.finished(await server.post(path, body));
    expect(run.status, run.note).toBe('succeeded');
    return run;
  };
  const rows = async (sql) => (await server.post('/query', { sql })).rows;

  const batches = [];
  for (const id of ['bad', 'first', 'second']) {
    await succeed(`/flows/${id}/runs`);
    batches.push(await succeed('/flows/flights-live/runs'));
  }
  for (const again of [undefined, ...batches]) {
    if (again) await succeed(`/runs/${again.id}/retry`, { from: 'start' });
    expect(await rows('select flights, dep_delay from flights.live_delays order by month')).toEqual(
      [
        [2, 20],
        [1, 5],
      ],
    );
    expect(await rows('select count(*) from flights.live')).toEqual([[3]]);
    expect(await rows('select count(*) from flights.live_rejected')).toEqual([[1]]);
  }
});

test("a day's audience tables reach MariaDB", async () => {
  const project = await open({ example: 'audience' });
  await writeAudience(join(project.dir, 'audience'), ['2022-04-15']);
  const server = await project.serve();
  await server.finished(await server.post('/flows/audience-daily/runs', { date: '2022-04-15' }));
  const [copy] = (await server.get('/runs?flow=audience-mysql')).items;
  expect((await server.finished(copy)).status).toBe('succeeded');
  const sql = (table) => `select device, browser, users, views from ${table} order by 1, 2`;
  const theirs = await server.post('/connections/mysql/query', { sql: sql('browser_analysis') });
  expect(theirs.rows.join('\n')).toEqual(
    (await server.post('/query', { sql: sql('audience.browser_analysis') })).rows.join('\n'),
  );
  expect(theirs.rows.length).toBe(9);
});
