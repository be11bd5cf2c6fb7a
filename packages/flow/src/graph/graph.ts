import { MAIN_PORT } from '../data.ts';
import type { Flow, FlowNode } from '../files/flow-schema.ts';

export interface Source {
  node: string;
  port: string;
}

export interface Edge {
  kind: 'data' | 'order';
  source: string;
  /** The source's output port. An order edge has none. */
  port?: string;
  target: string;
}

type Nodes = Record<string, Pick<FlowNode, 'from' | 'after'>>;

/** Splits an entry of `from`: `check.rejected`, or `check` for the main port. */
export function parseSource(reference: string): Source {
  const dot = reference.indexOf('.');
  if (dot < 0) return { node: reference, port: MAIN_PORT };
  return { node: reference.slice(0, dot), port: reference.slice(dot + 1) };
}

/** The name that SQL knows an input by. */
export function inputName({ node, port }: Source): string {
  return port === MAIN_PORT ? node : `${node}_${port}`;
}

export function edgesOf(flow: Pick<Flow, 'nodes'>): Edge[] {
  return Object.entries(flow.nodes).flatMap(([target, node]): Edge[] => [
    ...node.from.map(parseSource).map(({ node: source, port }) => ({
      kind: 'data' as const,
      source,
      port,
      target,
    })),
    ...node.after.map((source) => ({ kind: 'order' as const, source, target })),
  ]);
}

/** The nodes that `node` waits for, by edges of either kind. */
export function dependenciesOf(node: Nodes[string]): string[] {
  return [...new Set([...node.from.map((from) => parseSource(from).node), ...node.after])];
}

function dependencyLookup(nodes: Nodes): (id: string) => string[] {
  return (id) => {
    const node = Object.hasOwn(nodes, id) ? nodes[id] : undefined;
    return node ? dependenciesOf(node).filter((it) => Object.hasOwn(nodes, it)) : [];
  };
}

export function ancestorsOf(nodes: Nodes, id: string): Set<string> {
  const dependencies = dependencyLookup(nodes);
  const found = new Set(dependencies(id));
  for (const ancestor of found) for (const next of dependencies(ancestor)) found.add(next);
  return found;
}

/** The nodes whose output reaches `id`, by `from` alone. */
export function dataAncestorsOf(nodes: Nodes, id: string): Set<string> {
  const sources = (it: string): string[] =>
    (Object.hasOwn(nodes, it) && nodes[it]?.from.map((from) => parseSource(from).node)) || [];
  const found = new Set(sources(id));
  for (const ancestor of found) for (const next of sources(ancestor)) found.add(next);
  return found;
}

/** Node ids with each after those that it waits for, and otherwise in the file's order. */
export function inDependencyOrder(nodes: Nodes): string[] {
  const dependencies = dependencyLookup(nodes);
  const seen = new Set<string>();
  const order: string[] = [];
  const visit = (id: string): void => {
    if (seen.has(id)) return;
    seen.add(id);
    dependencies(id).forEach(visit);
    order.push(id);
  };
  Object.keys(nodes).forEach(visit);
  return order;
}

/** A way that leads back to its start, such as `['a', 'b', 'a']`, if there is one. */
export function findCycle(ids: string[], next: (id: string) => string[]): string[] | undefined {
  const cleared = new Set<string>();
  const trail: string[] = [];
  const visit = (id: string): string[] | undefined => {
    if (cleared.has(id)) return undefined;
    if (trail.includes(id)) return [...trail.slice(trail.indexOf(id)), id];
    trail.push(id);
    for (const other of next(id)) {
      const cycle = visit(other);
      if (cycle) return cycle;
    }
    cleared.add(trail.pop() ?? id);
    return undefined;
  };
  for (const id of ids) {
    const cycle = visit(id);
    if (cycle) return cycle;
  }
  return undefined;
}

/** A cycle among the nodes, in the direction that data would flow. */
export function findNodeCycle(nodes: Nodes): string[] | undefined {
  return findCycle(Object.keys(nodes), dependencyLookup(nodes))?.reverse();
}
