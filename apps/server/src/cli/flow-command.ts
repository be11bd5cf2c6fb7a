import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { didYouMean, type Flow, formatProblem, UserError } from '@headrace/flow';
import { every, listRuns, liveWorkers, type Pins, type Worker } from '@headrace/scheduler';
import { globSync } from 'tinyglobby';
import { startRuntimeWorker } from '../execute/start-worker.ts';
import type { FlowFile } from '../project/flow-file.ts';
import { callsOf } from '../project/links.ts';
import { locateProject, type ProjectOptions } from '../project/project.ts';
import { warningsOf } from '../project/warnings.ts';
import { Workspace } from '../project/workspace.ts';
import { openRuntime, type Runtime } from '../runtime.ts';
import { sweep } from '../upkeep/upkeep.ts';
import { tell } from './output.ts';
import { describeWarning } from './progress.ts';
import { untilStopped } from './signals.ts';

export interface FlowCommandOptions extends ProjectOptions {
  param?: string[];
  json?: boolean;
}

export interface FlowCommand {
  runtime: Runtime;
  params: Record<string, string>;
  /** Set when the flows in use come from another checkout. */
  pins: Pins | undefined;
  /** Resolves on Ctrl-C. */
  stopped: Promise<unknown>;
  /** Sees to it that there is a worker. Gives the `pool` for runs, if the worker is this process. */
  findWorker(): Promise<string | undefined>;
}

/** What `run` and `backfill` share: the flow as it is on disk, its params, and a worker. */
export async function withFlow(
  id: string,
  options: FlowCommandOptions,
  work: (command: FlowCommand) => Promise<number>,
): Promise<number> {
  const project = locateProject(options);
  const given = parseParams(options.param ?? []);
  const stopped = untilStopped();
  const runtime = await openRuntime(project, tell);
  const workers = commandWorkers(runtime);
  try {
    const workspace = new Workspace(project, runtime.engine, runtime.secrets, id);
    const pins = await workspace.bringFlows();
    const params = resolvePaths(soundFlow(workspace.flows, id), given);
    for (const file of workspace.flows.filter((it) => it.id === id)) {
      for (const it of await warningsOf(file, runtime.engine, workspace.has))
        tell(describeWarning(it));
    }
    const exitCode = await work({ runtime, params, pins, stopped, findWorker: workers.find });
    // For those who never run a server.
    await sweep(runtime, AbortSignal.timeout(1000)).catch(runtime.engine.report);
    return exitCode;
  } finally {
    await workers.stop();
    await runtime.close();
  }
}

function parseParams(pairs: string[]): Record<string, string> {
  const entries = pairs.map((pair) => {
    const at = pair.indexOf('=');
    if (at < 1) throw new UserError(`--param takes name=value, not "${pair}"`, 'usage');
    return [pair.slice(0, at), pair.slice(at + 1)];
  });
  return Object.fromEntries(entries);
}

/** At a terminal, falling back on an older version would hide the mistake that was just made. */
function soundFlow(files: FlowFile[], id: string): Flow {
  const involved = new Set(files.filter((file) => file.id === id));
  for (const file of involved) {
    const called = callsOf(file).map(({ to }) => to);
    for (const other of files) if (called.includes(other.id)) involved.add(other);
  }
  const problems = [...involved].flatMap((file) => file.problems);
  if (problems.length > 0) {
    throw new UserError(problems.map((it) => formatProblem(it.file, it)).join('\n'), 'flow_broken');
  }
  const [{ flow } = { flow: undefined }] = involved;
  if (flow) return flow;
  const ids = files.map((file) => file.id);
  const hint = didYouMean(id, ids) || ` The project has: ${ids.join(', ') || 'none'}.`;
  throw new UserError(`no flow "${id}".${hint}`, 'usage');
}

/** A path typed in a shell means what it means there, if anything there matches it. */
function resolvePaths(flow: Flow, params: Record<string, string>): Record<string, string> {
  const entries = Object.entries(params).map(([name, value]) => {
    const isPath = flow.params[name]?.type === 'path' && value !== '';
    const isHere = isPath && (existsSync(value) || globSync(value).length > 0);
    return [name, isHere ? resolve(value) : value];
  });
  return Object.fromEntries(entries);
}

/** A server's workers do the work when there are any. Otherwise this process does. */
function commandWorkers(runtime: Runtime): {
  find(): Promise<string | undefined>;
  stop(): Promise<unknown>;
} {
  const { engine } = runtime;
  let own: Worker | undefined;
  let standIn: Worker | undefined;
  let watcher: { stop(): Promise<void> } | undefined;
  const anyResident = async (): Promise<boolean> =>
    (await liveWorkers(engine)).some((worker) => worker.resident && !worker.draining);

  /** The server has gone, or a run that it left unfinished stands in the way of this one. */
  async function standInIfStuck(): Promise<void> {
    if (standIn || (await anyResident())) return;
    if (own) {
      const queued = await listRuns(engine, { status: 'queued', pool: own.id, limit: 100 });
      const running = await listRuns(engine, { status: 'running', limit: 1000 });
      const left = new Set(running.filter((run) => !run.pool).map((run) => run.flow));
      if (!queued.some((run) => left.has(run.flow))) return;
    }
    tell('No server is running, so this command also takes on the runs that one left');
    standIn = await startRuntimeWorker(runtime, {});
  }

  return {
    async find() {
      if (!(await anyResident())) own = await startRuntimeWorker(runtime, { resident: false });
      watcher = every(2000, standInIfStuck, engine.report);
      return own?.id;
    },
    async stop() {
      await watcher?.stop();
      return Promise.all([own?.stop(0), standIn?.stop(0)]);
    },
  };
}
