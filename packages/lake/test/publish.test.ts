import { AsyncLocalStorage } from 'node:async_hooks';
import { readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, vi } from 'vitest';
import { scanSnapshot, takeSnapshot } from '../src/index.ts';
import { useLake } from './fixture.ts';
import { tablesOf } from './tables.ts';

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
const { put, putTogether, read, readFolder, versions, parquetOf, dirOf } = tablesOf(fixture);
const rowsOf = (partitions, n) => `select unnest([${partitions}]) as p, ${n} as n`;

// A writer that is frozen leaves the disk just as one that is killed, until it wakes.
it('is whole wherever a writer stops, and a writer that wakes changes nothing', async () => {
  const [before, after] = ['1:0,2:0', '2:1,3:1'];
  const outcomes = new Set();
  for (let step = 0, isFrozen = true; isFrozen; step++) {
    const [a, b] = [`test.a_${step}`, `test.b_${step}`];
    const replaceBoth = (sql, options) =>
      putTogether(
        [a, b].map((table) => [table, 'replace', sql]),
        options,
      );
    await replaceBoth(rowsOf([1, 2], 0));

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
        .run(freeze, () => replaceBoth(rowsOf([2, 3], 1), { assertCurrent }))
        .catch(() => {})
        .then(() => resolve(false));
    });
    isCurrent = false;
    const seen = await read(a);
    expect([before, after]).toContain(seen);
    expect(await read(b)).toBe(seen);
    outcomes.add(seen);

    // A write to one of the tables settles the fate of both.
    await put(a, 'replace-partitions', rowsOf([1, 3], 2));
    wake();
    await zombie;
    const expected = seen === before ? '1:2,2:0,3:2' : '1:2,2:1,3:2';
    expect([await read(a), await readFolder(a, 'p, n')]).toEqual([expected, expected]);
    expect([await read(b), await readFolder(b, 'p, n')]).toEqual([seen, seen]);
    expect(readdirSync(join(fixture.dir, 'lake/_pending'))).toEqual([]);
  }
  expect([...outcomes]).toEqual([before, after]);
});

it('changes no table if any write fails', async () => {
  await put('test.a', 'replace', rowsOf([1], 0));
  const writes = [
    ['test.a', 'replace', rowsOf([1], 1)],
    ['test.b', 'upsert', 'select 1 as p, null::int as id'],
  ];
  const { write, cause } = await putTogether(writes).catch((error) => error);
  expect([write.target.table, cause.message]).toEqual([
    'test.b',
    expect.stringMatching('null key'),
  ]);
  expect(await read('test.a')).toBe('1:0');
  expect((await fixture.lake.tables()).map(({ name }) => name)).toEqual(['test.a']);
});

it('gives each of two writes to one table its version', async () => {
  await putTogether([
    ['test.t', 'replace', rowsOf([1, 2], 0)],
    ['test.t', 'replace-partitions', rowsOf([2], 0.5)],
  ]);
  expect([await read('test."t@1"'), await read('test.t')]).toEqual(['1:0,2:0', '1:0,2:0.5']);
  expect(await readFolder('test.t', 'p, n')).toBe('1:0,2:0.5');
});

it('does not write again what an earlier attempt committed', async () => {
  const write = ['test.t', 'upsert', 'select 1 as p, 1 as id, 1 as n', { run: 'first' }];
  await putTogether([write]);
  await put('test.t', 'upsert', 'select 1 as p, 1 as id, 2 as n');
  expect(await putTogether([write], { attempt: 2 })).toMatchObject([{ number: 1, added: 1 }]);
  expect([await read('test.t'), (await versions('test.t')).length]).toEqual(['1:1:2', 2]);
});

it('shows a reader of two tables one write at a time, although no old file is kept', async () => {
  fixture.retention.millis = 0;
  const write = (n) =>
    putTogether(['test.a', 'test.b'].map((it) => [it, 'replace', rowsOf([1, 2, 3 + n], n)]));
  await write(0);
  let isWriting = true;
  const writing = (async () => {
    for (let n = 1; n <= 8; n++) await write(n);
  })().finally(() => {
    isWriting = false;
  });
  while (isWriting) {
    const sql = 'select count(*), count(distinct n) from test.a full join test.b using (p, n)';
    expect((await fixture.lake.query(sql)).rows).toEqual([[3, 1]]);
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

const fileOfPartition2 = () =>
  join(
    dirOf('test.t'),
    parquetOf('test.t').find((it) => it.startsWith('p=2')),
  );

it('never opens a partition that a filter rules out', async () => {
  await put('test.t', 'replace', rowsOf([1, 2], 0));
  writeFileSync(fileOfPartition2(), 'damaged');
  const values = { p: { type: 'BIGINT', value: 1 } };
  expect((await fixture.lake.query('from test.t where p = $p', { values })).rows).toEqual([[1, 0]]);
  await expect(read('test.t')).rejects.toThrow('p=2');
});

it('names a file that has been deleted, until its rows are written again', async () => {
  await put('test.t', 'replace', rowsOf([1, 2], 0));
  rmSync(fileOfPartition2());
  await expect(read('test.t')).rejects.toThrow(/has lost its file .*p=2/);
  await put('test.t', 'replace-partitions', rowsOf([2], 1));
  expect(await read('test.t')).toBe('1:0,2:1');
});
