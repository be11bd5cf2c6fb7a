import { PermanentError } from '@headrace/flow';
import { expect, test } from 'vitest';
import { executeSql } from '../../src/cluster/execute-sql.ts';
import { impalaDdl } from '../../src/cluster/impala-ddl.ts';
import { serve } from '../http-server.ts';
import { createRowsRunner, typesOf } from '../rows.ts';
import { IN_PERIOD, inNewYork } from '../zones.ts';

const columnsOf = (types) => Object.entries(types).map(([name, type]) => ({ name, type }));

/**
 * A stand-in for a coordinator. `answer` gives a statement's pages. Each claims to be finished, and
 * each is refused once before it is served. A text such as "#12" is sent as a bare number.
 */
async function trino(answer) {
  const refusals = [502, 503, 504, 429];
  const statements = [];
  const refused = new Set();
  const { url, requests } = await serve(({ method, url, body, headers }, response, count) => {
    if (method === 'DELETE') return response.writeHead(204).end();
    if (!refused.has(url.pathname + body)) {
      refused.add(url.pathname + body);
      return response.writeHead(refusals[(count >> 1) % 4], { 'retry-after': '0.01' }).end();
    }
    if (method === 'POST') {
      const pages = body.endsWith(';') ? [{ error: { message: "mismatched ';'" } }] : answer(body);
      statements.push({ sql: body, headers, pages: [{}, ...pages, {}], isDone: false });
    }
    const [id = statements.length - 1, index = 0] = url.pathname.match(/(?<=\/)\d+/g) ?? [];
    const { pages } = statements[id];
    const { set = {}, hang, ...page } = pages[index];
    if (hang) return response;
    const isLast = page.error || Number(index) === pages.length - 1;
    const nextUri = isLast ? undefined : `${url.origin}/v1/statement/${id}/${Number(index) + 1}`;
    statements[id].isDone = !nextUri;
    const json = JSON.stringify({ id: `q${id}`, stats: { state: 'FINISHED' }, nextUri, ...page });
    return response.writeHead(200, set).end(json.replace(/"#(-?\d+)"/g, '$1'));
  });
  const runner = await createRowsRunner();
  const connections = { trino: { type: 'trino', url, catalog: 'hive', user: 'ada' } };
  const run = (processor, settings, options = {}) =>
    runner.run(processor, { connection: 'trino', ...settings }, { connections, ...options });
  return { ...runner, url, requests, statements, run };
}

test('reads every page, with exact values', async () => {
  const columns = columnsOf({
    id: 'bigint',
    price: 'decimal(20, 2)',
    at: 'timestamp(6)',
    zoned: 'timestamp(3) with time zone',
    tags: 'array(varchar)',
  });
  const row = ['#9007199254740993', '123456789012345678.91', '2021-03-14 02:30:00.000001'];
  const { run, lake, statements } = await trino(() => [
    { columns },
    { data: [[...row, '2021-03-14 03:00:00.000 +01:00', ['12345678901234567890']]] },
    {},
    { columns, data: [[1, null, null, '2021-03-14 03:00:00.000 Europe/Berlin', null]] },
  ]);
  const { out } = (await run(executeSql, { sql: 'select * from t where day = $date;' })).outputs;
  expect(typesOf(out)).toMatchObject({ id: 'BIGINT', price: 'DECIMAL(20,2)', at: 'TIMESTAMP' });
  const rows = await lake.withSession(new AbortController().signal, (session) =>
    session.all(`select concat_ws('|', id, price, "at", zoned at time zone 'UTC', tags) as line
      from '${out.files[0].path}'`),
  );
  expect(rows.map(({ line }) => line)).toEqual([
    `${row.join('|').slice(1)}|2021-03-14 02:00:00|["12345678901234567890"]`,
    '1|2021-03-14 02:00:00',
  ]);
  expect(statements).toMatchObject([
    {
      sql: "select * from t where day = DATE '2024-03-05'",
      headers: { 'x-trino-user': 'ada', 'x-trino-catalog': 'hive', 'x-trino-time-zone': 'UTC' },
    },
  ]);
});

