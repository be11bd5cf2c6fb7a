import { expect, test } from 'vitest';
import { logMessage } from '../../src/control/log-message.ts';
import { createRunner } from '../runner.ts';

test('logs at its level, and passes its input on', async () => {
  const runner = await createRunner();
  const files = await runner.files({ 'a.txt': 'a' });
  const done = await runner.run(logMessage, { message: 7, level: 'warn' }, { inputs: { files } });
  expect(runner.logs).toEqual([{ level: 'warn', message: '7' }]);
  expect(done.outputs).toEqual({ out: files });
});
