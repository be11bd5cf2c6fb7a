import { PermanentError } from '@headrace/flow';
import { requestJson, requestText } from '../http/json-api.ts';
import type { Manager, Observer, State, Surroundings } from './job.ts';
import { runTool, submitCommand } from './spark-submit.ts';

export interface MasterPage {
  status: string;
  aliveworkers: number;
  workers: { id: string; webuiaddress: string }[];
  activeapps: { id: string; name: string }[];
  completedapps: { id: string; name: string; state: string }[];
}

export function readMaster(ui: string, signal: AbortSignal): Promise<MasterPage> {
  return requestJson({ url: new URL('json/', ui.replace(/\/?$/, '/')).href }, signal);
}

const linkTo = (ui: string | undefined, id: string): string | undefined =>
  ui && id.startsWith('app-') ? `${ui.replace(/\/$/, '')}/app/?appId=${id}` : undefined;

/** A driver on this worker. Its exit code is the application's own, and it dies with the worker. */
export function clientMode(surroundings: Surroundings): Manager {
  const { ui, master } = surroundings.config;
  const masterUi = master?.startsWith('spark://') ? ui : undefined;
  return {
    async submit(job, observer, signal) {
      let id: string | undefined;
      const onLine = (line: string): void => {
        observer.line(line);
        if (id) return;
        id = /\b(app-\d{14}-\d+|local-\d{13}|spark-[0-9a-f]{32})\b/.exec(line)?.[1];
        if (id) observer.identified(id, linkTo(masterUi, id));
      };
      observer.found(job.name);
      const { code } = await runTool(
        surroundings,
        submitCommand(surroundings, job),
        onLine,
        signal,
      );
      if (code !== 0) return 'failed';
      // A driver that catches the error exits with 0, though the master killed its application.
      const page = masterUi ? await readMaster(masterUi, signal).catch(() => undefined) : undefined;
      const ended = page?.completedapps.find((app) => app.id === id || app.name === job.name);
      if (ended && !id) observer.identified(ended.id, linkTo(masterUi, ended.id));
      return ended?.state === 'KILLED' || ended?.state === 'FAILED' ? 'failed' : 'succeeded';
    },
    async state(name, _, signal) {
      const active = masterUi ? (await readMaster(masterUi, signal)).activeapps : [];
      return active.some((app) => app.name === name) ? 'running' : 'failed';
    },
    /** Only a frozen worker's driver is still there to be killed. */
    async kill(name, signal) {
      const active = masterUi ? (await readMaster(masterUi, signal)).activeapps : [];
      for (const { id } of active.filter((app) => app.name === name)) {
        const url = `${masterUi?.replace(/\/$/, '')}/app/kill/?id=${id}&terminate=true`;
        await requestText({ url, method: 'POST' }, signal);
      }
    },
  };
}

interface DriverStatus {
  success: boolean;
  driverState?: string;
  workerId?: string;
  message?: string;
}

const DRIVER_STATES: Record<string, State> = {
  FINISHED: 'succeeded',
  FAILED: 'failed',
  KILLED: 'failed',
  ERROR: 'failed',
  UNKNOWN: 'unknown',
};

/** A driver in a standalone cluster. `spark-submit` exits with 0 however that driver ends. */
export function standaloneCluster(surroundings: Surroundings): Manager {
  const { master = '', ui, restUrl } = surroundings.config;
  const rest = `${restUrl || `http://${URL.parse(master.split(',')[0] ?? '')?.hostname}:6066`}/v1/submissions`;
  const logOffsets = { stderr: 0, stdout: 0 };

  async function followLog(
    id: string,
    workerId: string | undefined,
    observer: Observer,
    signal: AbortSignal,
  ): Promise<void> {
    const worker = ui && (await readMaster(ui, signal)).workers.find((it) => it.id === workerId);
    if (!worker) return;
    for (const type of ['stderr', 'stdout'] as const) {
      const query = `driverId=${id}&logType=${type}&offset=${logOffsets[type]}&byteLength=1000000`;
      const page = await requestText({ url: `${worker.webuiaddress}/log/?${query}` }, signal);
      // The first line says which bytes these are, and the last may be unfinished.
      const lines = page.split('\n').slice(1, -1);
      for (const line of lines) observer.line(line);
      logOffsets[type] += lines.reduce((sum, line) => sum + Buffer.byteLength(line) + 1, 0);
    }
  }

  return {
    async submit(job, observer, signal) {
      if (job.file.endsWith('.py')) {
        throw new PermanentError('a standalone cluster runs Python only with deployMode: client');
      }
      // Without the REST server, the driver could be neither followed nor killed.
      await requestText({ url: `${rest}/status/none` }, signal);
      let id: string | undefined;
      const onLine = (line: string): void => {
        observer.line(line);
        if (id) return;
        id = /\bdriver-\d{14}-\d+/.exec(line)?.[0];
        if (id) observer.found(id);
        if (id) observer.identified(id, ui);
      };
      await runTool(surroundings, submitCommand(surroundings, job), onLine, signal);
      return id ? 'running' : 'failed';
    },
    async state(id, observer, signal) {
      const status = await requestJson<DriverStatus>({ url: `${rest}/status/${id}` }, signal);
      await followLog(id, status.workerId, observer, signal).catch(() => {});
      if (status.message) observer.line(status.message);
      return status.success ? (DRIVER_STATES[status.driverState ?? ''] ?? 'running') : 'unknown';
    },
    async kill(id, signal) {
      await requestText({ url: `${rest}/kill/${id}`, method: 'POST' }, signal);
    },
  };
}
