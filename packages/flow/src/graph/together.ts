import type { Flow, FlowNode } from '../files/flow-schema.ts';
import type { Finding } from '../files/problem.ts';
import { ancestorsOf, dependenciesOf, inDependencyOrder } from './graph.ts';

type Graph = Pick<Flow, 'nodes' | 'publish'>;

/** How `publish: together` divides a flow's nodes. Without it, both lists are empty. */
export interface Publication {
  /** They commit as one. */
  publishers: string[];
  /** Every node that does not follow a publisher. The commit waits for them all. */
  before: string[];
}

const known = new WeakMap<Graph, Publication>();

export function publicationOf(flow: Graph): Publication {
  const publication = known.get(flow) ?? divide(flow);
  known.set(flow, publication);
  return publication;
}

function divide({ nodes, publish }: Graph): Publication {
  if (publish !== 'together') return { publishers: [], before: [] };
  const ids = Object.keys(nodes);
  const publishers = ids.filter((id) => nodes[id]?.use === 'PutTable');
  const rest = new Set(publishers);
  for (const id of inDependencyOrder(nodes)) {
    if (dependenciesOf(nodes[id] as FlowNode).some((it) => rest.has(it))) rest.add(id);
  }
  return { publishers, before: ids.filter((id) => !rest.has(id)) };
}

/** The nodes that have all ended before `id` runs. */
export function nodesBefore(flow: Graph, id: string): Iterable<string> {
  const { publishers, before } = publicationOf(flow);
  return publishers.includes(id) ? before : ancestorsOf(flow.nodes, id);
}

type Limits = Pick<FlowNode, 'retry' | 'timeout' | 'worker'>;

/** Publishers run as one task, so each of these is that of the first publisher which states it. */
export function limitsOf(flow: Graph, id: string): Limits {
  const { publishers } = publicationOf(flow);
  if (!publishers.includes(id)) return flow.nodes[id] ?? {};
  const first = <Key extends keyof Limits>(key: Key): Limits[Key] =>
    publishers.map((it) => flow.nodes[it]?.[key]).find((it) => it !== undefined);
  return { retry: first('retry'), timeout: first('timeout'), worker: first('worker') };
}

const RULE = 'with "publish: together", all PutTable nodes commit as one';

/** What keeps a flow's tables from being published together. */
export function checkTogether(flow: Graph): Finding[] {
  const { publishers } = publicationOf(flow);
  return publishers.flatMap((id) => {
    const { runIf, worker } = flow.nodes[id] as FlowNode;
    const findings: Finding[] = [];
    const report = (key: string | undefined, message: string): void => {
      const path = ['nodes', id, ...(key ? [key] : [])];
      findings.push({ path, atKey: !key, message: `${RULE}, ${message}` });
    };
    const way = wayFromPublisher(flow, id, publishers);
    if (way?.length === 2) {
      report('after', `so this one cannot wait for "${way[0]}". Remove that edge`);
    } else if (way) {
      report(
        undefined,
        `but this one needs "${way[0]}" to have committed first: ${way.join(' → ')}. Give ` +
          `"${way[1]}" the rows that "${way[0]}" is given, and GetTable for the stored ones. ` +
          'Or move this node to a flow of its own',
      );
    }
    if (runIf === 'failure' || runIf === 'always') {
      report(
        'runIf',
        'and none does after a failure. Write this table in a flow that a RunFlow calls',
      );
    }
    const shared = limitsOf(flow, id).worker;
    if (worker !== undefined && worker !== shared) {
      report('worker', `on one worker, and another of them asks for "${shared}". Use one label`);
    }
    return findings;
  });
}

/** The shortest way by which `id` waits for another publisher, such as `['save', 'sum', id]`. */
function wayFromPublisher(
  { nodes }: Graph,
  id: string,
  publishers: string[],
): string[] | undefined {
  const ways = new Map([[id, [id]]]);
  for (const [last, way] of ways) {
    if (last !== id && publishers.includes(last)) return way;
    const node = Object.hasOwn(nodes, last) ? nodes[last] : undefined;
    for (const next of node ? dependenciesOf(node) : []) {
      if (!ways.has(next)) ways.set(next, [next, ...way]);
    }
  }
  return undefined;
}
