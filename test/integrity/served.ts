import pg from 'pg';
import { expect, onTestFinished } from 'vitest';
import { flowFile } from '../support/flows.ts';
import { createDatabase, createProject } from '../support/project.ts';

export const DAY = '2024-03-05';

export const flow = (id, nodes, rest = {}) => flowFile(id, nodes, { version: 2, ...rest });
export const query = (sql, rest = {}) => ({ use: 'QuerySQL', with: { sql }, ...rest });
export const put = (from, table, mode, settings = {}, rest = {}) => ({
  use: 'PutTable',
  from,
  with: { table, mode, ...settings },
  ...rest,
});
export const newOrders = (sql = 'select id, region from orders', rest = {}) => ({
  use: 'QueryDatabase',
  with: { connection: 'shop', sql, incremental: 'id' },
  ...rest,
});

/** The nodes `offered` and `extra`. `extra` is skipped as empty while the table `switch` is. */
export const OPTIONAL_BRANCH = {
  offered: { use: 'QueryDatabase', with: { connection: 'shop', sql: 'select is_on from switch' } },
  extra: {
    use: 'CheckRows',
    from: 'offered',
    with: { checks: [{ rowCount: { min: 1 }, otherwise: 'empty' }] },
  },
};

/** A Postgres database of orders, and the `headrace.yaml` that calls it `shop`. */
export async function createShop() {
  const url = new URL(await createDatabase());
  const client = new pg.Client(url.href);
  await client.connect();
  onTestFinished(() => client.end());
  await client.query(`
    create table orders (id integer generated always as identity, region text);
    create table switch as select true as is_on`);
  const shop = {
    type: 'postgres',
    host: url.hostname,
    port: Number(url.port),
    database: url.pathname.slice(1),
    user: url.username,
    password: url.password,
  };
  return {
    config: JSON.stringify({ version: 1, connections: { shop } }),
    sql: (text) => client.query(text),
    order: (...regions) =>
      client.query('insert into orders (region) select unnest($1::text[])', [regions]),
    offer: (isOn) =>
      client.query(`delete from switch; insert into switch select true where ${isOn}`),
  };
}

/** Asked for a flow that it does not know, a server reads the project's files again first. */
export const reread = (server) => server.request('GET', '/flows/unknown');

/** A project with a shop and a server, both gone when the test ends. */
export async function served(files) {
  const shop = await createShop();
  const project = await createProject({ files: { 'headrace.yaml': shop.config, ...files } });
  onTestFinished(project.close);
  const server = await project.serve();

  const rows = async (sql) => (await server.post('/query', { sql, limit: 10_000 })).rows;
  const run = async (id, body = {}) =>
    server.finished(await server.post(`/flows/${id}/runs`, { date: DAY, ...body }));
  return {
    shop,
    project,
    server,
    rows,
    run,
    column: async (sql) => (await rows(`${sql} order by all`)).flat(),
    /** A run that succeeds with no warning. */
    async succeed(id, body = {}) {
      const { status, note, warnings, ...rest } = await run(id, body);
      expect([status, warnings], note).toEqual(['succeeded', []]);
      return rest;
    },
    retry: async ({ id }, from) =>
      server.finished(await server.post(`/runs/${id}/retry`, { from })),
    /** Writes a file, and waits for the server to have read it. */
    async edit(path, text) {
      project.write(path, text);
      await reread(server);
    },
  };
}

export const messagesOf = (run) => run.warnings.map(({ node, message }) => `${node}: ${message}`);
