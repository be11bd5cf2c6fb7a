import { ancestorsOf, type Flow, type FlowCall } from '@headrace/flow';
import type { Assignment } from '@headrace/scheduler';
import { findProcessor } from '../project/processors.ts';

/** What makes one execution of a node the repeat of another. */
export interface Repeat {
  key: string;
  /** Makes the run that a call starts a repeat whenever its caller is one. */
  applyTo(call: FlowCall): FlowCall;
}

/** It is the period, or else the batches that the node works on, which a later run may take over. */
export async function repeatOf(task: Assignment): Promise<Repeat> {
  const { definition: flow } = task.version;
  const readers = batchReadersBefore(flow, task.node);
  const batches = readers.length > 0 ? await task.batchesOf(readers) : [];
  const ids = batches.map(({ id }) => id).join();
  const key = [flow.id, task.node, ids || task.date, task.callKey].filter(Boolean).join(' ');
  return {
    key,
    applyTo: (call) =>
      ids ? { ...call, date: call.date ?? batches[0]?.date, key: ids + (call.key ?? '') } : call,
  };
}

function batchReadersBefore({ nodes }: Flow, node: string): string[] {
  const readers = Object.keys(nodes).filter(
    (id) => findProcessor(nodes[id]?.use ?? '')?.readsBatches,
  );
  if (readers.length === 0) return [];
  const ancestors = ancestorsOf(nodes, node);
  return readers.filter((id) => ancestors.has(id));
}
