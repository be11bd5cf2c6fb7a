import {
  ancestorsOf,
  dataAncestorsOf,
  type Flow,
  type FlowCall,
  type ParamValues,
} from '@headrace/flow';
import type { LoadFacts } from '@headrace/processors';
import { type Assignment, doubtAbout, lastingName } from '@headrace/scheduler';
import { readsBatches } from '../project/processors.ts';

/** What makes one execution of a node the repeat of another. */
export interface Repeat {
  facts: { repeatKey: string; lastingName: string; load: LoadFacts };
  /** Makes the run that a call starts a repeat whenever its caller is one. */
  applyTo(call: FlowCall): FlowCall;
}

/** It is the period, or else the batches that the node works on, which a later run may take over. */
export async function repeatOf(task: Assignment): Promise<Repeat> {
  const { definition: flow, identity } = task.version;
  const readers = batchReadersBefore(flow, task.node);
  const batches = readers.length > 0 ? await task.batchesOf(readers) : [];
  const ids = batches.map(({ id }) => id).join();
  const name = lastingName(identity, task.node);
  const load = loadFacts(task, ids);
  if (ids && !mayTakeRowsOf(flow, task.node, readers)) load.ofPeriod = loadFacts(task, '');
  const repeatKey = [load.subject, load.call].filter(Boolean).join(' ');
  return {
    facts: { repeatKey, lastingName: name, load },
    applyTo(call) {
      if (!ids) return call;
      const date = call.date ?? batches[0]?.date;
      return { ...call, date, key: ids + (call.key ?? ''), batch: ids };
    },
  };
}

function loadFacts(task: Assignment, batchIds: string): LoadFacts {
  const { definition: flow, identity } = task.version;
  const subjectOf = (names: { flow: string; node: string }): string =>
    `${names.flow} ${names.node} ${batchIds || task.date}`;
  const doubt = doubtAbout(identity, task.node);
  return {
    id: task.load,
    subject: subjectOf({ flow: identity.flow, node: lastingName(identity, task.node) }),
    call: task.callKey,
    batch: batchIds ? 'own' : task.onBatch ? 'caller' : null,
    params: task.params,
    defaults: defaultsOf(flow),
    isRerun: task.rerun,
    former: doubt && { subject: subjectOf(doubt), advice: doubt.advice },
  };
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
