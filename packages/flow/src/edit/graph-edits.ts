import { MAIN_PORT } from '../data.ts';
import { UserError } from '../errors.ts';
import type { Flow, FlowNode } from '../files/flow-schema.ts';
import { checkGraph } from '../graph/check-graph.ts';
import { type Edge, edgesOf, findNodeCycle, parseSource } from '../graph/graph.ts';
import type { ProcessorInfo } from '../processor-info.ts';
import type { Edit } from './edits.ts';

export type Positions = Flow['layout'];
type Graph = Pick<Flow, 'nodes'>;
type Nodes = Flow['nodes'];

/** `wanted`, or that with a number. Case is ignored, as SQL and some disks ignore it. */
export function freeName(wanted: string, taken: Iterable<string>, separator = '_'): string {
  const used = new Set([...taken].map((name) => name.toLowerCase()));
  const stem = wanted.replace(/[_-]\d+$/, '').slice(0, 58);
  let name = wanted;
  for (let count = 2; used.has(name.toLowerCase()); count++) name = stem + separator + count;
  return name;
}

/** A node of this processor, with a name that SQL can use without quotes. */
export function addNode(flow: Graph, use: string): { id: string; edits: Edit[]; nodes: Nodes } {
  const words = use.replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/g, '_').toLowerCase();
  const id = freeName(words, Object.keys(flow.nodes));
  const node: FlowNode = { use, from: [], after: [], with: {}, runIf: 'success' };
  return {
    id,
    edits: [{ path: ['nodes', id], value: { use } }],
    nodes: { ...flow.nodes, [id]: node },
  };
}

export function moveNodes(positions: Positions): Edit[] {
  return Object.entries(positions).map(([id, at]) => ({
    path: ['layout', id],
    value: at.map((it) => Math.round(it) || 0),
  }));
}

function isSameEdge(a: Edge, b: Edge): boolean {
  return a.source === b.source && a.target === b.target && a.port === b.port;
}

function withEdges(nodes: Nodes, edges: Edge[]): Nodes {
  const entries = Object.entries(nodes).map(([id, node]) => {
    const own = edges.filter(({ target }) => target === id);
    const from = own
      .filter(({ kind }) => kind === 'data')
      .map(({ source, port }) => (port === MAIN_PORT ? source : `${source}.${port}`));
    const after = own.filter(({ kind }) => kind === 'order').map(({ source }) => source);
    return [id, { ...node, from, after }];
  });
  return Object.fromEntries(entries);
}

/** A list of names as people write it: nothing, one name, or several. */
export function namesValue(names: string[]): string | string[] | undefined {
  return names.length > 1 ? names : names[0];
}

function edgeEdits(before: Nodes, after: Nodes): Edit[] {
  const meaning = (names: string[] = []): string => JSON.stringify(names.map(parseSource));
  return Object.entries(after).flatMap(([id, node]) =>
    (['from', 'after'] as const)
      .filter((key) => meaning(node[key]) !== meaning(before[id]?.[key]))
      .map((key) => ({ path: ['nodes', id, key], value: namesValue(node[key]) })),
  );
}

/** Why `edge` cannot be added, or put in the place of `old`. Undefined if it can. */
export function edgeMistake(
  flow: Graph,
  processors: ProcessorInfo[],
  edge: Edge,
  old?: Edge,
): string | undefined {
  const { source, target, kind } = edge;
  if (source === target) return 'A node cannot wait for itself.';
  const others = edgesOf(flow).filter((it) => !old || !isSameEdge(it, old));
  if (others.some((it) => isSameEdge(it, edge))) {
    return `"${target}" ${kind === 'data' ? 'reads' : 'waits for'} "${source}" already.`;
  }
  const [before, after] = [others, [...others, edge]].map((it) => withEdges(flow.nodes, it));
  if (!before || !after) return undefined;
  const cycle = !findNodeCycle(before) && findNodeCycle(after);
  if (cycle) return `That would make a cycle: ${cycle.join(' → ')}.`;
  if (kind === 'order') return undefined;

  const { use, from = [] } = after[target] ?? {};
  const input = processors.find(({ name }) => name === use)?.input;
  if (input === null) return `${use} reads no input. To only wait, draw an order edge.`;
  if (input && !input.many && from.length > 1) {
    return `${use} reads one input, and "${target}" has "${from[0]}". Remove that edge first.`;
  }
  const place = ['nodes', target, 'from', from.length - 1].join();
  const finding = checkGraph({ nodes: after }, processors).find(({ path }) => `${path}` === place);
  return finding && `${finding.message}.`;
}

/** Adds an edge, or moves `old`. A cycle or a mismatch is refused with the reason. */
export function connect(flow: Graph, processors: ProcessorInfo[], edge: Edge, old?: Edge): Edit[] {
  const mistake = edgeMistake(flow, processors, edge, old);
  if (mistake) throw new UserError(mistake);
  const edges = edgesOf(flow);
  const index = old ? edges.findIndex((it) => isSameEdge(it, old)) : -1;
  // A node's first input has a meaning of its own, so a moved edge keeps its place.
  const changed = index < 0 ? [...edges, edge] : edges.with(index, edge);
  return edgeEdits(flow.nodes, withEdges(flow.nodes, changed));
}

/** Parts of a flow. Notes go by their place in the list. */
export interface Parts {
  nodes: string[];
  edges: Edge[];
  notes: number[];
}

/** Removes parts, and with a node its edges and its position. */
export function removeParts(flow: Pick<Flow, 'nodes' | 'layout' | 'notes'>, parts: Parts): Edit[] {
  const gone = new Set(parts.nodes);
  const edges = edgesOf(flow).filter(
    (edge) => !gone.has(edge.source) && !parts.edges.some((it) => isSameEdge(it, edge)),
  );
  const kept = Object.fromEntries(Object.entries(flow.nodes).filter(([id]) => !gone.has(id)));
  const placed = Object.keys(flow.layout);
  const emptied = [
    placed.length > 0 && placed.every((id) => gone.has(id)) && 'layout',
    parts.notes.length > 0 && parts.notes.length === flow.notes.length && 'notes',
  ];
  const paths = [
    ...parts.nodes.flatMap((id) => [
      ['nodes', id],
      ['layout', id],
    ]),
    ...parts.notes.toSorted((a, b) => b - a).map((index) => ['notes', index]),
    ...emptied.filter((key) => key !== false).map((key) => [key]),
  ];
  return [
    ...edgeEdits(flow.nodes, withEdges(kept, edges)),
    ...paths.map((path) => ({ path, value: undefined })),
  ];
}
