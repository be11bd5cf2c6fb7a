import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { putFile } from '../../src/put/put-file.ts';
import { createRowsRunner } from '../rows.ts';

it.each([
  [{ path: 'a.csv' }, "n,text\n-1,'=1+1\n"],
  [{ path: 'a.txt', format: 'csv', escapeFormulas: false }, 'n,text\n-1,=1+1\n'],
  [{ path: 'new/a.jsonl' }, '{"n":-1,"text":"=1+1"}\n'],
  [{ path: 'a.json' }, '[\n\t{"n":-1,"text":"=1+1"}\n]\n'],
  [{ path: 'a.parquet' }, expect.stringMatching(/^PAR1/)],
])('writes rows with %j', async (settings, expected) => {
  const runner = await createRowsRunner();
  const rows = await runner.rowsOf("select -1 as n, '=1+1' as text");
  await runner.run(putFile, settings, { inputs: { rows } });
  expect(readFileSync(join(runner.projectDir, settings.path), 'utf8')).toEqual(expected);
});

it('copies files into a folder, but never one over another', async () => {
  const runner = await createRowsRunner();
  const put = async (path, contents) =>
    runner.run(putFile, { path }, { inputs: { files: await runner.files(contents) } });
  await put('out/', { a: '1', b: '2' });
  expect(readdirSync(join(runner.projectDir, 'out'))).toEqual(['a', 'b']);
  await expect(put('one', { a: '1', b: '2' })).rejects.toThrow('End the path with "/"');
  await expect(put('out/', { a: '1', 'x/a': '2' })).rejects.toThrow('two files are named "a"');
});

it('leaves the old file when the attempt has been superseded', async () => {
  const runner = await createRowsRunner();
  await runner.files({ 'out/a': 'old' });
  const inputs = { files: await runner.files({ a: 'new' }) };
  const assertCurrent = () => Promise.reject(new Error('superseded'));
  await expect(runner.run(putFile, { path: 'out/a' }, { inputs, assertCurrent })).rejects.toThrow();
  expect(readdirSync(join(runner.projectDir, 'out'))).toEqual(['a']);
  expect(readFileSync(join(runner.projectDir, 'out/a'), 'utf8')).toBe('old');
});
