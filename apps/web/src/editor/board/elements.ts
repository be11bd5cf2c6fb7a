import {
  type Column,
  dataKindsOf,
  type Edge,
  edgesOf,
  type Flow,
  MAIN_PORT,
  type Problem,
  type ProcessorInfo,
} from '@headrace/flow';
import type { Analysis } from '@headrace/server/api';
import type { Edge as FlowEdge, Node } from '@xyflow/react';
import { INPUT_HANDLE, ORDER_HANDLE } from '../../canvas/elements.ts';
import type { Box } from '../../canvas/layout.ts';

/** What a port gives: its columns, files, or rows whose columns are not known yet. */
export type Cargo = Column[] | 'files' | 'unknown';

export type StepNode = Node<
  {
    use: string;
    processor: ProcessorInfo | undefined;
    summary: string | undefined;
    problems: string[];
    warnings: string[];
    /** Whether nothing follows it yet. */
    isLast: boolean;
  },
  'step'
>;
export type NoteNode = Node<{ index: number; text: string }, 'note'>;
export type BoardNode = StepNode | NoteNode;
export type BoardEdge = FlowEdge<{ edge: Edge; cargo: Cargo | undefined }, 'link'>;

export const NOTE_SIZE: [number, number] = [220, 110];

/** A node's id cannot hold a colon, so these never clash with one. */
export const noteId = (index: number): string => `note:${index}`;

export function edgeId({ source, port, target }: Edge): string {
  return `${source}.${port ?? ORDER_HANDLE}>${target}`;
}

/** The edge from one of a node's source handles. */
export function edgeFrom(source: string, handle: string | null | undefined, target: string): Edge {
  if (handle === ORDER_HANDLE) return { kind: 'order', source, target };
  return { kind: 'data', source, port: handle ?? MAIN_PORT, target };
}

/** With `measured`, React Flow keeps the handles' places and the edges do not blink. */
function placed({
  x,
  y,
  width,
  height,
}: Box): Pick<Node, 'position' | 'width' | 'height' | 'measured'> {
  return { position: { x, y }, width, height, measured: { width, height } };
}

export interface Drawing {
  flow: Flow;
  boxes: Map<string, Box>;
  processors: ProcessorInfo[];
  analysis: Analysis | undefined;
  problems: Problem[];
  /** They stop neither a save nor a run. */
  warnings: Problem[];
}

export function messagesAbout(node: string, found: Problem[]): string[] {
  return found
    .filter(({ path }) => path[0] === 'nodes' && path[1] === node)
    .map(({ message }) => message);
}

export function drawNodes(drawing: Drawing): BoardNode[] {
  const { flow, boxes, processors, analysis, problems, warnings } = drawing;
  const summaries = new Map(Object.entries(analysis?.summaries ?? {}));
  const followed = new Set(edgesOf(flow).map(({ source }) => source));
  const notes = flow.notes.map(
    ({ text, at: [x, y], size = NOTE_SIZE }, index): NoteNode => ({
      id: noteId(index),
      type: 'note',
      ...placed({ x, y, width: size[0], height: size[1] }),
      zIndex: -1,
      ariaLabel: `Note ${index + 1}`,
      data: { index, text },
    }),
  );
  const steps = Object.entries(flow.nodes).map(
    ([id, { use }]): StepNode => ({
      id,
      type: 'step',
      ...placed(boxes.get(id) as Box),
      ariaLabel: `${id}, ${use}`,
      data: {
        use,
        processor: processors.find(({ name }) => name === use),
        summary: summaries.get(id),
        problems: messagesAbout(id, problems),
        warnings: messagesAbout(id, warnings),
        isLast: !followed.has(id),
      },
    }),
  );
  return [...steps, ...notes];
}

export function drawEdges({ flow, boxes, processors, analysis }: Drawing): BoardEdge[] {
  const kindOf = dataKindsOf(flow, processors);
  const cargoOf = (node: string, port: string): Cargo =>
    kindOf({ node, port }) === 'files' ? 'files' : (analysis?.columns[node]?.[port] ?? 'unknown');
  const edges = new Map(edgesOf(flow).map((edge) => [edgeId(edge), edge]));
  return [...edges]
    .filter(([, { source }]) => boxes.has(source))
    .map(([id, edge]) => ({
      id,
      type: 'link',
      source: edge.source,
      sourceHandle: edge.port ?? ORDER_HANDLE,
      target: edge.target,
      targetHandle: INPUT_HANDLE,
      className: `${edge.kind}-edge`,
      ariaLabel: `${edge.target} ${edge.kind === 'data' ? 'reads' : 'waits for'} ${edge.source}`,
      data: { edge, cargo: edge.port === undefined ? undefined : cargoOf(edge.source, edge.port) },
    }));
}
