import {
  dependenciesOf,
  inDependencyOrder,
  isFinished,
  type Outputs,
  UserError,
} from '@headrace/flow';
import { sql } from 'kysely';
import type { Engine } from '../engine.ts';
import type { Version } from '../flows/versions.ts';
import { toJson } from '../record/database.ts';
import { inheritBatches } from '../tasks/batches.ts';
import { admit } from './admit.ts';
import { insertRun } from './create.ts';
import { getRun, type RunRecord } from './read.ts';
import { inStep } from './transition.ts';

export interface Retry {
  /** `failed` keeps the work that finished. `start` does all of it again. */
  from: 'failed' | 'start';
  version: 'same' | 'latest';
  /** Whether these outputs' files are still there. */
  isKept(outputs: Outputs): boolean;
}

/** Starts a new run of a finished one's period, params and input. Returns its id. */
export async function retryRun(engine: Engine, id: string, retry: Retry): Promise<string> {
  const old = await getRun(engine, id);
  if (!isFinished(old.status)) throw new UserError('this run has not finished yet', 'conflict');
  if (old.input && !retry.isKept({ input: old.input })) {
    throw new UserError('the rows passed to this run are no longer kept. Run its caller', 'gone');
  }
  const before = await engine.versions.get(engine.db, old.flow, old.version);
  const version =
    retry.version === 'same' ? before : await engine.versions.current(engine.db, old.flow);
  const reused = retry.from === 'failed' ? reusableNodes(old, before, version, retry) : [];
  const params = Object.entries(old.params).filter(([name]) => name in version.definition.params);

  return inStep(engine, async (step) => {
    const run = await insertRun(step, version, {
      trigger: 'manual',
      retryOf: id,
      date: old.date,
      params: Object.fromEntries(params),
      input: old.input && toJson(old.input),
      callKey: old.callKey,
      trusted: old.trusted,
    });
    await sql`
      update tasks set
        phase = old.phase, rows = old.rows, outputs = old.outputs, result = old.result,
        shortfall = old.shortfall, note = old.note, reused_from = coalesce(old.reused_from, old.run)
      from tasks old
      where tasks.run = ${run} and old.run = ${id} and tasks.node = old.node
        and old.node = any(${reused})
    `.execute(step.trx);
    await inheritBatches(step.trx, id, run);
    step.afterCommit(() => admit(engine, old.flow));
    return run;
  });
}

/** The nodes that succeeded, would do the same again, and follow only others of their kind. */
function reusableNodes(old: RunRecord, before: Version, after: Version, retry: Retry): string[] {
  const reusable = new Set<string>();
  const { nodes } = after.definition;
  for (const id of inDependencyOrder(nodes)) {
    const [node, task] = [nodes[id], old.tasks.find((it) => it.node === id)];
    if (!node || task?.phase !== 'succeeded' || !retry.isKept(task.outputs ?? {})) continue;
    const isSame = meaningOf(before, id) === meaningOf(after, id);
    if (isSame && dependenciesOf(node).every((it) => reusable.has(it))) reusable.add(id);
  }
  return [...reusable];
}

/** All that decides what a node does, which its description, retry and timeout do not. */
function meaningOf({ definition, files }: Version, id: string): string {
  const { use, from, when, runIf, with: settings } = definition.nodes[id] ?? {};
  const node = JSON.stringify([use, from, when, runIf, settings]);
  const code = Object.entries(files).filter(([path]) => node.includes(JSON.stringify(path)));
  return JSON.stringify([node, code, definition.timezone, definition.period]);
}
