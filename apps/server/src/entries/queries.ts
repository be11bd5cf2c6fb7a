// The process in which users' SQL runs. `QueryProcess` starts it and talks to it.
import { DuckDbError, openLake } from '@headrace/lake';
import { SPILL_LIMIT } from '../queries/limits.ts';
import { type Reply, type Request, toFailure } from '../queries/messages.ts';
import { localQueries } from '../queries/operations.ts';

/** Room for Node itself and for results on their way out. */
const OVERHEAD_BYTES = 512 * 2 ** 20;
const UNITS = ['bytes', 'KiB', 'MiB', 'GiB', 'TiB', 'PiB'];

const [dataDir = '', memoryLimit] = process.argv.slice(2);
const lake = await openLake(dataDir, {
  memoryLimit: memoryLimit || undefined,
  spillLimit: SPILL_LIMIT,
});
const queries = localQueries(lake);
const running = new Map<number, AbortController>();
let watching: Promise<void> | undefined;

/** `process.exit` would wait for DuckDB's threads. */
function die(): void {
  process.kill(process.pid, 'SIGKILL');
}

/** DuckDB's limit does not count single values, such as a string of a gigabyte. */
async function watchMemory(): Promise<void> {
  const [setting] = await lake.withSession(undefined, (session) =>
    session.all<{ size: string }>("select current_setting('memory_limit') as size"),
  );
  const [amount, unit = ''] = setting?.size.split(' ') ?? [];
  const most = 1.5 * Number(amount) * 1024 ** UNITS.indexOf(unit) + OVERHEAD_BYTES;
  setInterval(() => process.memoryUsage.rss() > most && die(), 100);
}

async function answer(request: Request): Promise<void> {
  const { id } = request;
  if (request.operation === 'cancel') return running.get(id)?.abort();
  const stop = new AbortController();
  running.set(id, stop);
  try {
    watching ??= watchMemory();
    await watching;
    const output = await queries.run(request.operation, request.input as never, stop.signal);
    process.send?.({ id, output } satisfies Reply);
  } catch (error) {
    // After one of these, DuckDB refuses every statement.
    const isBroken = error instanceof DuckDbError && ['INTERNAL', 'FATAL'].includes(error.kind);
    process.send?.({ id, failure: toFailure(error) } satisfies Reply, () => isBroken && die());
  } finally {
    running.delete(id);
  }
}

process.on('message', answer);
process.on('disconnect', () => {
  setTimeout(die, 1000);
  lake.close().finally(die);
});
// Ctrl-C reaches the whole process group, and the server says when this one is to go.
process.on('SIGINT', () => {});
