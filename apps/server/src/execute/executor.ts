import { existsSync, mkdirSync, rmdirSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { dirname } from 'node:path';
import {
  type Json,
  messageOf,
  type Outcome,
  PermanentError,
  publicationOf,
  UserError,
} from '@headrace/flow';
import type { Lake } from '@headrace/lake';
import type { RunContext } from '@headrace/processors';
import { type Assignment, describeHolder, type Execute } from '@headrace/scheduler';
import { findConnection, resolveConnection, secretsUsedBy } from '../project/connections.ts';
import { type Project, readConfig } from '../project/project.ts';
import { Mask } from '../secrets/mask.ts';
import { type Secrets, splitEnvironment } from '../secrets/secrets.ts';
import { prepareNode } from './prepare-node.ts';
import { repeatOf } from './repeat.ts';
import { holdFor } from './table-use.ts';
import { batchTaker } from './take-batch.ts';
import { TaskLog } from './task-log.ts';
import { executeTogether, NotPublished, type PublishTogether } from './together.ts';
import { watchingFiles } from './watch-files.ts';
import { attemptLogFile, attemptWorkDir, fromStored, toStored } from './work-area.ts';

export interface Surroundings {
  project: Project;
  lake: Lake;
  secrets: Secrets;
}

const CONNECTION_POLL_MILLIS = 500;
const TABLE_POLL_MILLIS = 200;
const MERGED_ALREADY =
  'left its table as it is, because an earlier run merged this batch into it. Any other node that ' +
  'uses the merged rows has counted the batch twice: let it read the table after this node instead';

/** Joins the scheduler to the processors: it does for each task all that is common to them. */
export function createExecutor(surroundings: Surroundings): Execute {
  const { dataDir } = surroundings.project;
  const { env, withheld } = splitEnvironment();
  const others = new Mask();
  others.add(withheld);
  const executeOne = async (
    task: Assignment,
    publishTogether?: PublishTogether,
  ): Promise<Outcome> => {
    // Later nodes compute with a result, so only the node's own secrets are taken out of that.
    const mask = new Mask();
    const all = { text: (text: string) => others.text(mask.text(text)) };
    const log = new TaskLog(attemptLogFile(dataDir, task), all);
    const workDir = attemptWorkDir(dataDir, task);
    let isIdle = false;
    const warn = (message: string): Promise<void> => {
      log.warn(message);
      return task.warn(all.text(message));
    };
    try {
      const own = { log, warn, workDir, env, publishTogether };
      const outcome = await perform(surroundings, task, mask, own);
      isIdle = 'shortfall' in outcome && outcome.shortfall?.kind === 'idle';
      return storable(outcome, dataDir, mask);
    } catch (caught) {
      if (caught instanceof NotPublished) throw caught;
      const error = task.signal.aborted ? task.signal.reason : caught;
      const message = all.text(explain(error));
      log.error(isBug(error) ? (error.stack ?? message) : message);
      await rm(workDir, { recursive: true, force: true }).catch(() => {});
      throw error instanceof PermanentError ? new PermanentError(message) : new Error(message);
    } finally {
      log.flush();
      removeIfEmpty(workDir);
      // An idle run soon leaves the record, and retention would then never find its folder.
      if (isIdle) removeIfEmpty(dirname(workDir));
    }
  };
  return (task) =>
    publicationOf(task.version.definition).publishers.includes(task.node)
      ? executeTogether(surroundings.lake, task, executeOne)
      : executeOne(task);
}

async function perform(
  surroundings: Surroundings,
  task: Assignment,
  mask: Mask,
  own: Pick<RunContext<unknown>, 'log' | 'warn' | 'workDir' | 'env' | 'publishTogether'>,
): Promise<Outcome> {
  const { project, lake, secrets } = surroundings;
  const { definition: flow, files } = task.version;
  const prepared = await prepareNode(
    {
      ...task,
      flow,
      files,
      dataDir: project.dataDir,
      confineTo: task.trusted ? undefined : project,
    },
    secrets,
    mask,
  );
  if (!prepared) return { skip: `Its condition is false: ${flow.nodes[task.node]?.when}` };
  const { processor, settings, values, inputs, connections } = prepared;
  task.recordSettings(mask.json(settings as Json));

  const hold = holdFor(task.version, task.params, task.node, settings);
  const holder = hold && (await task.holdTables(hold));
  if (holder) {
    const tables = hold.tables.join(', ');
    const reason = `Waiting for ${describeHolder(holder)}, which is changing ${tables}`;
    return { pause: { millis: TABLE_POLL_MILLIS, reason, beforeStart: true } };
  }
  for (const name of connections) {
    const limit = readConfig(project).connections[name]?.concurrency;
    if (limit === undefined || (await task.takePlace(`connection ${name}`, limit))) continue;
    const reason = `Waiting for connection "${name}", which allows ${limit} at a time`;
    return { pause: { millis: CONNECTION_POLL_MILLIS, reason, beforeStart: true } };
  }

  const { run, node, date, attempt, signal, assertCurrent, exclusive } = task;
  const repeat = await repeatOf(task, project.dir, lake);
  if (repeat.merged) {
    await own.warn(MERGED_ALREADY);
    return repeat.merged;
  }
  const outcome = await watchingFiles(processor, task, project.dataDir).run({
    ...own,
    // Made on first use: many tasks write nothing, and a folder costs more than all else they do.
    get workDir() {
      if (!existsSync(own.workDir)) mkdirSync(own.workDir, { recursive: true });
      return own.workDir;
    },
    settings,
    values,
    sqlTimezone: prepared.sqlTimezone,
    lake,
    signal,
    assertCurrent,
    exclusive,
    takeBatch: batchTaker(task),
    memo: { value: task.memo ?? undefined, save: task.saveMemo },
    projectDir: project.dir,
    inputs: inputs.map(({ name, data }) => ({ name, data: fromStored(project.dataDir, data) })),
    flowInput: task.input ? fromStored(project.dataDir, task.input) : undefined,
    task: { run, flow: flow.id, node, date, attempt, ...repeat.facts },
    connection: connectionOpener(surroundings, mask),
    connectionType: connectionTypeFinder(surroundings.project),
  });
  // A pattern that stays inside the allowed folders can still match a link that leads out of them.
  const found = 'outputs' in outcome ? Object.values(outcome.outputs ?? {}) : [];
  for (const file of found.flatMap((data) => data.files)) prepared.checkFile?.(file.path);
  return 'calls' in outcome ? { calls: outcome.calls.map(repeat.applyTo) } : outcome;
}

export function connectionTypeFinder(project: Project): RunContext<unknown>['connectionType'] {
  return (types, name) => {
    const names = types.map((it) => it.name);
    const { type } = findConnection(readConfig(project), name, names);
    return types[names.indexOf(type)] as (typeof types)[number];
  };
}

export function connectionOpener(
  { project, secrets }: Surroundings,
  mask: Mask,
): RunContext<unknown>['connection'] {
  return async (type, name) => {
    const entry = findConnection(readConfig(project), name, [type.name]);
    const values = await secrets.read(secretsUsedBy(entry));
    mask.add(Object.values(values));
    const { config, sensitive } = resolveConnection(name, entry, type, values);
    mask.add(sensitive);
    return config;
  };
}

/** An outcome as the record keeps it: paths relative to the data folder, and no secret in its text. */
function storable(outcome: Outcome, dataDir: string, mask: Mask): Outcome {
  if ('pause' in outcome || 'skip' in outcome) return mask.json(outcome);
  if ('calls' in outcome) {
    const calls = outcome.calls.map(({ input, ...call }) => {
      if (JSON.stringify(mask.json(call.params)) !== JSON.stringify(call.params ?? null)) {
        throw new PermanentError('params are stored with a run, so they cannot hold a secret');
      }
      return { ...call, input: input && toStored(dataDir, input) };
    });
    return { calls };
  }
  const { outputs = {}, ...facts } = outcome;
  const stored = Object.entries(outputs).map(([port, data]) => [port, toStored(dataDir, data)]);
  return { ...mask.json(facts), outputs: Object.fromEntries(stored) };
}

function explain(error: unknown): string {
  const message = messageOf(error);
  if (!/ENOSPC|No space left on device/.test(message)) return message;
  return `the disk is full. Free some space, then retry (${message})`;
}

function isBug(error: unknown): error is Error {
  return (
    !(error instanceof UserError) && (error instanceof TypeError || error instanceof RangeError)
  );
}

function removeIfEmpty(folder: string): void {
  try {
    if (existsSync(folder)) rmdirSync(folder);
  } catch {
    // It holds outputs.
  }
}
