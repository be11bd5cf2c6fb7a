import { appendFileSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { getFile } from '../../src/get/get-file.ts';
import { createRunner } from '../runner.ts';

it.each([
  ['in/*.csv', ['in/a (1).csv', 'in/p2.csv', 'in/p10.csv']],
  ['PROJECT/**/p2.*', ['in/p2.csv', 'in/sub/p2.json']],
  ['in/a (1).csv', ['in/a (1).csv']],
  ['in/* (1).csv', ['in/a (1).csv']],
  ['in/sub', ['in/sub/p2.json']],
])('finds %s where it lies', async (pattern, expected) => {
  const runner = await createRunner();
  await runner.files({
    'in/p10.csv': '',
    'in/p2.csv': '',
    'in/a (1).csv': '',
    'in/sub/p2.json': '',
  });
  const path = pattern.replace('PROJECT', runner.projectDir);
  const { outputs } = await runner.run(getFile, { path, quietFor: '0s' });
  expect(outputs.out.files.map((file) => file.path)).toEqual(
    expected.map((name) => join(runner.projectDir, name)),
  );
});

it('says where it looked when nothing matches', async () => {
  const runner = await createRunner();
  await expect(runner.run(getFile, { path: '*.csv' })).rejects.toThrow(
    `no file matches "${runner.projectDir}/*.csv"`,
  );
});

it('fails for a file that is still being written', async () => {
  const runner = await createRunner();
  const [{ path }] = (await runner.files({ 'a.csv': 'id\n' })).files;
  const writer = setInterval(() => appendFileSync(path, '1\n'), 20);
  onTestFinished(() => clearInterval(writer));
  await expect(runner.run(getFile, { path })).rejects.toThrow(`${path} is still being written`);
});

it('does not wait for a file that has long been quiet, or for a preview', async () => {
  const runner = await createRunner();
  const [old, fresh] = (await runner.files({ 'old.csv': 'id\n', 'new.csv': 'id\n' })).files;
  utimesSync(old.path, 1, 1);
  const sample = { rows: 1, bytes: 100, partial: false };
  const runs = await Promise.all([
    runner.run(getFile, { path: old.path, quietFor: '1d' }),
    runner.run(getFile, { path: fresh.path, quietFor: '1d' }, { sample }),
  ]);
  expect(runs.map(({ result }) => result.files)).toEqual([1, 1]);
});
