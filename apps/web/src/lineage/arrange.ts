import dagre from '@dagrejs/dagre';
import type { Lineage, LineageEdge, LineageNode } from '@headrace/server/api';

export const BOX = { width: 164, height: 58 };

export interface Point {
  x: number;
  y: number;
}

export interface Link extends LineageEdge {
  /** The flow reads what it writes, which is drawn as one line with two heads. */
  bothWays: boolean;
  /** Where it passes the columns between its ends. */
  via: Point[];
}

export interface Arrangement {
  nodes: (LineageNode & Point)[];
  links: Link[];
}

/** Pipelines that share nothing lie one below the other. Laid out together, they would interleave. */
export function arrange({ nodes, edges }: Lineage): Arrangement {
  const groups = new Map(nodes.map((node) => [node.id, [node]]));
  for (const { from, to } of edges) {
    const [one = [], other = []] = [groups.get(from), groups.get(to)];
    if (one === other) continue;
    one.push(...other);
    for (const { id } of other) groups.set(id, one);
  }
  let top = 0;
  const parts = [...new Set(groups.values())].map((group) => {
    const own = edges.filter(({ from }) => groups.get(from) === group);
    const part = arrangeOne({ nodes: group, edges: own }, top);
    top = Math.max(...part.nodes.map(({ y }) => y)) + 2 * BOX.height;
    return part;
  });
  return { nodes: parts.flatMap((it) => it.nodes), links: parts.flatMap((it) => it.links) };
}

/** Left to right, from the sources to the dashboards. */
function arrangeOne({ nodes, edges }: Lineage, top: number): Arrangement {
  const pairs = new Set(edges.map(({ from, to, kind }) => `${kind}\n${from}\n${to}`));
  const isMutual = ({ from, to, kind }: LineageEdge): boolean =>
    kind === 'data' && pairs.has(`${kind}\n${to}\n${from}`);
  const drawn = edges.filter((edge) => !isMutual(edge) || edge.from.startsWith('flow:'));

  const graph = new dagre.graphlib.Graph();
  graph.setGraph({ rankdir: 'LR', ranksep: 44, nodesep: 16, edgesep: 12, marginy: top });
  for (const { id } of nodes) graph.setNode(id, { ...BOX });
  for (const { from, to } of drawn) graph.setEdge(from, to, {});
  dagre.layout(graph);

  return {
    nodes: nodes.map((node) => {
      const { x, y } = graph.node(node.id);
      return { ...node, x: x - BOX.width / 2, y: y - BOX.height / 2 };
    }),
    links: drawn.map((edge) => {
      // dagre gives a point at each end, in each gap and in each column that is passed.
      const points: Point[] = graph.edge(edge.from, edge.to).points.slice(1, -1);
      return { ...edge, bothWays: isMutual(edge), via: points.filter((_, at) => at % 2 === 1) };
    }),
  };
}

/** An SVG path that runs level through each column in `via`, and bends only in the gaps. */
export function pathThrough(start: Point, via: Point[], end: Point): string {
  const half = (Math.sign(end.x - start.x) * BOX.width) / 2;
  const stops = via.flatMap(({ x, y }) => [
    { x: x - half, y },
    { x: x + half, y },
  ]);
  let last = start;
  const curves = [...stops, end].map((point) => {
    const middle = (last.x + point.x) / 2;
    const curve = `C${middle},${last.y} ${middle},${point.y} ${point.x},${point.y}`;
    last = point;
    return curve;
  });
  return `M${start.x},${start.y} ${curves.join(' ')}`;
}
