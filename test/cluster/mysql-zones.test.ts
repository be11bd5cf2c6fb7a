import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { executeSql } from '../../packages/processors/src/cluster/execute-sql.ts';
import { openMySql } from '../../packages/processors/src/databases/mysql.ts';
import { queryDatabase } from '../../packages/processors/src/get/query-database.ts';
import { runScript } from '../../packages/processors/src/sql-engines/run-script.ts';
import { setUpHours, zoneSuite } from '../../packages/processors/test/databases/zone-suite.ts';
import { HOURS, inNewYork } from '../../packages/processors/test/zones.ts';
import { startMariaDb } from '../support/mariadb.ts';

const TYPES = { instant: 'timestamp(6) null', clock: 'datetime(6)' };
const BY_DATE = 'where date(moment) = $date';
const NEW_YORK_IN_2024 = `
  use mysql;
  insert into time_zone values (1, 'N');
  insert into time_zone_name values ('America/New_York', 1);
  insert into time_zone_transition_type values (1, 0, -18000, 0, 'EST'), (1, 1, -14400, 1, 'EDT');
  insert into time_zone_transition values
    (1, unix_timestamp('2023-11-05 06:00:00'), 0),
    (1, unix_timestamp('2024-03-10 07:00:00'), 1),
    (1, unix_timestamp('2024-11-03 06:00:00'), 0)`;

// A server of its own, since one that has loaded a zone never forgets it.
let server: Awaited<ReturnType<typeof startMariaDb>>;
beforeAll(async () => {
  server = await startMariaDb();
});
afterAll(() => server.stop());

describe('without zone tables', () => {
  zoneSuite(() => server.connection, TYPES);

  test('SQL that one offset cannot serve warns, only where the clocks change', async () => {
    const { table, run, warnings } = await setUpHours(server.connection, TYPES);
    const ask = (condition, date) =>
      run(queryDatabase, { sql: `select n from ${table} ${condition}` }, inNewYork(date));
    await ask(BY_DATE, '2024-11-02');
    await ask('where moment >= $start and moment < $end', '2024-11-03');
    await ask('where date(clock) = $date', '2024-11-03');
    expect(warnings).toEqual([]);
    await ask(BY_DATE, '2024-11-03');
    expect(warnings).toEqual([expect.stringMatching(/"moment".*zone tables/)]);
  });
});

describe('with zone tables', () => {
  beforeAll(async () => {
    const { type: _, ...config } = server.connection;
    const engine = await openMySql(config, new AbortController().signal);
    for await (const _ of (await runScript(engine, NEW_YORK_IN_2024)).batches);
    await engine.close();
  });

  zoneSuite(() => server.connection, TYPES);

  test("SQL's own date functions know the change of clocks", async () => {
    const { table, run, put, read } = await setUpHours(server.connection, TYPES);
    await put(HOURS);
    const sql = `select count(*) from ${table} ${BY_DATE}`;
    const { outputs } = await run(executeSql, { sql }, inNewYork('2024-11-03'));
    expect(await read(outputs.out)).toEqual([[25]]);
  });
});
