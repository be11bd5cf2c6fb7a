import { messageOf } from '@headrace/flow';
import type { SparkConfig } from '../connections/spark.ts';
import { type ApiCall, requestJson } from '../http/json-api.ts';
import type { Manager, State } from './job.ts';

interface Batch {
  id: number;
  name: string | null;
  state: string;
  appId: string | null;
  appInfo?: { sparkUiUrl?: string | null };
}

const STATES: Record<string, State> = {
  success: 'succeeded',
  dead: 'failed',
  killed: 'failed',
  error: 'failed',
};
const LOG_PAGE = 1000;

export function callLivy<T>(
  { livy = '', auth }: SparkConfig,
  call: ApiCall,
  signal: AbortSignal,
): Promise<T> {
  const url = `${livy.replace(/\/$/, '')}/batches${call.url}`;
  return requestJson({ ...call, url, auth, headers: { 'X-Requested-By': 'Headrace' } }, signal);
}

/** The handle is the batch's name, which is known before the request that may be cut off. */
export function livy(config: SparkConfig): Manager {
  const ids = new Map<string, number>();
  let logLines = 0;

  async function idOf(name: string, signal: AbortSignal): Promise<number | undefined> {
    if (ids.has(name)) return ids.get(name);
    const { sessions } = await callLivy<{ sessions: Batch[] }>(
      config,
      { url: '?size=10000' },
      signal,
    );
    return sessions.find((batch) => batch.name === name)?.id;
  }

  return {
    async submit({ mainClass, arguments: args, ...job }, observer, signal) {
      observer.found(job.name);
      const body = { ...job, className: mainClass, args };
      const batch = await callLivy<Batch>(config, { url: '', method: 'POST', body }, signal);
      ids.set(job.name, batch.id);
      return 'running';
    },
    async state(name, observer, signal) {
      const id = await idOf(name, signal);
      if (id === undefined) return 'failed';
      const batch = await callLivy<Batch>(config, { url: `/${id}` }, signal).catch((error) => {
        if (!/ answered 404/.test(messageOf(error))) throw error;
      });
      if (!batch) return 'failed';
      if (batch.appId) observer.identified(batch.appId, batch.appInfo?.sparkUiUrl ?? undefined);
      const url = `/${id}/log?from=${logLines}&size=${LOG_PAGE}`;
      const { log } = await callLivy<{ log: string[] }>(config, { url }, signal);
      for (const line of log) observer.line(line);
      if (ids.has(name)) logLines += log.length;
      return log.length === LOG_PAGE && ids.has(name)
        ? 'running'
        : (STATES[batch.state] ?? 'running');
    },
    async kill(name, signal) {
      const id = await idOf(name, signal);
      if (id !== undefined) await callLivy(config, { url: `/${id}`, method: 'DELETE' }, signal);
    },
  };
}
