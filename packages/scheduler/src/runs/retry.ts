import {
  dataAncestorsOf,
  dependenciesOf,
  inDependencyOrder,
  isFinished,
  type Outputs,
  type ParamValues,
  sqlTimezoneOf,
  UserError,
} from '@headrace/flow';
import { sql } from 'kysely';
import type { Engine } from '../engine.ts';
import type { Version } from '../flows/versions.ts';
import { toJson } from '../record/database.ts';
import { inheritBatches, outdatedReaders } from '../tasks/repeated-batches.ts';
import { admit } from './admit.ts';
import { insertRun } from './create.ts';
import { loadOfRetry } from './loads.ts';
import { getRun, type RunRecord } from './read.ts';
import { inStep } from './transition.ts';
import { undoneNodes } from './undo.ts';

export interface Retry {
  /** `failed` keeps the work that finished. `start` does all of it again. */
  from: 'failed' | 'start';
  version: 'same' | 'latest';
  /** Whether these outputs' files are still there, and whole. */
  isKept(outputs: Outputs): boolean;
  /** Whether those files are as they were. By default they are. */
  isUnchanged?(outputs: Outputs): boolean;
  /** For each node that reads a table which the flow then writes: the nodes that write it. */
  writersAfter(version: Version, params: ParamValues): Map<string, string[]>;
}

/** Starts a new run of a finished one's period, params and input. Returns its id. */
export async function retryRun(engine: Engine, id: string, retry: Retry): Promise<string> {
  const old = await getRun(engine, id);
  if (!isFinished(old.status)) throw new UserError('this run has not finished yet', 'conflict');
  if (old.input && !retry.isKept({ input: old.input })) {
    throw new UserError(
      'the rows passed to this run are gone or cut short. Run its caller',
      'gone',
    );
  }
  if (old.input && retry.isUnchanged?.({ input: old.input }) === false) {
    throw new UserError('a file passed to this run has changed since. Run its caller', 'gone');
  }
  const before = await engine.versions.get(engine.db, old.flow, old.version);
  const version =
    retry.version === 'same' ? before : await engine.versions.current(engine.db, old.flow);
  const [was, is] = [before.definition.period, version.definition.period];
  if (was !== is) {
    throw new UserError(
      `this run was about one ${was}, and the flow's period is now the ${is}. ` +
        'Retry it with the same version, or backfill that time',
      'conflict',
    );
  }
  const params = Object.entries(old.params).filter(([name]) => name in version.definition.params);

  return inStep(engine, async (step) => {
    const stale = [...(await outdatedReaders(step.trx, old)), ...(await undoneNodes(step.trx, id))];
    const reused = retry.from === 'failed' ? reusedNodes(old, before, version, retry, stale) : [];
    const run = await insertRun(step, version, {
      trigger: 'manual',
      retryOf: id,
      date: old.date,
      params: Object.fromEntries(params),
      input: old.input && toJson(old.input),
      callKey: old.callKey,
      giver: old.giver,
      trusted: old.trusted,
      pins: retry.version === 'same' ? old.pins : null,
      ...loadOfRetry(old, retry.from),
    });
    const warnings = toJson(old.warnings.filter(({ node }) => reused.includes(node)));
    await step.trx.updateTable('runs').set({ warnings }).where('id', '=', run).execute();
    await sql`
      update tasks set
        phase = old.phase, rows = old.rows, outputs = old.outputs, result = old.result,
        shortfall = old.shortfall, note = old.note, reused_from = coalesce(old.reused_from, old.run)
      from tasks old
      where tasks.run = ${run} and old.run = ${id} and tasks.node = old.node
        and old.node = any(${reused})
    `.execute(step.trx);
    await inheritBatches(step.trx, { run: id, version: before }, { run, version });
    step.afterCommit(() => admit(engine, old.flow));
    return run;
  });
}

/**
 * A table is read again if it is still to be written, since others may have changed it. So is a
 * file that has changed, if anything is still to be made from it.
 */
function reusedNodes(
  old: RunRecord,
  before: Version,
  after: Version,
  retry: Retry,
  stale: string[],
): string[] {
  const reusable = reusableNodes(old, before, after, retry, stale);
  const outdated = [...retry.writersAfter(after, old.params)]
    .filter(([reader, writers]) => reusable.has(reader) && !writers.every((it) => reusable.has(it)))
    .map(([reader]) => reader);
  const { nodes } = after.definition;
  const pending = Object.keys(nodes).filter((id) => !reusable.has(id));
  const needed = new Set(pending.flatMap((id) => [...dataAncestorsOf(nodes, id)]));
  for (const { node, outputs } of old.tasks) {
    if (!reusable.has(node) || !needed.has(node)) continue;
    if (retry.isUnchanged?.(outputs ?? {}) === false) outdated.push(node);
  }
  if (outdated.length === 0) return [...reusable];
  return reusedNodes(old, before, after, retry, [...stale, ...outdated]);
}

/** The nodes that succeeded, would do the same again, and follow only others of their kind. */
function reusableNodes(
  old: RunRecord,
  before: Version,
  after: Version,
  retry: Retry,
  stale: string[],
): Set<string> {
  const reusable = new Set<string>();
  const { nodes } = after.definition;
  for (const id of inDependencyOrder(nodes)) {
    const [node, task] = [nodes[id], old.tasks.find((it) => it.node === id)];
    if (!node || task?.phase !== 'succeeded' || !retry.isKept(task.outputs ?? {})) continue;
    const isSame = !stale.includes(id) && meaningOf(before, id) === meaningOf(after, id);
    if (isSame && dependenciesOf(node).every((it) => reusable.has(it))) reusable.add(id);
  }
  return reusable;
}

/** All that decides what a node does, which its description, retry and timeout do not. */
function meaningOf({ definition, files }: Version, id: string): string {
  const { use, from, when, runIf, with: settings } = definition.nodes[id] ?? {};
  const node = JSON.stringify([use, from, when, runIf, settings]);
  const code = Object.entries(files).filter(([path]) => node.includes(JSON.stringify(path)));
  const { timezone, period } = definition;
  return JSON.stringify([node, code, timezone, sqlTimezoneOf(definition), period]);
}
