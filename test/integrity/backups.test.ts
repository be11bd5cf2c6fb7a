import * as fs from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { SALES_FILES } from '../support/flows.ts';
import { createProject } from '../support/project.ts';

const TOTALS = 'from shop.totals order by all';
const NOTES = 'data/notes/a.txt';

let original: Awaited<ReturnType<typeof createProject>>;
beforeAll(async () => {
  original = await createProject({ files: SALES_FILES });
  await original.run('daily-sales', '--date', '2024-01-01');
  original.write('.headrace/notes/a.txt', 'some notes');
  fs.symlinkSync('/nowhere', join(original.dataDir, 'notes/link'));
  expect((await original.cli('backup', join(original.dir, '.backup'))).code).toBe(0);
});
afterAll(() => original.close());

/** A project with no data, and a copy of the backup to damage. */
async function setUp() {
  const project = await createProject({ files: SALES_FILES });
  onTestFinished(project.close);
  const dir = join(project.dir, '.backup');
  fs.cpSync(join(original.dir, '.backup'), dir, { recursive: true });
  const at = (path) => join(dir, path);
  const names = fs.readdirSync(dir, { recursive: true });
  return {
    project,
    at,
    parquet: names.find((it) => it.endsWith('.parquet')),
    restore: () => project.cli('restore', dir),
    edit: (path, change) => fs.writeFileSync(at(path), change(fs.readFileSync(at(path), 'latin1'))),
  };
}

const DAMAGE = {
  'a missing file': ({ at, parquet }) => {
    fs.rmSync(at(parquet));
    return `${parquet} is missing`;
  },
  'a missing folder': ({ at }) => {
    fs.rmSync(at('data'), { recursive: true });
    return /data\/\S+ is missing.* more/s;
  },
  'a short file': ({ at }) => {
    fs.truncateSync(at(NOTES), 4);
    return `${NOTES} is cut short, at 4 of 10 bytes`;
  },
  'a changed file of the same size': ({ edit }) => {
    edit('record/runs.jsonl', (text) => text.replace('2024-01-01', '2024-01-02'));
    return 'record/runs.jsonl has changed';
  },
  'a changed link': ({ at }) => {
    fs.rmSync(at('data/notes/link'));
    fs.symlinkSync('/elsewhere', at('data/notes/link'));
    return 'data/notes/link has changed';
  },
  'an unlisted file': ({ at, parquet }) => {
    fs.copyFileSync(at(parquet), at(`${parquet}.copy.parquet`));
    return `${parquet}.copy.parquet is not listed in backup.json`;
  },
  'a short manifest': ({ at }) => {
    fs.truncateSync(at('backup.json'), 100);
    return 'backup.json is damaged';
  },
  'a manifest of another shape': ({ edit }) => {
    edit('backup.json', () => 'null');
    return 'backup.json is damaged';
  },
  'a changed manifest': ({ edit }) => {
    edit('backup.json', (text) => text.replace(/"migrations": \d+/, '"migrations": 1'));
    return 'backup.json is damaged';
  },
  'a later format': ({ edit }) => {
    edit('backup.json', () => '{"version": 3}');
    return 'needs a newer Headrace';
  },
};

test.each(Object.keys(DAMAGE))('restore names %s, and changes nothing', async (name) => {
  const backup = await setUp();
  const expected = DAMAGE[name](backup);
  const { code, stderr } = await backup.restore();
  expect(stderr).toMatch(expected);
  expect(code).not.toBe(0);
  expect(fs.existsSync(backup.project.dataDir)).toBe(false);
});

test('a copy of a backup restores, with the files and links that flows keep', async () => {
  const { project, restore } = await setUp();
  expect((await restore()).stdout).toContain('Restored 1 run and 1 table');
  expect(await project.query(TOTALS)).toEqual(await original.query(TOTALS));
  expect(project.read('.headrace/notes/a.txt')).toBe('some notes');
  expect(fs.readlinkSync(join(project.dataDir, 'notes/link'))).toBe('/nowhere');
});

test('a backup of format 1 restores, and says that it could not be verified', async () => {
  const { project, restore, edit } = await setUp();
  edit('backup.json', (text) =>
    JSON.stringify({ ...JSON.parse(text), version: 1, files: undefined, sha256: undefined }),
  );
  expect((await restore()).stderr).toContain('has no checksums');
  expect(await project.query(TOTALS)).toEqual(await original.query(TOTALS));
});
