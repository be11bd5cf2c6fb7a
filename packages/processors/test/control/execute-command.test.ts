import { spawn, spawnSync } from 'node:child_process';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { PermanentError } from '@headrace/flow';
import { build } from 'esbuild';
import { expect, onTestFinished, test } from 'vitest';
import { executeCommand } from '../../src/control/execute-command.ts';
import { createRunner } from '../runner.ts';

const sh = (script: string) => ['sh', '-c', script];
/** Prints the id of a grandchild that ignores SIGTERM. */
const STUBBORN = sh('trap "" TERM; sleep 300 & echo $!; wait');

function isAlive(pid: string): boolean {
  const state = spawnSync('ps', ['-o', 'stat=', '-p', pid], { encoding: 'utf8' }).stdout.trim();
  return state !== '' && !state.startsWith('Z');
}

test('passes arguments as they are, and logs both streams', async () => {
  const runner = await createRunner();
  const command = [...sh('echo careful >&2; printf "%s\\n%s" "$1" "$2"'), 'sh', '$HOME; *', 5];
  const done = await runner.run(executeCommand, { command });
  expect(runner.logs).toContainEqual({ level: 'info', message: '$HOME; *' });
  expect(runner.logs).toContainEqual({ level: 'warn', message: 'careful' });
  expect(done.result).toEqual({ lastLine: '5' });
});

test("runs in the project, with the given environment and not the worker's", async () => {
  const runner = await createRunner();
  await runner.files({ 'here.txt': 'found' });
  const command = sh('echo "$(cat here.txt) $A $B [$VITEST]"');
  const env = { PATH: process.env.PATH, A: 'given', B: 'given' };
  await runner.run(executeCommand, { command, env: { B: 2 } }, { env });
  expect(runner.logText()).toBe('found given 2 []');
});

test('reads its inputs, and outputs what it prints and writes', async () => {
  const runner = await createRunner();
  const inputs = { days: await runner.files({ 'a/day.txt': 'one\n', 'b/day.txt': 'two\n' }) };
  const command = sh('cat "$HEADRACE_INPUT_DIR"/days/*; echo hi > "$HEADRACE_OUTPUT_DIR/note"');
  const done = await runner.run(executeCommand, { command, stdout: 'all.txt' }, { inputs });
  const { files } = done.outputs.out;
  expect(files.map((file) => file.name)).toEqual(['all.txt', 'note']);
  expect(await readFile(files[0].path, 'utf8')).toBe('one\ntwo\n');
  expect(runner.logs).toEqual([]);
});

test.each([
  [sh('echo no disk >&2; exit 3'), '"sh" exited with code 3: no disk', false],
  [sh('kill -KILL $$'), 'was ended by SIGKILL', false],
  [['echo hello'], 'give each argument as its own item', true],
  [['./plain.sh'], 'chmod +x', true],
  [['echo', 'a\0b'], 'NUL', true],
])('explains why %j failed', async (command, message, permanent) => {
  const runner = await createRunner();
  await runner.files({ 'plain.sh': 'true' });
  const error = await runner.run(executeCommand, { command }).catch((it) => it);
  expect(error.message).toContain(message);
  expect(error instanceof PermanentError).toBe(permanent);
});

test('leaves nothing running in the background', async () => {
  const runner = await createRunner();
  const done = await runner.run(executeCommand, { command: sh('sleep 300 & echo $!') });
  await expect.poll(() => isAlive(done.result.lastLine)).toBe(false);
});

test('a cancel ends the whole process group', async () => {
  const runner = await createRunner();
  const cancel = new AbortController();
  const running = runner.run(executeCommand, { command: STUBBORN }, { signal: cancel.signal });
  await expect.poll(() => runner.logs.length > 0 && isAlive(runner.logText())).toBe(true);
  cancel.abort(new Error('cancelled'));
  await expect(running).rejects.toThrow('cancelled');
  await expect.poll(() => isAlive(runner.logText())).toBe(false);
});

test('the group ends when the worker is killed', async () => {
  const { projectDir } = await createRunner();
  const [program, ...args] = STUBBORN;
  const contents = `
    import { runProcess } from '../../src/process/run-process.ts';
    runProcess({ ...${JSON.stringify({ program, args })}, env: process.env,
      signal: new AbortController().signal, stdout: console.log, stderr: console.error });`;
  const outfile = join(projectDir, 'worker.cjs');
  const stdin = { contents, resolveDir: import.meta.dirname };
  await build({ stdin, outfile, bundle: true, platform: 'node' });
  const worker = spawn(process.execPath, [outfile]);
  onTestFinished(() => void worker.kill('SIGKILL'));
  let pid = '';
  worker.stdout.on('data', (line) => {
    pid = String(line).trim();
  });
  await expect.poll(() => pid !== '' && isAlive(pid)).toBe(true);
  worker.kill('SIGKILL');
  await expect.poll(() => isAlive(pid)).toBe(false);
});