test("the session is in the flow's zone, and is told which of two hours is meant", async () => {
  const { run, statements } = await trino(() => []);
  await run(executeSql, { sql: `delete from t where ${IN_PERIOD}` }, inNewYork('2024-11-03T01:00'));
  expect(statements).toMatchObject([
    {
      sql: expect.stringMatching(/>= TIMESTAMP '[^']* 01:00:00-04:00' .* '[^']* 01:00:00-05:00'$/),
      headers: { 'x-trino-time-zone': 'America/New_York' },
    },
  ]);
});

test('an error inside a 200 fails the node, even after rows', async () => {
  const { run, url } = await trino(() => [
    { columns: columnsOf({ n: 'integer' }), data: [[1]] },
    { error: { message: 'Division by zero', errorType: 'USER_ERROR' } },
  ]);
  const error = await run(executeSql, { sql: 'select 1' }).catch((it) => it);
  expect(error).toBeInstanceOf(PermanentError);
  expect(error.message).toBe(`${new URL(url).host}: Division by zero`);
});

test('any other status fails at once', async () => {
  const { url, requests } = await serve((_, response) => response.writeHead(500).end('broken'));
  const { run } = await createRowsRunner();
  const connections = { trino: { type: 'trino', url } };
  await expect(
    run(executeSql, { connection: 'trino', sql: 'select 1' }, { connections }),
  ).rejects.toThrow(/v1\/statement answered 500.*broken/);
  expect(requests).toHaveLength(1);
});

test('what a statement sets holds for the next', async () => {
  const set = {
    'use shop': { 'x-trino-set-schema': 'shop', 'x-trino-set-session': ['a=1', 'b=x%2Cy'] },
    'reset session a': { 'x-trino-clear-session': 'a' },
  };
  const { run, statements } = await trino((sql) => [{ set: set[sql] }]);
  await run(executeSql, { sql: 'use shop; reset session a; select 1' });
  expect(statements.map(({ headers }) => headers['x-trino-session'])).toEqual([
    undefined,
    'a=1,b=x%2Cy',
    'b=x%2Cy',
  ]);
  expect(statements[2].headers['x-trino-schema']).toBe('shop');
});

test('cancel deletes the query', async () => {
  const { run, requests } = await trino(() => [{ hang: true }]);
  const stop = new AbortController();
  const running = run(executeSql, { sql: 'select 1' }, { signal: stop.signal });
  await expect.poll(() => requests.length).toBe(4);
  stop.abort(new Error('stop'));
  await expect(running).rejects.toThrow('stop');
  expect(requests.at(-1)).toMatchObject({
    method: 'DELETE',
    url: { pathname: '/v1/statement/0/1' },
  });
});

test('ImpalaDDL takes each statement to its end, and adds only the new column', async () => {
  const text = (...data) => [{ columns: columnsOf({ a: 'varchar', b: 'varchar' }), data }];
  const { run, rowsOf, statements } = await trino((sql) => {
    if (sql.startsWith('DESCRIBE')) return text(['amount', 'bigint'], ['day', 'date']);
    return sql.startsWith('SHOW') ? text(["WITH (external_location = 's3a://b/sales')", '']) : [];
  });
  const rows = await rowsOf("select $date as day, 1 as amount, 'x' as note");
  const settings = { table: 'shop.sales', location: 's3a://b/sales/', partitionBy: ['day'] };
  await run(impalaDdl, settings, { inputs: { rows } });
  expect(statements.slice(-2).map(({ sql }) => sql)).toEqual([
    'ALTER TABLE "shop"."sales" ADD COLUMN "note" VARCHAR',
    "CALL system.sync_partition_metadata('shop', 'sales', 'ADD')",
  ]);
  expect(statements.filter(({ isDone }) => !isDone)).toEqual([]);
});
