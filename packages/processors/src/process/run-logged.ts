import { UserError } from '@headrace/flow';
import { z } from 'zod';
import type { Log } from '../processor.ts';
import { type Scalar, scalarSchema } from '../scalar.ts';
import { type ProcessOptions, runProcess } from './run-process.ts';

const LONGEST_REASON = 500;

export const envField = z
  .record(z.string().regex(/^[^=]+$/), scalarSchema)
  .optional()
  .meta({ title: 'Environment', description: 'More environment variables. Pass secrets here.' });

export function textValues(values: Record<string, Scalar> = {}): Record<string, string> {
  return Object.fromEntries(Object.entries(values).map(([name, value]) => [name, `${value}`]));
}

/** Runs a program into the log, and fails if it does. Gives the last line that it printed. */
export async function runLogged(
  name: string,
  log: Log,
  options: Omit<ProcessOptions, 'stdout' | 'stderr'> & { stdout?: number | undefined },
): Promise<string> {
  const last = { stdout: '', stderr: '' };
  const logFrom = (stream: keyof typeof last) => (line: string) => {
    last[stream] = line;
    log[stream === 'stdout' ? 'info' : 'warn'](line);
  };
  const stdout = options.stdout ?? logFrom('stdout');
  const exit = await runProcess({ ...options, stdout, stderr: logFrom('stderr') });
  if (exit.code === 0) return last.stdout;
  const how = exit.signal ? `was ended by ${exit.signal}` : `exited with code ${exit.code}`;
  const isShort = last.stderr && last.stderr.length <= LONGEST_REASON;
  throw new UserError(
    `${name} ${how}${isShort ? `: ${last.stderr}` : '. See its log.'}`,
    'command',
  );
}
