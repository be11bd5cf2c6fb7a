import { UserError } from '@headrace/flow/errors';
import { CommanderError } from 'commander';
import { tell } from '../cli/output.ts';
import { createProgram } from '../cli/program.ts';

function exitCodeOf(error: unknown): number {
  // Commander has printed its own message.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  const isSystemError = error instanceof Error && 'syscall' in error;
  if (error instanceof UserError || isSystemError) tell(`error: ${error.message}`);
  else console.error(error);
  return error instanceof UserError && error.code === 'usage' ? 2 : 1;
}

// Node 20 has no `navigator`, and `pg` then loads all of `fetch` to learn where it is running.
if (!('navigator' in globalThis))
  Object.assign(globalThis, { navigator: { userAgent: 'Node.js' } });

// As in `headrace query … | head`. A command that serves or runs flows must still clean up.
process.stdout.on('error', () => process.argv.includes('query') && process.exit(0));
process.stderr.on('error', () => {});

let exitCode = 0;
try {
  await createProgram((code) => {
    exitCode = code;
  }).parseAsync();
} catch (error) {
  exitCode = exitCodeOf(error);
}
// A library's leftover timer or socket must not keep a finished command alive.
process.stdout.write('', () => process.stderr.write('', () => process.exit(exitCode)));
