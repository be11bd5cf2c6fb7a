import { edgesOf, type Flow, MAIN_PORT, type ProcessorInfo } from '@headrace/flow';
import type { Output, Task } from '@headrace/server/api';
import type { Edge, Node } from '@xyflow/react';
import { countOf, formatCount } from '../ui/format.ts';
import { type Box, layOut } from './layout.ts';

export type CanvasNode = Node<
  {
    use: string;
    processor: ProcessorInfo | undefined;
    summary: string | undefined;
    task: Task | undefined;
    warnings?: string[];
  },
  'processor'
>;

export type CanvasEdge = Edge<{ count: string | undefined; obstacles: Box[] }, 'link'>;

/** The handles that are not output ports. A port's name cannot hold a colon. */
export const INPUT_HANDLE = ':in';
export const ORDER_HANDLE = ':after';

export function namedPorts(processor: ProcessorInfo | undefined): string[] {
  return Object.keys(processor?.outputs ?? {}).filter((port) => port !== MAIN_PORT);
}

/** The nodes in their places, before any run. This is the slow part, so keep its result. */
export function placeNodes(
  flow: Pick<Flow, 'nodes' | 'layout'>,
  summaries: Record<string, string>,
  processors: ProcessorInfo[],
): CanvasNode[] {
  const processorOf = (id: string): ProcessorInfo | undefined =>
    processors.find(({ name }) => name === flow.nodes[id]?.use);
  const boxes = layOut(flow, (id) => namedPorts(processorOf(id)).length);
  const summaryOf = new Map(Object.entries(summaries));
  return [...boxes].map(([id, { x, y, ...size }]) => {
    const use = flow.nodes[id]?.use ?? '';
    return {
      id,
      type: 'processor',
      position: { x, y },
      ...size,
      // Without this, React Flow would forget the handles and blink the edges at every update.
      measured: size,
      ariaLabel: `${id}, ${use}`,
      data: { use, processor: processorOf(id), summary: summaryOf.get(id), task: undefined },
    };
  });
}

function countText(output: Output | undefined): string | undefined {
  if (!output) return undefined;
  return output.rows === null ? countOf(output.files, 'file') : formatCount(output.rows);
}

export function linkNodes(
  flow: Pick<Flow, 'nodes'>,
  nodes: CanvasNode[],
  tasks: Map<string, Task>,
): CanvasEdge[] {
  const obstacles = nodes.map(({ position, width = 0, height = 0 }) => ({
    ...position,
    width,
    height,
  }));
  return edgesOf(flow).map(({ kind, source, port, target }) => ({
    id: `${source}.${port ?? ORDER_HANDLE}>${target}`,
    type: 'link',
    source,
    sourceHandle: port ?? ORDER_HANDLE,
    target,
    targetHandle: INPUT_HANDLE,
    className: `${kind}-edge`,
    animated: kind === 'data' && tasks.get(target)?.status === 'running',
    ariaLabel: kind === 'data' ? `${target} reads ${source}` : `${target} waits for ${source}`,
    data: { count: port ? countText(tasks.get(source)?.outputs[port]) : undefined, obstacles },
  }));
}
