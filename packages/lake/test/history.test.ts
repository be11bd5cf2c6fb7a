import { statSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { filesToMerge } from '../src/write/merge.ts';
import { useLake } from './fixture.ts';
import { tablesOf } from './tables.ts';

const fixture = useLake();
const tables = tablesOf(fixture);
const { read, readFolder, versions, undo, restore, drop, parquetOf, filesOf, bytesOf } = tables;
const T = 'test.t';
const rows = (values) => `from (values ${values}) t(p, id, n)`;
const put = (mode, values, options) => tables.put(T, mode, rows(values), options);
const putNothing = (mode, options) => tables.put(T, mode, `${rows('(1, 1, 1)')} limit 0`, options);
const conflictsOf = async (number) => (await undo(T, number)).conflicts.map((it) => it.number);

describe('versions', () => {
  it('count the rows that each write added, changed and removed', async () => {
    await put('append', '(1, 1, 1), (1, 2, 2), (1, 2, 3), (2, 3, 3)');
    await put('upsert', '(1, 1, 1), (1, 2, 9), (1, 3, 3), (1, 4, 4)');
    await put('replace-partitions', '(1, 5, 5)');
    await restore(T, 2);
    await put('upsert', '(1, 1, 7)');
    await restore(T, 4);
    await drop(T);
    const facts = (await versions(T)).map((it) => [
      it.action,
      it.added,
      it.changed,
      it.removed,
      it.rows,
    ]);
    expect(facts.reverse()).toEqual([
      ['append', 4, 0, 0, 4],
      ['upsert', 1, 2, 1, 4],
      ['replace-partitions', 1, 0, 4, 1],
      ['restore', 4, 0, 1, 4],
      ['upsert', 0, 1, 0, 4],
      ['restore', 1, 0, 1, 4],
      ['drop', 0, 0, 4, null],
    ]);
  });

  it('keep their own columns and partitions, and are restored with them', async () => {
    await put('append', '(1, 1, 1)');
    await tables.put(T, 'append', "select 1 as p, 2 as id, 2.5 as n, 'x' as extra");
    await tables.put(T, 'replace', "select 'other' as text", { partitionBy: [] });
    const { columns } = await fixture.lake.query('from test."t@1"');
    expect(columns.map(({ type }) => type)).toEqual(['INTEGER', 'INTEGER', 'INTEGER']);
    expect(await read('test."t@2"')).toBe('1:1:1:,1:2:2.5:x');
    await restore(T, 1);
    expect(await fixture.lake.table(T)).toMatchObject({ columns, partitionBy: ['p'] });
    expect(await readFolder(T, '*')).toBe('1:1:1');
    await expect(read('test."t@9"')).rejects.toThrow('has no version 9. It has versions 1 to 4');
  });

  it('bring a dropped table back, sharing its files', async () => {
    await put('append', '(1, 1, 1)');
    const inode = () => statSync(join(tables.dirOf(T), parquetOf(T)[0])).ino;
    const before = inode();
    await drop(T);
    expect([await fixture.lake.tables(), parquetOf(T)]).toEqual([[], []]);
    await expect(read(T)).rejects.toThrow('it was dropped');
    await expect(restore(T, 2)).rejects.toThrow('is its drop');
    await restore(T, 1);
    expect([await read(T), inode()]).toEqual(['1:1:1', before]);
  });
});

describe('undo', () => {
  it('takes out one append of many, after their files were merged', async () => {
    for (let id = 1; id <= 12; id++) await put('append', `(1, ${id}, 0)`);
    expect(parquetOf(T).length).toBeLessThan(8);
    expect(filesOf(T).filter((it) => it.endsWith('.kept'))).toEqual([]);
    await put('upsert', '(1, 2, 5)');
    expect(await conflictsOf(3)).toEqual([]);
    expect(await read(`(select id from ${T} where id < 6)`)).toBe('1,2,4,5');
    expect(await read('(select id from test."t@4")')).toBe('1,2,3,4');
  });

  it('takes away the columns that a write added, and the table that one created', async () => {
    await put('append', '(1, 1, 1)');
    await tables.put(T, 'append', "select 1 as p, 2.5 as id, 'x' as junk");
    await undo(T, 2);
    expect([await read(T), await readFolder(T, '*')]).toEqual(['1:1:1', '1:1:1']);
    await undo(T, 1);
    expect(await fixture.lake.tables()).toEqual([]);
  });

  it('names the later versions in its way, and works once those are undone', async () => {
    await put('upsert', '(1, 1, 1), (1, 2, 2)');
    await put('upsert', '(1, 1, 5)');
    await put('upsert', '(1, 1, 6)');
    await put('upsert', '(2, 3, 3)');
    await put('upsert', '(1, 1, 7)');
    expect(await conflictsOf(2)).toEqual([5, 3]);
    for (const number of [5, 3, 2]) expect(await conflictsOf(number)).toEqual([]);
    expect(await read(T)).toBe('1:1:1,1:2:2,2:3:3');
  });

  // Each of these touches no row of the write that is undone, and would be wrong beside the old
  // rows.
  it.each([
    ['replace', '(1, 2, 2)'],
    ['replace-partitions', '(1, 2, 2)'],
    ['upsert', '(2, 1, 2)'],
    ['replace-period', '(2, 2, 2)'],
  ])(
    'does not bring rows back beside a later %s that would have taken them out',
    async (mode, values) => {
      const key = 'flow node day';
      await put('replace-period', '(1, 1, 1)', { key });
      await putNothing('replace');
      await put(mode, values, { key });
      expect(await conflictsOf(2)).toEqual([3]);
    },
  );

  it('does not lose a row that a later upsert left out as older', async () => {
    await put('upsert', '(1, 1, 9)', { latestBy: 'n' });
    await put('upsert', '(1, 1, 5)', { latestBy: 'n' });
    expect([await conflictsOf(1), await read(T)]).toEqual([[2], '1:1:9']);
  });

  it('does not bring a value back into a column that would change it', async () => {
    await put('append', '(1, 1, 9007199254740993), (2, 2, 2)');
    await put('replace-partitions', '(1, 1, 1)');
    await put('append', '(3, 3, 0.5::double)');
    expect(await conflictsOf(2)).toEqual([3]);
  });
});

describe('retention', () => {
  const many = (n) => `select 1 as p, range as id, md5((range + ${n})::text) as n from range(3000)`;

  it('keeps a version for its time after the next one, however old it is itself', async () => {
    vi.useFakeTimers({ toFake: ['Date'] });
    onTestFinished(() => vi.useRealTimers());
    fixture.retention.millis = 1000;
    await put('replace', '(1, 1, 1)');
    vi.advanceTimersByTime(5000);
    await put('replace', '(1, 2, 2)');
    expect([await read('test."t@1"'), await fixture.lake.findUntidy()]).toEqual(['1:1:1', []]);

    vi.advanceTimersByTime(1001);
    expect(await fixture.lake.findUntidy()).toEqual([T]);
    await tables.tidy(T);
    await expect(read('test."t@1"')).rejects.toThrow('no longer keeps version 1');
    expect(await undo(T, 2)).toMatchObject({ isExpired: true });
    expect(filesOf(T).filter((it) => it.endsWith('.kept'))).toEqual([]);
    expect(await fixture.lake.historyCosts()).toMatchObject([{ versions: 1, historyBytes: 0 }]);
  });

  it('of no time erases rows with the write that removes them, however fast it is', async () => {
    vi.useFakeTimers({ toFake: ['Date'] });
    onTestFinished(() => vi.useRealTimers());
    fixture.retention.millis = 0;
    await put('replace', '(1, 1, 1)');
    await put('replace', '(1, 2, 2)');
    expect(filesOf(T).filter((it) => it.endsWith('.kept'))).toEqual([]);
  });

  it('stays within the cap, counts truly, and can always undo the last write', async () => {
    await tables.put(T, 'replace', many(0));
    const copy = bytesOf(T);
    fixture.retention.bytes = 2.5 * copy;
    for (let n = 1; n <= 34; n++) await tables.put(T, 'replace', many(n));
    const [{ historyBytes, versions: kept }] = await fixture.lake.historyCosts();
    expect([kept, Math.round(historyBytes / copy), Math.round(bytesOf(T) / copy)]).toEqual([
      4, 3, 4,
    ]);
    expect(filesOf(T).filter((it) => it.includes('_log-'))).toEqual(['_history/_log-1.json']);

    fixture.retention.bytes = 0;
    await putNothing('replace');
    await undo(T, 36);
    expect(await read(`(select count(*) from ${T})`)).toBe('3000');
  });
});

describe('cost', () => {
  it('an append leaves every file, and an upsert those without its keys', async () => {
    const untouchedBy = async (...write) => {
      const before = parquetOf(T);
      await put(...write);
      return before.filter((it) => parquetOf(T).includes(it)).length;
    };
    await put('append', '(1, 1, 1), (1, 9, 1)');
    expect(await untouchedBy('append', '(1, 2, 1), (1, 8, 1)')).toBe(1);
    expect(await untouchedBy('upsert', '(1, 5, 1)')).toBe(2);
    expect(await untouchedBy('upsert', '(1, 8, 2)')).toBe(2);
  });

  it.each([
    ['tiny', () => 1],
    ['uneven', (write) => 1 + ((write * 7919) % 1000) ** 2],
    ['large', () => 2_000_000],
  ])('%s writes leave at most 32 files, and copy a row only a few times', (_, rowsOf) => {
    const files = [];
    let [added, copied, most] = [0, 0, 0];
    const fileOf = (rows) => ({ rows, bytes: 500 + rows * 20 });
    for (let write = 0; write < 60_000; write++) {
      added += rowsOf(write);
      files.push(fileOf(rowsOf(write)));
      for (let chosen = filesToMerge(files); chosen; chosen = filesToMerge(files)) {
        const rows = chosen.reduce((sum, it) => sum + it.rows, 0);
        files.splice(files.indexOf(chosen[0]), chosen.length, fileOf(rows));
        copied += rows;
      }
      most = Math.max(most, files.length);
    }
    expect(most).toBeLessThanOrEqual(32);
    expect(copied / added).toBeLessThan(12);
  });
});
