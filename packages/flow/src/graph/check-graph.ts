import type { DataKind } from '../data.ts';
import type { Flow, FlowNode } from '../files/flow-schema.ts';
import type { Finding } from '../files/problem.ts';
import type { ProcessorInfo } from '../processor-info.ts';
import { didYouMean } from '../suggest.ts';
import { findNodeCycle, inputName, parseSource, type Source } from './graph.ts';

/** The nodes of one flow, with their processors at hand. */
class Graph {
  readonly nodes: Map<string, FlowNode>;
  readonly processors: Map<string, ProcessorInfo>;

  constructor(flow: Pick<Flow, 'nodes'>, processors: ProcessorInfo[]) {
    this.nodes = new Map(Object.entries(flow.nodes));
    this.processors = new Map(processors.map((processor) => [processor.name, processor]));
  }

  processorOf(id: string): ProcessorInfo | undefined {
    return this.processors.get(this.nodes.get(id)?.use ?? '');
  }

  kindOf({ node, port }: Source, seen = new Set<string>()): DataKind | undefined {
    const kind = this.processorOf(node)?.outputs[port];
    if (kind !== 'input') return kind;
    const [first] = this.nodes.get(node)?.from ?? [];
    if (first === undefined || seen.has(node)) return undefined;
    return this.kindOf(parseSource(first), seen.add(node));
  }
}

/** Tells whether a port gives files or rows, where that can be known. */
export function dataKindsOf(
  flow: Pick<Flow, 'nodes'>,
  processors: ProcessorInfo[],
): (source: Source) => DataKind | undefined {
  const graph = new Graph(flow, processors);
  return (source) => graph.kindOf(source);
}

/** Unknown processors and nodes, ports that do not fit, and cycles. */
export function checkGraph(flow: Pick<Flow, 'nodes'>, processors: ProcessorInfo[]): Finding[] {
  const graph = new Graph(flow, processors);
  const findings = [...graph.nodes].flatMap(([id, node]) =>
    checkNode(graph, id, node).map((it) => ({ ...it, path: ['nodes', id, ...it.path] })),
  );
  const cycle = findNodeCycle(flow.nodes);
  if (cycle) {
    const message = `these nodes wait for each other: ${cycle.join(' → ')}. Remove one edge`;
    findings.push({ path: ['nodes', cycle[0] ?? ''], message });
  }
  const folded = new Map<string, string>();
  for (const id of graph.nodes.keys()) {
    const twin = folded.get(id.toLowerCase());
    if (twin)
      findings.push({ path: ['nodes', id], message: `differs from "${twin}" only in case` });
    folded.set(id.toLowerCase(), id);
  }
  return findings;
}

function checkNode(graph: Graph, id: string, node: FlowNode): Finding[] {
  const findings: Finding[] = [];
  const report = (path: Finding['path'], message: string | undefined): void => {
    if (message) findings.push({ path, message });
  };
  const processor = graph.processorOf(id);
  if (processor) {
    report(['from'], inputCountMistake(processor, node.from.length));
  } else {
    report(['use'], `no processor "${node.use}".${didYouMean(node.use, graph.processors.keys())}`);
  }
  const inputs = node.from.map((from) => inputName(parseSource(from)));
  node.from.forEach((from, index) => {
    const source = parseSource(from);
    const repeated = inputs.indexOf(inputName(source)) < index;
    const mistake = repeated
      ? `two inputs are named "${inputName(source)}"`
      : (missingNode(graph, source.node) ?? portMistake(graph, source, processor));
    report(['from', index], mistake);
  });
  node.after.forEach((after, index) => {
    report(['after', index], missingNode(graph, after));
  });
  if (node.runIf === 'failure' && node.from.length + node.after.length === 0) {
    report(['runIf'], 'nothing comes before this node that could fail. Add "after"');
  }
  return findings;
}

function inputCountMistake({ name, input }: ProcessorInfo, count: number): string | undefined {
  if (!input) return count > 0 ? `${name} reads no input. Use "after" to only wait` : undefined;
  if (count < input.min) return `${name} needs an input. Connect a node to it with "from"`;
  return count > 1 && !input.many ? `${name} reads one input, but has ${count}` : undefined;
}

function missingNode(graph: Graph, id: string): string | undefined {
  return graph.nodes.has(id) ? undefined : `no node "${id}".${didYouMean(id, graph.nodes.keys())}`;
}

function portMistake(graph: Graph, source: Source, reader?: ProcessorInfo): string | undefined {
  const writer = graph.processorOf(source.node);
  if (!writer) return undefined;
  const ports = Object.keys(writer.outputs);
  if (ports.length === 0) {
    return `"${source.node}" (${writer.name}) has no output. Use "after" to only wait for it`;
  }
  if (!ports.includes(source.port)) {
    return `"${source.node}" has no port "${source.port}". Its ports: ${ports.join(', ')}`;
  }
  if (reader?.input?.kind === 'rows' && graph.kindOf(source) === 'files') {
    const mismatch = `${reader.name} reads rows, but "${source.node}" gives files`;
    return `${mismatch}. Put a ConvertToParquet between them`;
  }
  return undefined;
}
