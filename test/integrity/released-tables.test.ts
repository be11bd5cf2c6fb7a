import { cpSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { openLake } from '../../packages/lake/src/index.ts';
import { makeMortal } from '../support/dying.ts';
import { flowFile } from '../support/flows.ts';
import { createDatabase, createProject } from '../support/project.ts';
import { buildRelease, FIRST_RELEASE, hasCommit } from '../support/released.ts';
import { put, query } from './served.ts';

const isAtHand = hasCommit(FIRST_RELEASE);
if (!isAtHand) console.warn(`SKIPPED: this copy of the project lacks commit ${FIRST_RELEASE}`);

/** Each day's load is in both partitions, so that a file of format 1 holds several loads. */
const LOAD = flowFile(
  'load',
  {
    rows: query('select range as p, day($date) as day, $n as n from range(2)'),
    save: put('rows', 'old.loads', 'append', { partitionBy: ['p'] }),
  },
  { params: { n: { type: 'integer', default: 0 } } },
);

describe.skipIf(!isAtHand)(`a table that ${FIRST_RELEASE} wrote`, () => {
  let released: string;
  beforeAll(() => {
    released = buildRelease(FIRST_RELEASE);
  });

  async function oldTable() {
    const project = await createProject({ files: { 'a.flow.yaml': LOAD } });
    onTestFinished(project.close);
    const lake = await openLake(project.dataDir);
    onTestFinished(() => lake.close());
    const dir = join(project.dataDir, 'lake/old/loads');
    const load = (bin, day, n = 0) =>
      project.start(['run', 'load', '--date', `2024-03-0${day}`, '--param', `n=${n}`, '--json'], {
        bin,
      }).exited;
    const loadsIn = (from) =>
      `select string_agg(day || ':' || n, ' ' order by p, day) as loads from ${from}`;
    const first = JSON.parse((await load(released, 1)).stdout);
    await load(released, 2);
    return {
      ...{ project, dir, load, first },
      read: async (table = 'old.loads') => (await lake.query(loadsIn(table))).rows[0][0],
      readFolder: async () =>
        (await lake.withSession(undefined, (it) => it.all(loadsIn(`'${dir}/**/*.parquet'`))))[0]
          .loads,
      /** Saves the lake. Gives the function that puts it back, with a record that has no runs. */
      save() {
        const [live, saved] = [join(project.dataDir, 'lake'), join(project.dir, '.saved')];
        cpSync(live, saved, { recursive: true });
        return async () => {
          rmSync(live, { recursive: true });
          cpSync(saved, live, { recursive: true });
          project.env.DATABASE_URL = await createDatabase();
        };
      },
    };
  }
  const [BEFORE, AFTER] = ['1:0 2:0 1:0 2:0', '1:0 2:0 3:0 1:0 2:0 3:0'];

  test('is version 1, keeps its files and its loads, and is not undone', async () => {
    const { project, dir, load, read, first } = await oldTable();
    const history = async () =>
      JSON.parse((await project.cli('table', 'history', 'old.loads', '--json')).stdout);
    const before = await history();
    expect(before).toMatchObject([{ version: 1, action: 'earlier', rows: 4 }]);
    expect(JSON.parse(readFileSync(join(dir, '_table.json'), 'utf8')).version).toBe(1);

    const inode = () => statSync(join(dir, 'p=0/data.parquet')).ino;
    const file = inode();
    await load(undefined, 3);
    expect([await read(), inode(), (await history())[1]]).toEqual([AFTER, file, before[0]]);
    const again = JSON.parse((await load(undefined, 2)).stdout);
    expect(again.changes).toMatchObject([{ added: 2, removed: 2 }]);
    expect((await project.cli('undo', again.id)).code).toBe(0);
    expect([await read(), await read('old."loads@1"')]).toEqual([AFTER, BEFORE]);
    expect((await project.cli('undo', first.id)).stderr).toContain('does not go back to before');
  });

  test('is whole wherever its first write is killed', async () => {
    const { project, load, read, readFolder, save } = await oldTable();
    const [putBack, diesAt] = [save(), makeMortal(project)];
    const seen = new Set();
    for (let step = 0; await diesAt(step, () => load(undefined, 3)); step++) {
      seen.add(await read());
      project.env.DATABASE_URL = await createDatabase();
      await load(undefined, 3);
      expect([await read(), await readFolder()]).toEqual([AFTER, AFTER]);
      await putBack();
    }
    expect([...seen]).toEqual([BEFORE, AFTER]);
  });

  test('has the write that the release committed and did not live to put in place', async () => {
    const { project, dir, load, read, readFolder, save } = await oldTable();
    const [putBack, diesAt] = [save(), makeMortal(project)];
    const isHalfMoved = async () =>
      (await read()) === AFTER && (await readFolder()) === '1:0 2:0 3:0 1:0 2:0';
    for (let step = 6; !(await isHalfMoved()); step++) {
      await putBack();
      expect(await diesAt(step, () => load(released, 3))).toBe(true);
    }
    project.env.DATABASE_URL = await createDatabase();
    await load(undefined, 3);
    expect([await read(), await readFolder()]).toEqual([AFTER, AFTER]);
    expect(readdirSync(dir)).not.toContain('_pending');
  });
});
