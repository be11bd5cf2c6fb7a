import dagre from '@dagrejs/dagre';
import { type Edge, edgesOf, type Flow, MAIN_PORT } from '@headrace/flow';

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

export const NODE_WIDTH = 184;
export const NODE_HEIGHT = 88;
/** Each output other than the main one has a row of its own. */
const PORT_HEIGHT = 22;
/** Room for an edge's count. */
export const COLUMN_GAP = 56;
const ROW_GAP = 28;

export function overlaps(a: Box, b: Box): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

/** dagre keeps nodes in plain objects, where an id such as "constructor" would already exist. */
function key(id: string): string {
  return `node:${id}`;
}

/** Named ports are below the main one, so their readers go below its readers, or the edges cross. */
function inPortOrder(edges: Edge[]): { left: string; right: string }[] {
  const named = edges.filter(({ port }) => port !== undefined && port !== MAIN_PORT);
  const below = new Set(named.map(({ target }) => target));
  return named.flatMap((side) =>
    edges
      .filter(({ source, target }) => source === side.source && !below.has(target))
      .map(({ target }) => ({ left: key(target), right: key(side.target) })),
  );
}

/** Where each node would go, left to right, if the file placed none. */
function arrange(
  flow: Pick<Flow, 'nodes'>,
  heightOf: (node: string) => number,
): (id: string) => Box {
  const ids = Object.keys(flow.nodes);
  const graph = new dagre.graphlib.Graph().setGraph({
    rankdir: 'LR',
    ranksep: COLUMN_GAP,
    nodesep: ROW_GAP,
    edgesep: 4,
  });
  for (const id of ids) {
    graph.setNode(key(id), { width: NODE_WIDTH, height: heightOf(id) });
  }
  const edges = edgesOf(flow);
  for (const { source, target } of edges) {
    if (graph.hasNode(key(source))) graph.setEdge(key(source), key(target), {});
  }
  const constraints = inPortOrder(edges);
  dagre.layout(graph, { constraints });
  // dagre heeds these only within a column. For the rest, the drawing may be better upside down.
  const drops = constraints.map(({ left, right }) => graph.node(right).y - graph.node(left).y);
  const flip = drops.reduce((sum, drop) => sum + Math.sign(drop), 0) < 0 ? -1 : 1;

  return (id) => {
    const { x, y, width, height } = graph.node(key(id));
    // Handles are near the top, so taller nodes grow downwards to keep a chain's edges straight.
    return { x: x - width / 2, y: flip * y - NODE_HEIGHT / 2, width, height };
  };
}

/** `box`, moved down until it is clear of the others. */
export function clearOf(others: Box[], box: Box): Box {
  const moved = { ...box };
  while (others.some((other) => overlaps(moved, other))) moved.y += ROW_GAP;
  return moved;
}

/** Where each node goes. A node that the file places stays there, and the rest keep clear of it. */
export function layOut(
  flow: Pick<Flow, 'nodes' | 'layout'>,
  namedPortsOf: (node: string) => number,
): Map<string, Box> {
  const heightOf = (id: string): number => NODE_HEIGHT + PORT_HEIGHT * namedPortsOf(id);
  const boxes = new Map<string, Box>();
  for (const [id, [x, y]] of Object.entries(flow.layout)) {
    if (!Object.hasOwn(flow.nodes, id)) continue;
    boxes.set(id, { x, y, width: NODE_WIDTH, height: heightOf(id) });
  }
  const loose = Object.keys(flow.nodes).filter((id) => !boxes.has(id));
  if (loose.length === 0) return boxes;
  const boxOf = arrange(flow, heightOf);
  for (const id of loose) boxes.set(id, clearOf([...boxes.values()], boxOf(id)));
  return boxes;
}
