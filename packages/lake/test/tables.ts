import { randomUUID } from 'node:crypto';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import {
  changeTables,
  loadTags,
  publishRows,
  readVersions,
  stageDrop,
  stageRestore,
  stageUndo,
  writeRows,
} from '../src/index.ts';

const always = async () => {};

/** Writes and reads a fixture's tables. There is no lock: `assertCurrent` alone says who writes. */
export function tablesOf(fixture) {
  const inSession = (work) => fixture.lake.withSession(undefined, work);
  const dirOf = (table) => join(fixture.dir, 'lake', ...table.split('.'));
  const change = (table, stage) =>
    inSession((session) => changeTables(session, [table], always, (of) => stage(of(table))));

  /** Each of `writes` is the arguments of `put`. */
  function putTogether(writes, { assertCurrent = always, attempt = 1 } = {}) {
    return inSession(async (session) => {
      const all = [];
      for (const [table, mode, sql, options = {}] of writes) {
        const { run = randomUUID(), key = `flow node ${run}`, ...target } = options;
        all.push({
          data: await writeRows(session, sql, join(session.makeFolder(), 'rows.parquet')),
          target: {
            table,
            mode,
            partitionBy: ['p'],
            keys: mode === 'upsert' ? ['id'] : [],
            ...target,
          },
          writer: { run, flow: 'flow', node: table, date: '2024-01-01' },
          load: { mark: { key }, tags: [loadTags.subject(key)], replaces: (it) => it.key === key },
          warningsOf: () => [],
        });
      }
      const exclusive = (_, work) => work();
      return publishRows(session, all, { task: { attempt }, assertCurrent, exclusive });
    });
  }

  const show = (rows) => rows.map((row) => row.join(':')).join();
  const filesOf = (table) =>
    readdirSync(dirOf(table), { recursive: true }).filter((it) =>
      statSync(join(dirOf(table), it)).isFile(),
    );
  return {
    dirOf,
    filesOf,
    putTogether,
    put: async (...write) => (await putTogether([write]))[0],
    undo: (table, ...numbers) =>
      change(table, (it) => stageUndo(it, numbers, { run: 'r', by: 'me' })),
    restore: (table, number) => change(table, (it) => stageRestore(it, number, 'me')),
    drop: (table) => change(table, (it) => stageDrop(it, 'me')),
    tidy: (table) => change(table, always),
    versions: async (table) => (await inSession((it) => readVersions(it, table))).items,
    read: async (table) => show((await fixture.lake.query(`from ${table} order by all`)).rows),
    /** What another engine makes of the folder. */
    async readFolder(table, columns) {
      if (!filesOf(table).some((it) => it.endsWith('.parquet'))) return '';
      const sql = `select ${columns} from '${dirOf(table)}/**/*.parquet' order by all`;
      return show((await inSession((it) => it.all(sql))).map(Object.values));
    },
    parquetOf: (table) => filesOf(table).filter((it) => it.endsWith('.parquet')),
    bytesOf: (table) =>
      filesOf(table).reduce((sum, it) => sum + statSync(join(dirOf(table), it)).size, 0),
  };
}
