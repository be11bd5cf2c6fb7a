import { setTimeout as sleep } from 'node:timers/promises';
import { type Json, messageOf, UserError } from '@headrace/flow';
import type { RunContext } from '../processor.ts';
import type { Job, Manager, Observer, State, Surroundings } from './job.ts';
import { kubernetesCluster } from './kubernetes.ts';
import { livy } from './livy.ts';
import { clientMode, standaloneCluster } from './standalone.ts';
import { yarn } from './yarn.ts';

const KILL_MILLIS = 20_000;
const UNKNOWN_MILLIS = 10 * 60_000;
/** The line that ends a Python traceback or starts a Java one. */
const CAUSE =
  /^\s*(?:Exception in thread \S+ |Caused by: |: )?([\w.$]*(?:Error|Exception)\b(?::.*)?)$|^Error: (.*)/;

export function managerFor(surroundings: Surroundings): Manager {
  const { config } = surroundings;
  if (config.livy) return livy(config);
  if (config.master === 'yarn') return yarn(surroundings);
  if (config.deployMode === 'client') return clientMode(surroundings);
  return config.master?.startsWith('k8s://')
    ? kubernetesCluster(surroundings)
    : standaloneCluster(surroundings);
}

type Context = Pick<RunContext<unknown>, 'signal' | 'log' | 'memo' | 'assertCurrent'>;

/** Runs an application to its end. Whatever stops this, the application does not outlive it. */
export async function runJob(
  manager: Manager,
  job: Job,
  context: Context,
): Promise<Record<string, Json>> {
  const { signal, log, memo } = context;
  const result: Record<string, Json> = { applicationId: null, url: null };
  let handle: string | undefined;
  let cause: string | undefined;
  // A Python job dies with its traceback. What Spark logs after that comes from shutting down.
  let traceback: 'none' | 'begun' | 'told' | 'over' = 'none';
  const observer: Observer = {
    found(found) {
      handle = found;
      memo
        .save(found)
        .catch((error) => log.warn(`Could not record the application: ${messageOf(error)}`));
    },
    identified(applicationId, url) {
      if (result.applicationId !== applicationId)
        log.info(`Application ${applicationId} ${url ?? ''}`);
      Object.assign(result, { applicationId, url: url ?? null });
    },
    line(text) {
      const match = CAUSE.exec(text);
      if (text.startsWith('Traceback (most recent')) traceback = 'begun';
      else if (traceback === 'begun' && match) traceback = 'told';
      else if (traceback === 'told' && / (WARN|ERROR) /.test(text)) traceback = 'over';
      if (traceback !== 'over') cause = match?.[1] ?? match?.[2] ?? cause;
      log[match || / ERROR /.test(text) ? 'error' : / WARN /.test(text) ? 'warn' : 'info'](text);
    },
  };

  if (typeof memo.value === 'string') {
    log.info(`Making sure that an earlier attempt's application (${memo.value}) has ended`);
    await end(manager, memo.value, context);
  }
  await context.assertCurrent();
  try {
    let state = await manager.submit(job, observer, signal);
    if (handle && state !== 'succeeded' && state !== 'failed') {
      state = await finalState(manager, handle, observer, context);
    }
    if (state === 'succeeded') return result;
  } catch (error) {
    const evenIfCancelled = { log, signal: AbortSignal.timeout(KILL_MILLIS) };
    const warn = (failure: unknown): void =>
      log.warn(`${handle} may still be running: ${messageOf(failure)}`);
    if (handle) await end(manager, handle, evenIfCancelled).catch(warn);
    throw error;
  }
  const subject = ['the Spark application', result.applicationId].filter(Boolean).join(' ');
  throw new UserError(`${subject} failed${cause ? `: ${cause.slice(0, 1000)}` : '. See its log'}`);
}

async function end(
  manager: Manager,
  handle: string,
  context: Pick<Context, 'signal' | 'log'>,
): Promise<void> {
  const silent = { found() {}, identified() {}, line() {} };
  const state = await manager.state(handle, silent, context.signal).catch(() => 'running');
  if (state === 'succeeded' || state === 'failed') return;
  await manager.kill(handle, context.signal);
  // A cluster that has forgotten an application will never say that it has ended.
  if (state === 'running') await finalState(manager, handle, silent, context);
}

async function finalState(
  manager: Manager,
  handle: string,
  observer: Observer,
  { signal, log }: Pick<Context, 'signal' | 'log'>,
): Promise<State> {
  let knownAt = Date.now();
  for (let pause = 200; ; pause = Math.min(pause * 1.5, 5000)) {
    const state = await manager.state(handle, observer, signal).catch((error) => {
      signal.throwIfAborted();
      log.warn(messageOf(error));
      return 'unknown' as const;
    });
    if (state === 'succeeded' || state === 'failed') return state;
    if (state === 'running') knownAt = Date.now();
    if (Date.now() - knownAt > UNKNOWN_MILLIS) {
      throw new UserError(`the cluster has not told the state of ${handle} for ten minutes`);
    }
    await sleep(pause, undefined, { signal });
  }
}
