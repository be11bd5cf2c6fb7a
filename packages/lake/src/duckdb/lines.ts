import { createReadStream } from 'node:fs';
import { join } from 'node:path';
import type { Session } from './session.ts';
import { quoteText } from './sql-text.ts';

const BATCH_BYTES = 512 * 1024;

/**
 * The values of a query's one text column, which hold no line break, about half a megabyte at a
 * time. They go by way of a file, so that rows for another system never become objects here.
 */
export async function* linesOf(session: Session, sql: string): AsyncGenerator<string[]> {
  const path = join(session.makeFolder(), 'lines.txt');
  await session.run(`copy (${sql}) to ${quoteText(path)} (format csv, header false, quote '')`);
  const options = { encoding: 'utf8', highWaterMark: BATCH_BYTES } as const;
  let rest = '';
  for await (const text of createReadStream(path, options)) {
    session.signal.throwIfAborted();
    const lines = (rest + text).split('\n');
    rest = lines.pop() ?? '';
    if (lines.length > 0) yield lines;
  }
}
