import { dataAncestorsOf, dependenciesOf, type Flow, type FlowNode } from '@headrace/flow';
import type { TaskRow } from '../record/tables.ts';

export type Ended = Pick<TaskRow, 'node' | 'phase' | 'attempts' | 'shortfall'>;

/** What became of a batch in a run that ended without a failure. */
export interface Delivery {
  /** The nodes that the batch was bound for and did not reach, each with the node to blame. */
  missed: Map<string, string>;
  /** The others that it was bound for. */
  reached: string[];
  /** Whether any node may have stored some of it. */
  isPartlyStored: boolean;
}

/**
 * A batch is bound for each node with effects that its rows lead to. Such a node may be skipped
 * because of those rows, as when a filter leaves none, and the batch is then done with. It is still
 * owed if another source had no data, or if conditions that ignore it kept it from all of them.
 */
export function deliveryOf(
  { nodes }: Flow,
  reader: string,
  tasks: Ended[],
  hasEffects: (node: FlowNode) => boolean,
): Delivery {
  const byId = new Map(tasks.map((task) => [task.node, task]));
  const fed = new Set(
    Object.keys(nodes).filter((id) => id === reader || dataAncestorsOf(nodes, id).has(reader)),
  );
  const sinks = Object.entries(nodes)
    .filter(([id, node]) => id !== reader && fed.has(id) && hasEffects(node))
    .map(([id]) => id);
  const isSkipped = (id: string): boolean => byId.get(id)?.phase === 'skipped';
  const isStored = sinks.some((id) => !isSkipped(id));

  /** A node that began was skipped for a reason of its own. Any other follows a skipped one. */
  function firstSkipped(sink: string): string[] {
    const chain = new Set([sink]);
    for (const id of chain) {
      const node = nodes[id];
      if (byId.get(id)?.attempts !== 0 || node?.runIf !== 'success') continue;
      for (const before of dependenciesOf(node).filter(isSkipped)) chain.add(before);
    }
    return [...chain].filter((id) => byId.get(id)?.attempts !== 0);
  }
  const lacksData = (id: string): boolean => Boolean(byId.get(id)?.shortfall);
  const isDecidedByRows = (id: string): boolean => {
    if (lacksData(id)) return fed.has(id) && !sinks.includes(id);
    const { when } = nodes[id] ?? {};
    const named = String(when).match(/(?<=nodes\s*(?:\.|\[\s*['"]))[\w-]+/g) ?? [];
    return when === undefined ? fed.has(id) : named.some((it) => fed.has(it));
  };

  const missed = new Map<string, string>();
  for (const sink of sinks.filter(isSkipped)) {
    const causes = firstSkipped(sink);
    if (causes.some(isDecidedByRows)) continue;
    const blamed = causes.find(lacksData) ?? (isStored ? undefined : causes[0]);
    if (blamed !== undefined) missed.set(sink, blamed);
  }
  const reached = sinks.filter((sink) => !missed.has(sink));
  // A called flow may have stored some rows before it found that it had no data.
  return { missed, reached, isPartlyStored: isStored || sinks.some(lacksData) };
}
