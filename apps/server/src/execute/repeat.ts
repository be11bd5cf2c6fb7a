import { relative, resolve } from 'node:path';
import {
  ancestorsOf,
  type Done,
  dataAncestorsOf,
  type Flow,
  type FlowCall,
  type ParamValues,
} from '@headrace/flow';
import { type Lake, planTableUndo } from '@headrace/lake';
import { keyOf, type LoadFacts } from '@headrace/processors';
import { type Assignment, doubtAbout, lastingName } from '@headrace/scheduler';
import { isInside } from '../project/paths.ts';
import { readsBatches } from '../project/processors.ts';
import { mergesIntoTable } from './table-use.ts';

/** What makes one execution of a node the repeat of another. */
export interface Repeat {
  facts: { repeatKey: string; lastingName: string; load: LoadFacts };
  /** Set if the node has merged this batch into its table already, and so must not do it again. */
  merged: Done | undefined;
  /** Makes the run that a call starts a repeat whenever its caller is one. */
  applyTo(call: FlowCall): FlowCall;
}

/** It is the period, or else the batches that the node works on, which a later run may take over. */
export async function repeatOf(task: Assignment, projectDir: string, lake: Lake): Promise<Repeat> {
  const { definition: flow, identity } = task.version;
  const readers = batchReadersBefore(flow, task.node);
  const batches = readers.length > 0 ? await task.batchesOf(readers) : [];
  const ids = batches.map(({ id }) => id).join();
  const name = lastingName(identity, task.node);
  const merges = mergesIntoTable(task.version, task.params, task.node);
  const load = loadFacts(task, projectDir, ids, merges);
  if (ids && !mayTakeRowsOf(flow, task.node, readers))
    load.ofPeriod = loadFacts(task, projectDir, '', merges);
  load.isLate = !merges && batches.some((it) => it.isLate);
  const mayRecount = merges && ids && !load.ofPeriod;
  return {
    merged: mayRecount ? await mergedBefore(task, batches, lake) : undefined,
    facts: { repeatKey: keyOf(load), lastingName: name, load },
    applyTo(call) {
      if (!ids) return call;
      const date = call.date ?? batches[0]?.date;
      return { ...call, date, key: ids + (call.key ?? ''), batch: ids };
    },
  };
}

/**
 * The tables' logs decide, as far as they go back. A run can commit and never say so, if it is
 * killed or a backup is taken just then, and a restore or a drop is not in a run's result.
 */
async function mergedBefore(
  task: Assignment,
  batches: { id: string }[],
  lake: Lake,
): Promise<Done | undefined> {
  const others = await task.othersWithBatches(batches.map(({ id }) => id));
  const done = others.find((it) => it.done && !it.givenUp)?.done;
  let isLogged = false;
  for (const { run, node, createdAt } of others) {
    for (const [table, versions] of await lake.versionsBy([run], createdAt)) {
      const own = versions.filter(({ writer }) => writer?.node === node).map((it) => it.number);
      if (own.length === 0) continue;
      isLogged = true;
      const undo = await lake.withSession(task.signal, (it) => planTableUndo(it, table, own));
      const isDropped = undo.conflicts.some(({ action }) => action === 'drop');
      if (undo.versions.length > 0 && !isDropped) return done ?? { rows: 0 };
    }
  }
  return isLogged ? undefined : done;
}

function loadFacts(
  task: Assignment,
  projectDir: string,
  batchIds: string,
  merges: boolean,
): LoadFacts {
  const { definition: flow, identity } = task.version;
  const subjectOf = (names: { flow: string; node: string }): string =>
    `${names.flow} ${names.node} ${batchIds || task.date}`;
  const doubt = doubtAbout(identity, task.node);
  return {
    // A run that has looked at the table has seen an earlier run's rows, and does not repeat them.
    id: merges ? task.run : task.load,
    unit: flow.period,
    giver: task.giver,
    subject: subjectOf({ flow: identity.flow, node: lastingName(identity, task.node) }),
    call: task.callKey,
    batch: batchIds ? 'own' : task.onBatch ? 'caller' : null,
    params: withPlainPaths(flow, task.params, projectDir),
    defaults: withPlainPaths(flow, defaultsOf(flow), projectDir),
    isRerun: task.rerun,
    former: doubt && { subject: subjectOf(doubt), advice: doubt.advice },
  };
}

/** One file is one value, however its path was spelled. */
function withPlainPaths({ params }: Flow, values: ParamValues, projectDir: string): ParamValues {
  const entries = Object.entries(values).map(([name, value]) => {
    if (params[name]?.type !== 'path' || !value) return [name, value];
    const path = resolve(projectDir, String(value));
    return [name, isInside(projectDir, path) ? relative(projectDir, path) : path];
  });
  return Object.fromEntries(entries);
}

/** An input that is made after a reader may have its rows, say from a table that they went to. */
function mayTakeRowsOf({ nodes }: Flow, node: string, readers: string[]): boolean {
  return [...dataAncestorsOf(nodes, node)].some((source) => {
    const before = ancestorsOf(nodes, source);
    return readers.some((reader) => reader === source || before.has(reader));
  });
}

export function defaultsOf({ params }: Flow): ParamValues {
  const entries = Object.entries(params).filter(([, param]) => param.default !== undefined);
  return Object.fromEntries(entries.map(([name, param]) => [name, param.default])) as ParamValues;
}

function batchReadersBefore({ nodes }: Flow, node: string): string[] {
  const readers = Object.keys(nodes).filter((id) => readsBatches(nodes[id]));
  if (readers.length === 0) return [];
  const ancestors = ancestorsOf(nodes, node);
  return readers.filter((id) => ancestors.has(id));
}
