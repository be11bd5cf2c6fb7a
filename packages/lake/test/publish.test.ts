import { AsyncLocalStorage } from 'node:async_hooks';
import { randomUUID } from 'node:crypto';
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, it, vi } from 'vitest';
import { publishRows, writeRows } from '../src/index.ts';
import { scanSnapshot, takeSnapshot } from '../src/table/snapshot.ts';
import { useLake } from './fixture.ts';

/** Holds what a writer awaits before each change to the disk. */
const beforeChange = new AsyncLocalStorage();

vi.mock('node:fs/promises', async (original) => {
  const fs = await original();
  const hooked = ['mkdir', 'rename', 'rm', 'rmdir', 'writeFile'].map((name) => [
    name,
    async (...args) => {
      await beforeChange.getStore()?.();
      return fs[name](...args);
    },
  ]);
  return { ...fs, ...Object.fromEntries(hooked) };
});

const fixture = useLake();

/** There is no lock here: `assertCurrent` alone says who holds it. */
function put(table, mode, sql, { assertCurrent = async () => {}, repeatKey = 'key' } = {}) {
  return fixture.lake.withSession(undefined, async (session) => {
    const data = await writeRows(session, sql, join(fixture.dir, randomUUID()));
    const target = { table, mode, partitionBy: ['p'], keys: mode === 'upsert' ? ['id'] : [] };
    const task = { run: 'run', flow: 'flow', node: 'node', date: '2024-01-01', repeatKey };
    await publishRows(
      session,
      data,
      target,
      {
        task,
        assertCurrent,
        exclusive: (_, work) => work(),
      },
      { mark: { key: repeatKey }, replaces: ({ key }) => key === repeatKey },
    );
  });
}

const rowsOf = (partitions, n) => `select unnest([${partitions}]) as p, ${n} as n`;
const read = async (table) =>
  (await fixture.lake.query(`from ${table} order by all`)).rows.map((row) => row.join(':')).join();

// A writer that is frozen leaves the disk just as one that is killed, until it wakes.
it('is whole wherever a writer stops, and a writer that wakes changes nothing', async () => {
  const [before, after] = ['1:0,2:0', '2:1,3:1'];
  const outcomes = new Set();
  for (let step = 0, isFrozen = true; isFrozen; step++) {
    const table = `test.step_${step}`;
    await put(table, 'replace', rowsOf([1, 2], 0));

    let [changes, isCurrent, wake, zombie] = [0, true, () => {}, undefined];
    const assertCurrent = async () => {
      if (!isCurrent) throw new Error('superseded');
    };
    isFrozen = await new Promise((resolve) => {
      const freeze = () =>
        changes++ === step &&
        new Promise((resume) => {
          wake = resume;
          resolve(true);
        });
      zombie = beforeChange
        .run(freeze, () => put(table, 'replace', rowsOf([2, 3], 1), { assertCurrent }))
        .catch(() => {})
        .then(() => resolve(false));
    });
    isCurrent = false;
    const seen = await read(table);
    expect([before, after]).toContain(seen);
    outcomes.add(seen);

    await put(table, 'replace-partitions', rowsOf([1, 3], 2));
    wake();
    await zombie;
    expect(await read(table)).toBe(seen === before ? '1:2,2:0,3:2' : '1:2,2:1,3:2');
    expect(readdirSync(join(fixture.dir, 'lake/test', `step_${step}`, '_pending'))).toEqual([]);
  }
  expect([...outcomes]).toEqual([before, after]);
});

it('shows readers one write at a time', async () => {
  await put('test.t', 'replace', rowsOf([1, 2, 3], 0));
  let isWriting = true;
  const writing = (async () => {
    for (let n = 1; n <= 8; n++) await put('test.t', 'replace', rowsOf([1, 2, 3 + n], n));
  })().finally(() => {
    isWriting = false;
  });
  while (isWriting) {
    const { rows } = await fixture.lake.query('select count(*), count(distinct n) from test.t');
    expect(rows).toEqual([[3, 1]]);
  }
  await writing;
});

it('keeps a snapshot as it was while the table is replaced', async () => {
  await put('test.t', 'replace', rowsOf([1], 0));
  await fixture.lake.withSession(undefined, async (session) => {
    const snapshot = await takeSnapshot(session, 'test.t');
    await put('test.t', 'replace', rowsOf([2], 1));
    expect(await session.all(`from ${scanSnapshot(snapshot)}`)).toEqual([{ p: 1, n: 0 }]);
  });
});

it('never opens a partition that a filter rules out', async () => {
  await put('test.t', 'replace', rowsOf([1, 2], 0));
  writeFileSync(join(fixture.dir, 'lake/test/t/p=2/data.parquet'), 'damaged');
  const values = { p: { type: 'BIGINT', value: 1 } };
  expect((await fixture.lake.query('from test.t where p = $p', { values })).rows).toEqual([[1, 0]]);
  await expect(read('test.t')).rejects.toThrow('p=2');
});

it.each(['replace-partitions', 'upsert', 'append'])(
  '%s agrees with a plain model',
  async (mode) => {
    const small = fc.integer({ min: 0, max: 3 });
    const rows = fc.uniqueArray(fc.record({ p: small, id: small }), {
      minLength: 1,
      selector: ({ id }) => id,
    });
    const writes = fc.array(fc.record({ rows, key: fc.constantFrom('a', 'b') }), {
      minLength: 3,
      maxLength: 5,
    });
    const field = { 'replace-partitions': 'p', upsert: 'id', append: 'key' }[mode];
    let tables = 0;
    const property = fc.asyncProperty(writes, async (writes) => {
      const table = `test.t${tables++}`;
      let model = [];
      for (const [n, { rows, key }] of writes.entries()) {
        const fresh = rows.map((row) => ({ ...row, n, key }));
        model = [
          ...model.filter((old) => !fresh.some((row) => row[field] === old[field])),
          ...fresh,
        ];
        const values = fresh.map(({ p, id }) => `(${p}, ${id}, ${n})`);
        await put(table, mode, `from (values ${values}) t(p, id, n)`, { repeatKey: key });
      }
      expect(await read(table)).toBe(
        model
          .map(({ p, id, n }) => `${p}:${id}:${n}`)
          .sort()
          .join(),
      );
    });
    await fc.assert(property, { seed: 1, numRuns: 4 });
  },
);
