import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';
import { UserError } from '@headrace/flow';
import { entryPath } from '../installation.ts';
import { splitEnvironment } from '../secrets/secrets.ts';
import { INTERRUPT_MILLIS, MAX_QUERIES_AT_ONCE } from './limits.ts';
import { fromFailure, type Reply, type Request } from './messages.ts';
import type { InputOf, Operation, OutputOf, Queries } from './operations.ts';

interface Job {
  request: Request;
  resolve(output: unknown): void;
  reject(error: unknown): void;
  /** Set once it is cancelled: kills the process unless that answers first. */
  deadline?: NodeJS.Timeout;
}

const CRASHED =
  'the process that runs queries ended, most likely for want of memory. If this query is the ' +
  'cause, narrow it or raise HEADRACE_QUERY_MEMORY_LIMIT. Otherwise run it again';

/**
 * Runs users' SQL in a child process, which starts on first use and again after it ends. Whatever
 * a query does to DuckDB, the server carries on.
 */
export class QueryProcess implements Queries {
  private child: ChildProcess | undefined;
  private waiting: Job[] = [];
  private readonly running = new Map<number, Job>();
  private lastId = 0;
  private stopped = false;

  constructor(
    private readonly dataDir: string,
    private readonly warn: (message: string) => void,
    private readonly memoryLimit = process.env.HEADRACE_QUERY_MEMORY_LIMIT ||
      process.env.HEADRACE_MEMORY_LIMIT,
  ) {}

  /** Rejects as soon as `signal` aborts, whether the work was waiting or running. */
  async run<Name extends Operation>(
    operation: Name,
    input: InputOf<Name>,
    signal: AbortSignal,
  ): Promise<OutputOf<Name>> {
    signal.throwIfAborted();
    if (this.stopped) throw stopping();
    let cancel = (): void => {};
    const output = new Promise((resolve, reject) => {
      const job = { request: { id: ++this.lastId, operation, input }, resolve, reject };
      cancel = () => this.cancel(job, signal.reason);
      this.waiting.push(job);
    });
    signal.addEventListener('abort', cancel);
    this.dispatch();
    try {
      return (await output) as OutputOf<Name>;
    } finally {
      signal.removeEventListener('abort', cancel);
    }
  }

  async stop(): Promise<void> {
    this.stopped = true;
    const { child } = this;
    for (const job of [...this.waiting.splice(0), ...this.detach()]) job.reject(stopping());
    if (!child?.connected) return;
    const timer = setTimeout(() => child.kill('SIGKILL'), INTERRUPT_MILLIS);
    child.disconnect();
    await once(child, 'exit').finally(() => clearTimeout(timer));
  }

  private dispatch(): void {
    while (this.running.size < MAX_QUERIES_AT_ONCE) {
      const job = this.waiting.shift();
      if (!job) return;
      this.running.set(job.request.id, job);
      this.child ??= this.start();
      this.child.send(job.request);
    }
  }

  private start(): ChildProcess {
    const child = fork(entryPath('queries'), [this.dataDir, this.memoryLimit ?? ''], {
      stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
      execArgv: [],
      // Each running statement holds one of Node's threads, of which there are four by default.
      env: { ...splitEnvironment().env, UV_THREADPOOL_SIZE: String(MAX_QUERIES_AT_ONCE + 4) },
    });
    const lose = (cause: string): void => {
      if (this.child !== child) return;
      this.warn(`the query process ended (${cause})`);
      child.kill('SIGKILL');
      for (const job of this.detach()) job.reject(new UserError(CRASHED));
      this.dispatch();
    };
    child.on('message', (reply: Reply) => this.child === child && this.settle(reply));
    child.on('error', (error) => lose(error.message));
    child.on('close', (code, signal) => lose(signal ?? `exit code ${code}`));
    return child;
  }

  private settle(reply: Reply): void {
    const job = this.running.get(reply.id);
    this.running.delete(reply.id);
    clearTimeout(job?.deadline);
    if ('failure' in reply) job?.reject(fromFailure(reply.failure));
    else job?.resolve(reply.output);
    this.dispatch();
  }

  private cancel(job: Job, reason: unknown): void {
    job.reject(reason);
    this.waiting = this.waiting.filter((other) => other !== job);
    const { id } = job.request;
    if (!this.running.has(id)) return;
    this.child?.send({ id, operation: 'cancel' } satisfies Request);
    job.deadline = setTimeout(() => this.replace(), INTERRUPT_MILLIS);
  }

  /** Kills the process. The queries that were not cancelled start again in the next one. */
  private replace(): void {
    this.warn('a query ignored its cancel, so the query process is being replaced');
    this.child?.kill('SIGKILL');
    this.waiting.unshift(...this.detach().filter((job) => !job.deadline));
    this.dispatch();
  }

  /** Forgets the process, and gives the jobs that it had. */
  private detach(): Job[] {
    const jobs = [...this.running.values()];
    for (const job of jobs) clearTimeout(job.deadline);
    this.running.clear();
    this.child = undefined;
    return jobs;
  }
}

function stopping(): UserError {
  return new UserError('the server is stopping', 'unavailable');
}
