import { join } from 'node:path';
import { expect, it } from 'vitest';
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
  const { outputs } = await runner.run(getFile, { path });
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
