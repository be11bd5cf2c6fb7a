import type { Lineage, LineageEdge, LineageNode } from '../api/schemas/tables.ts';
import { listDashboards } from '../dashboards/reads.ts';
import type { FlowFile } from '../project/flow-file.ts';
import { callsOf, upstreamOf } from '../project/links.ts';
import type { Runtime } from '../runtime.ts';
import { touchesOf } from './touches.ts';

/** The whole project, as its files are now. It needs no run to have happened. */
export async function readLineage(
  runtime: Pick<Runtime, 'project' | 'lake'>,
  flows: FlowFile[],
): Promise<Lineage> {
  const nodes = new Map<string, LineageNode>();
  const edges = new Map<string, LineageEdge>();
  const declare = (kind: LineageNode['kind'], name: string, label = name): string => {
    const id = `${kind}:${name}`;
    nodes.set(id, { id, kind, name, label, missing: false });
    return id;
  };
  const mention = (kind: LineageNode['kind'], name: string, by = ''): string => {
    // One flow's `{{ params.path }}` is not another's.
    const isOwn = /\{[{%][^}]*\b(params|nodes)\./.test(name);
    const id = `${kind}:${name}${isOwn ? `@${by}` : ''}`;
    const missing = kind === 'table' || kind === 'flow';
    if (!nodes.has(id)) nodes.set(id, { id, kind, name, label: name, missing });
    return id;
  };
  const link = (from: string, to: string, kind: LineageEdge['kind'] = 'data'): void => {
    edges.set(JSON.stringify([from, to, kind]), { from, to, kind });
  };

  for (const { name } of await runtime.lake.tables()) declare('table', name);
  for (const { id, flow } of flows) declare('flow', id, flow?.name);
  for (const file of flows) {
    const flow = mention('flow', file.id);
    for (const { kind, name, writes } of await touchesOf(runtime.lake, file)) {
      if (writes) link(flow, mention(kind, name, file.id));
      else link(mention(kind, name, file.id), flow);
    }
    for (const { to } of callsOf(file)) link(flow, mention('flow', to), 'calls');
    for (const { to } of upstreamOf(file)) link(mention('flow', to), flow, 'after');
  }
  for (const { id, name, tables } of await listDashboards(runtime)) {
    const dashboard = declare('dashboard', id, name);
    for (const table of tables) link(mention('table', table), dashboard);
  }
  return { nodes: [...nodes.values()], edges: [...edges.values()] };
}

/** What leads to the node `id`, and what it leads to. */
export function around({ nodes, edges }: Lineage, id: string): Lineage {
  const reach = (near: 'from' | 'to', far: 'from' | 'to'): Set<string> => {
    const found = new Set([id]);
    // A set's loop also visits what is added during it.
    for (const node of found) {
      for (const edge of edges) if (edge[near] === node) found.add(edge[far]);
    }
    return found;
  };
  const kept = new Set([...reach('to', 'from'), ...reach('from', 'to')]);
  return {
    nodes: nodes.filter((node) => kept.has(node.id)),
    edges: edges.filter(({ from, to }) => kept.has(from) && kept.has(to)),
  };
}
