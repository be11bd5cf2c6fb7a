import { once } from 'node:events';

/** A result, to stdout. It waits while a slow reader catches up. */
export async function print(text: string): Promise<void> {
  if (!process.stdout.write(`${text}\n`)) await once(process.stdout, 'drain');
}

/** Progress or a warning, to stderr. */
export function tell(message: string): void {
  process.stderr.write(`${message}\n`);
}
